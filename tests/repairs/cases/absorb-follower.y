/* The list is built from its end, and must stay so.
   fix: absorb-follower
   keeps: { a , b , c } => (a (b c))
   gains: { a , b , } => (a b)
*/
%type <text> words
%%
set: '{' words comma '}' { result = $2; } ;
words: ID | ID ',' words { $$ = text("(%s %s)", $1, $3); } ;
comma: %empty | ',' ;
