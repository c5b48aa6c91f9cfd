/* A call is an expression already, and is printed by the same code.
   fix: remove-repeated
   keeps: a ( ) ; => call; run(a())
   keeps: a ( ) + 1 ; => call; run((a() + 1))
*/
%type <text> e term call
%%
stmt: e ';' { result = text("run(%s)", $1); }
    | call ';' { result = text("run(%s)", $1); }
    ;
e: term | e '+' NUM { $$ = text("(%s + %d)", $1, $3); } ;
term: call { $$ = $1; } | ID ;
call: ID '(' ')' { say("call"); $$ = text("%s()", $1); } ;
