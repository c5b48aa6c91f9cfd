/* The actions were written for the tree that leans to the right.
   fix: narrow-operand
   keeps: a , b , c => a; b; c; (<a> (<b> <c>))
*/
%type <text> list
%%
top: list { result = $1; } ;
list: list ',' list { $$ = text("(%s %s)", $1, $3); }
    | ID { say("%s", $1); $$ = text("<%s>", $1); }
    ;
