/* The actions are copied to the matched and the open form.
   quick fix: split-dangling-else
   keeps: I a W I b c E d => c; d; loop; if(a, while(if(b, c, d)))
*/
%type <text> stmt
%%
top: stmt { result = $1; } ;
stmt: 'I' ID stmt { $$ = text("if(%s, %s)", $2, $3); }
    | 'I' ID stmt 'E' stmt { $$ = text("if(%s, %s, %s)", $2, $3, $5); }
    | 'W' stmt { say("loop"); $$ = text("while(%s)", $2); }
    | ID { say("%s", $1); $$ = $1; }
    ;
