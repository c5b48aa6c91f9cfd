/* Each side effect runs once, and before that of the whole declaration.
   fix: write-out-case
   keeps: I a ; V b ( ) => variable; declare a; void; define b; no value
   gains: I a ( ) => function; define a; no value
*/
%%
unit: top | unit top ;
top: variable_type ID ';' { say("declare %s", $2); }
   | function_type ID '(' ')' { say("define %s", $2); }
   ;
variable_type: 'I' { say("variable"); } ;
function_type: 'I' { say("function"); } | 'V' { say("void"); } ;
