/* The two rules have the same action.
   fix: merge-rules
   keeps: a . b ; => name a; read(<a>, b)
   gains: a . b = => name a; write(<a>, b)
*/
%type <text> source target
%%
line: source '.' ID ';' { result = text("read(%s, %s)", $1, $3); }
    | target '.' ID '=' { result = text("write(%s, %s)", $1, $3); }
    ;
source: ID { say("name %s", $1); $$ = text("<%s>", $1); } ;
target: ID { say("name %s", $1); $$ = text("<%s>", $1); } ;
