/* The rule of operators is split by level, and each keeps its action.
   fix: declare-precedence
   keeps: a - b / c => minus; over; (a - (b / c))
   regroups: a * b + c - d => times; plus; minus; (((a * b) + c) - d)
*/
%type <text> e op
%%
top: e { result = $1; } ;
e: e op e { $$ = text("(%s %s %s)", $1, $2, $3); }
 | ID
 ;
op: '+' { say("plus"); $$ = "+"; }
  | '*' { say("times"); $$ = "*"; }
  | '-' { say("minus"); $$ = "-"; }
  | '/' { say("over"); $$ = "/"; }
  ;
