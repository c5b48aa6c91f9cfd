/* The mid-rule action must run before those of the body, and the name is read after it.
   fix: share-action
   keeps: F a b ; => open a; item b; declare(a, b)
   gains: F a b . => open a; item b; define(a, b)
*/
%type <text> body
%%
unit: 'F' ID { say("open %s", $2); } body ';' { result = text("declare(%s, %s)", $2, $4); }
    | 'F' ID { say("open %s", $2); } body '.' { result = text("define(%s, %s)", $2, $4); }
    ;
body: ID { say("item %s", $1); $$ = $1; } | '(' body ')' { $$ = $2; } ;
