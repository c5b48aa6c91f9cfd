/* The side effect of the inlined rule must come before that of the rule after it.
   quick fix: inline
   keeps: A x C y => first; tail y; AC(1x, y)
   gains: B x C y => second; tail y; BC(2x, y)
*/
%type <text> first second tail
%%
top: 'A' first tail { result = text("AC(%s, %s)", $2, $3); }
   | 'A' second 'D' { result = text("AD(%s)", $2); }
   | 'B' first 'D' { result = text("BD(%s)", $2); }
   | 'B' second tail { result = text("BC(%s, %s)", $2, $3); }
   ;
first: ID { say("first"); $$ = text("1%s", $1); } ;
second: ID { say("second"); $$ = text("2%s", $1); } ;
tail: 'C' ID { say("tail %s", $2); $$ = $2; } ;
