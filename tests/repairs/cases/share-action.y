/* The action reads no value, so it can stand alone. Its own value is read later.
   fix: share-action
   keeps: F a b ; => open; item b; declare(7, a, b)
   gains: F a b . => open; item b; define(7, a, b)
*/
%type <text> body
%%
unit: 'F' ID { say("open"); $<number>$ = 7; } body ';'
        { result = text("declare(%d, %s, %s)", $<number>3, $2, $4); }
    | 'F' ID { say("open"); $<number>$ = 7; } body '.'
        { result = text("define(%d, %s, %s)", $<number>3, $2, $4); }
    ;
body: ID { say("item %s", $1); $$ = $1; } | '(' body ')' { $$ = $2; } ;
