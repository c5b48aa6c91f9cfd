%{ let close = "}" (* é *) %}
%token <int> NUM
%token PLUS "+" TIMES OPEN CLOSE COMMA EOF
%left PLUS
%start <int> main
%%
main: e = sum EOF { e }
(* Sums (* and more *). *)
sum:
| a = sum op b = sum { a + b }
| NUM TIMES? { $1 }
| around(separated_list(COMMA, sum)) { List.length $1 }
%inline op: "+" { () } | TIMES { () }
let around(x) == OPEN; ~ = x; CLOSE; <>
