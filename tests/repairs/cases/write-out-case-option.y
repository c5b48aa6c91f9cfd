/* The empty case has a value, and the places after it move.
   fix: write-out-case
   keeps: S a = 1 => set(static, a, 1)
   keeps: a : => label(a)
   gains: a = 1 => set(auto, a, 1)
*/
%type <text> storage
%%
line: storage ID '=' NUM { result = text("set(%s, %s, %d)", $1, $2, $4); }
    | ID ':' { result = text("label(%s)", $1); }
    ;
storage: %empty { $$ = "auto"; } | 'S' { $$ = "static"; } | 'X' { $$ = "extern"; } ;
