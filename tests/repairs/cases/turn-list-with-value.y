/* Turning this list would run its actions in the other order.
   never: turn-list
   keeps: { a , b , c } => c; b; a; (a (b c))
*/
%type <text> words
%%
set: '{' words '}' { result = $2; } | '{' words ',' '}' { result = $2; } ;
words: ID { say("%s", $1); $$ = $1; }
     | ID ',' words { say("%s", $1); $$ = text("(%s %s)", $1, $3); }
     ;
