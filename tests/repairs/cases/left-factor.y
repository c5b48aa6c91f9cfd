/* The actions of the tails read values of the prefix.
   quick fix: left-factor
   keeps: F a 1 ; => open a; declare(a, 1)
   gains: F a 1 = b => open a; define(a, 1, b)
*/
%type <text> unit
%%
top: unit { result = $1; } ;
unit: 'F' ID { say("open %s", $2); } NUM ';' { $$ = text("declare(%s, %d)", $2, $4); }
    | 'F' ID { say("open %s", $2); } NUM '=' ID { $$ = text("define(%s, %d, %s)", $2, $4, $6); }
    ;
