/* Unambiguous and LR(1), yet LALR(1) has a conflict: it forgets which bracket came first. */

%token NAME

%%

item
    : '(' type ':'
    | '(' field '='
    | '[' type '='
    | '[' field ':'
    ;

type: NAME ;
field: NAME ;
