/* The parser never takes the last alternative of `value`, so its action may go.
   fix: remove-covered
   keeps: a = 1 ; => number; set(a, 1)
*/
%type <text> value
%%
stmt: ID '=' value ';' { result = text("set(%s, %s)", $1, $3); } ;
value: NUM { say("number"); $$ = text("%d", $1); }
     | ID { say("name"); $$ = $1; }
     | NUM { $$ = "dead"; }
     ;
