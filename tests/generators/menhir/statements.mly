%{
let located loc it = { loc; it }
%}
%token <int> INT
%token <string> NAME
%token PLUS "+" TIMES "*" MINUS "-"
%token LPAREN RPAREN COMMA SEMI
%token IF THEN ELSE PRINT EQUAL [@cost 2] EOF
%nonassoc THEN
%nonassoc ELSE
%left "+" MINUS
%left TIMES
%nonassoc negation
%start <Ast.stmt list> program
%start line
%type <Ast.expr> line expr
%type <Ast.expr list> arguments(expr)
%on_error_reduce expr
%attribute stmt [@default Skip]
%%
program:
  | body = list(terminated(stmt, SEMI)) EOF { body }
line:
  | e = expr EOF { e }
stmt:
  | n = NAME EQUAL e = expr { located $loc (Assign (n, e)) }
  | PRINT all = arguments(expr) { Print ($startpos(all), all) }
  | IF c = expr THEN s = stmt { If (c, s, None) }
  | IF c = expr THEN s = stmt ELSE t = stmt { If (c, s, Some t) }
expr:
  | atom { $1 }
  | l = expr op = operator r = expr { Binary (op, l, r) }
  | MINUS e = expr %prec negation { Negate e }
atom:
  | n = INT { Int n }
  | n = NAME a = arguments(expr)? { Call (n, a) }
  | LPAREN e = expr RPAREN
  | LPAREN COMMA e = expr RPAREN { e }
%inline operator:
  | "+" { Add }
  | "-" { Subtract }
  | "*" { Multiply }
arguments(X):
  | xs = delimited(LPAREN, separated_list(COMMA, X), RPAREN) { xs }
