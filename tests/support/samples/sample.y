%{
int depth; /* } */
%}
%union { int n; }
%token <n> NUM 300 "number"
%token IF ELSE UNUSED
%type <n> sum
%left '+' '-'
%right NEG
%%
// lookahead: accept "NUM + NUM"
statement: IF sum statement
    | IF sum statement ELSE { ++depth; } statement
    | sum[value] { print("é}", $value); }
    | error ';'
    ;
/* Sums. */
sum: sum '+' sum { $$ = $1 + $3; }
    | '-' sum %prec NEG { $$ = -$2; }
    | "number" suffix
suffix: %empty | '!' suffix;
%%
int main() { return '{'; }
