/* A whole calculator with no conflicts. Its tokens come from calculator.l. */

%{
#include <stdio.h>
int yylex(void);
static void yyerror(const char *message) { fprintf(stderr, "%s\n", message); }
%}

%define api.value.type {double}
%token NUMBER

%left '+' '-'
%left '*' '/'
%precedence NEGATION

%%

/* lookahead: accept "1 + 2 * -3.5;" */
/* lookahead: reject "1 + ;" */
lines
    : %empty
    | lines expr ';'            { printf("%g\n", $2); }
    ;

expr
    : NUMBER
    | expr '+' expr             { $$ = $1 + $3; }
    | expr '-' expr             { $$ = $1 - $3; }
    | expr '*' expr             { $$ = $1 * $3; }
    | expr '/' expr             { $$ = $1 / $3; }
    | '-' expr %prec NEGATION   { $$ = -$2; }
    | '(' expr ')'              { $$ = $2; }
    ;

%%

int main(void) { return yyparse(); }
