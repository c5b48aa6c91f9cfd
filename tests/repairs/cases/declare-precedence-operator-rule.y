/* The operators are in a rule of their own, so a level on the tokens alone does nothing.
   fix: declare-precedence
   keeps: a + b * c => plus; times; (a + (b * c))
   regroups: a * b + c => times; plus; ((a * b) + c)
*/
%type <text> e op
%%
top: e { result = $1; } ;
e: e op e { $$ = text("(%s %s %s)", $1, $2, $3); }
 | ID
 ;
op: '+' { say("plus"); $$ = "+"; }
  | '*' { say("times"); $$ = "*"; }
  ;
