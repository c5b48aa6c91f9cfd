/* The levels are learnt from the signs.
   fix: declare-precedence
   keeps: 2 + 3 * 4 => 14
   regroups: 2 * 3 + 4 => 10
   regroups: 9 - 3 - 1 => 5
   regroups: - 2 + 5 => 3
*/
%type <number> e
%%
top: e { result = text("%d", $1); } ;
e: e '+' e { $$ = $1 + $3; }
 | e '-' e { $$ = $1 - $3; }
 | e '*' e { $$ = $1 * $3 % 1000; }
 | '-' e { $$ = -$2; }
 | NUM
 ;
