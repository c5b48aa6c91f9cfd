/* Two classic conflicts: a dangling else, and an operator with no associativity. */

%token IF THEN ELSE NAME

%%

stmt
    : IF expr THEN stmt
    | IF expr THEN stmt ELSE stmt
    | NAME '=' expr
    ;

expr
    : expr '-' expr
    | NAME
    ;
