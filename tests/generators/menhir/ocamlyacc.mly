%{
open Syntax
%}
%token <int> NUMBER
%token <string> IDENT
%token PLUS STAR LPAREN RPAREN
%token LET IN EQUAL EOL
%nonassoc IN
%left PLUS
%left STAR
%start main
%type <Syntax.term> main
%%
main:
  | term EOL { $1 }
;
term:
  | application { $1 }
  | term PLUS term { Sum ($1, $3) }
  | term STAR term { Product ($1, $3) }
  | LET IDENT EQUAL term IN term { Let ($2, $4, $6) }
;
application:
  | simple { $1 }
  | application simple { Apply ($1, $2) }
;
simple:
  | NUMBER { Number $1 }
  | IDENT { Variable $1 }
  | LPAREN term RPAREN { $2 }
;
