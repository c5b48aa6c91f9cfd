%{
#include <ctype.h>
#include <stdio.h>
int yylex(void);
void yyerror(const char *message) { puts(message); }
%}
%union { long n; }
%token <n> NUM
%type <n> sum sign call arguments extra
%left '+' '-'
%left '*'
%precedence NEG
%%
lines: %empty
     | lines line
     ;
line: sum ';'              { printf("%ld\n", $1); }     /* plain */
    | sum '!' sum[count] ';' { printf("%ld x %ld\n", $1, $count); }
    | '?' { puts("ask"); } sum ';' { printf("%ld?\n", $3); }
    ;
sum: sum '+' sum           { $$ = $1 + $3; }
   | sum '-' sum           { $$ = $1 - $3; }  // not commutative
   | sum '*' sum           { $$ = $1 * $3; }
   | '-' sum %prec NEG     { $$ = -$2; }
   | '(' sum ')'           { $$ = $2; }
   | '[' sign NUM ']'      { $$ = $2 * $3; }
   | call
   | NUM
   ;
sign: %empty { $$ = 1; } | '~' { $$ = -1; } ;
call: 'f' '(' arguments ')' { $$ = $3; }
    | 'f' '(' arguments ')' extra { $$ = $3 + $5; }
    ;
extra: '@' NUM { $$ = 100 * $2; } ;
arguments: sum | arguments ',' sum { $$ = 10 * $1 + $3; } ;
%%
int yylex(void) {
  int c = getchar();
  while (c == ' ') c = getchar();
  if (isdigit(c)) { yylval.n = c - '0'; return NUM; }
  return c == EOF ? 0 : c;
}
int main(void) { return yyparse(); }
