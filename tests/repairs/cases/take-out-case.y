/* The special case has an action of its own, which must go on running.
   fix: take-out-case
   keeps: a = 1 ; => constant(a, 1)
   keeps: a = 1 + 2 ; => number; set(a, (1 + 2))
   keeps: a = b ; => name; set(a, b)
*/
%type <text> e
%%
stmt: ID '=' e ';' { result = text("set(%s, %s)", $1, $3); }
    | ID '=' NUM ';' { result = text("constant(%s, %d)", $1, $3); }
    ;
e: NUM { say("number"); $$ = text("%d", $1); }
 | ID { say("name"); $$ = $1; }
 | e '+' NUM { $$ = text("(%s + %d)", $1, $3); }
 ;
