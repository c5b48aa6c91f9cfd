/* The mark may belong to the body or to all of the phrase.
   quick fix: prefer-reduction
   keeps: a ! => a!
   regroups: L a ! => let(a)!
*/
%type <text> e
%%
top: e { result = $1; } ;
e: 'L' e { $$ = text("let(%s)", $2); }
 | e '!' { $$ = text("%s!", $1); }
 | ID
 ;
