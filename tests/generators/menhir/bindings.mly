%parameter <Config : sig val strict : bool end>
%token <string * int> WORD
%token PLUS LBRACK RBRACK COMMA COLON BANG EOF
%left PLUS
%start <Tree.t> file
%%
let file :=
  | ~ = items(entry); EOF; <Tree.File>
let entry :=
  | (key, _) = WORD; COLON; ~ = value; { (key, value) }
  | BANG; ~ = entry; <Tree.hide>
let value :=
  | simple
  | a = value; PLUS; b = value; { Tree.Join (a, b) }
let simple ==
  | (text, line) = WORD; { Tree.Word (text, line, $sloc) }
  | bracketed(items, value)
  | BANG; x = midrule(COLON; { 1 } | BANG; { 2 }); <Tree.Mark>
let bracketed(many, x) ==
  | LBRACK; ~ = many(x); RBRACK; <>
let items(x) :=
  | { [] }
  | first = x; rest = preceded(COMMA, x)*; { first :: rest }
let spare(f, x) := f(x); COMMA; f(BANG)
