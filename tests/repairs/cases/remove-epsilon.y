/* The empty case gives the list its first value.
   quick fix: remove-epsilon
   keeps: 1 2 a = => set(712, a)
   gains: a = => set(7, a)
*/
%type <number> digits
%%
line: digits ID '=' { result = text("set(%d, %s)", $1, $2); }
    | ID ':' { result = text("label(%s)", $1); }
    ;
digits: %empty { $$ = 7; } | digits NUM { $$ = $1 % 1000 * 10 + $2; } ;
