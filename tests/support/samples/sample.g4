grammar sample;
options { language = Java; }
@members { String close = "}"; }
program : statement+ EOF ;
// Statements, é.
statement returns [int n]
    : name=ID '=' sum ';' { $n = 1; } # Assign
    | {ready()}? sum (',' sum)*? ~';' # Show
    ;
sum : <assoc=right> sum '^' sum | sum op=('+' | '-') sum | NUM | ID ;
ID : LETTER+ ;
NUM : '0'..'9'+ ;
fragment LETTER : [a-z\u00E9] ;
SPACE : [ \t\r\n]+ -> skip ;
