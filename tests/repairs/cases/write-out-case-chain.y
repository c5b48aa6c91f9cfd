/* Each rule between the token and its use has an action.
   fix: write-out-case
   keeps: ( a ) > b => atom b; value; lambda(a, value(atom(b)))
   gains: ( a ) => atom a; value; value; value(group(value(atom(a))))
*/
%type <text> value atom
%%
top: value { result = $1; } ;
value: atom { say("value"); $$ = text("value(%s)", $1); }
     | '(' ID ')' '>' value { $$ = text("lambda(%s, %s)", $2, $5); }
     ;
atom: ID { say("atom %s", $1); $$ = text("atom(%s)", $1); }
    | '(' value ')' { $$ = text("group(%s)", $2); }
    ;
