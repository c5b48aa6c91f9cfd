/* The operand of the sign is the whole tower.
   quick fix: narrow-operand
   keeps: - ( 2 + 3 ) * 4 => -20
   regroups: - 2 + 5 => 3
*/
%type <number> sum product atom
%%
top: sum { result = text("%d", $1); } ;
sum: product { $$ = $1; } | sum '+' product { $$ = $1 + $3; } ;
product: atom | product '*' atom { $$ = $1 * $3 % 1000; } ;
atom: NUM | '(' sum ')' { $$ = $2; } | '-' sum { $$ = -$2; } ;
