/* An else belongs to the nearest if.
   fix: prefer-shift
   keeps: I a I b c E d => c; d; if(a, if(b, c, d))
*/
%type <text> stmt
%%
top: stmt { result = $1; } ;
stmt: 'I' ID stmt { $$ = text("if(%s, %s)", $2, $3); }
    | 'I' ID stmt 'E' stmt { $$ = text("if(%s, %s, %s)", $2, $3, $5); }
    | ID { say("%s", $1); $$ = $1; }
    ;
