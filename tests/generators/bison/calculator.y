%require "3.6"
%define api.pure full
%define parse.error detailed
%define parse.lac full
%define api.token.prefix {TOK_}
%locations
%expect 1
%param {struct session *session}

%code requires {
  struct session;
}

%{
#include <stdlib.h>
%}

%union {
  double number;
  char *name;
  int count;
}

%token <number> NUMBER 300 "number"
%token <name> NAME "name"
%token IF "if" THEN "then" ELSE "else" ASSIGN ":="
%token END 0 "end of file"
%nterm <number> value
%type <count> lines statement
%destructor { free($$); } <name>
%printer { fprintf(yyo, "%g", $$); } <number> NAME
%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'
%start lines

%%

lines
  : %empty { $$ = 0; }
  | lines statement '\n' { $$ = $1 + $2; }
  | lines error '\n' { yyerrok; $$ = $1; }
  ;

statement
  : NAME ":=" value { $$ = store(session, $1, $3, @1); }
  | "if" value <count>{ $$ = enter($2); } "then" statement { $$ = leave($3, $5); }
  | "then" statement "else" statement { $$ = $2 + $4; }
  | "then" statement { $$ = $2; }
  ;

value[result]
  : NUMBER
  | NAME { $result = load(session, $NAME); }
  | value[left] '+' value[right] { $result = $left + $right; }
  | value '-' value { $$ = $1 - $3; }
  | value '*' value { $$ = $1 * $3; }
  | value '/' value { $$ = $1 / $3; }
  | value '^' value { $$ = power($1, $3); }
  | '-' value %prec NEGATION { $$ = -$2; }
  | '(' value ')' { $$ = $<number>2; }
  ;

%%

int main(void) { return yyparse(NULL); }
