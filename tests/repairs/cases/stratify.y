/* Each new level needs the type of the rule.
   quick fix: stratify
   keeps: 2 + 3 * 4 => 14
   keeps: ( 2 + 3 ) * 4 => 20
   regroups: 2 * 3 + 4 => 10
   regroups: 9 - 3 - 1 => 5
*/
%type <number> e
%%
top: e { result = text("%d", $1); } ;
e: e '+' e { $$ = $1 + $3; }
 | e '-' e { $$ = $1 - $3; }
 | e '*' e { $$ = $1 * $3 % 1000; }
 | '(' e ')' { $$ = $2; }
 | NUM
 ;
