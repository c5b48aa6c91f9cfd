/* The action moves past a token whose value is read, and its own value is read too.
   fix: delay-action
   keeps: K a ; => use(a)
   gains: K a = b => open; item b; set(7, a, b)
*/
%type <text> item
%%
line: 'K' { say("open"); $<number>$ = 7; } ID '=' item
        { result = text("set(%d, %s, %s)", $<number>2, $3, $5); }
    | 'K' ID ';' { result = text("use(%s)", $2); }
    ;
item: ID { say("item %s", $1); $$ = $1; } ;
