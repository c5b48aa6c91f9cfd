/* The alternatives have different lengths, so the places of the later values move.
   quick fix: inline
   keeps: L L a = 3 => set(16, a, 3)
   keeps: a : => label(a)
   gains: a = 3 => set(4, a, 3)
*/
%type <number> size
%%
line: size ID '=' NUM { result = text("set(%d, %s, %d)", $1 * 2, $2, $4); }
    | ID ':' { result = text("label(%s)", $1); }
    ;
size: %empty { $$ = 2; } | 'L' { $$ = 4; } | 'L' 'L' { $$ = 8; } ;
