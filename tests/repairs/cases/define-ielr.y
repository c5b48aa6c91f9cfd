/* LALR merges the two states after the name, and then always takes the first rule.
   fix: define-ielr
   keeps: A x C => first; AC(1x)
   gains: A x D => second; AD(2x)
   gains: B x C => second; BC(2x)
*/
%type <text> first second
%%
top: 'A' first 'C' { result = text("AC(%s)", $2); }
   | 'A' second 'D' { result = text("AD(%s)", $2); }
   | 'B' first 'D' { result = text("BD(%s)", $2); }
   | 'B' second 'C' { result = text("BC(%s)", $2); }
   ;
first: ID { say("first"); $$ = text("1%s", $1); } ;
second: ID { say("second"); $$ = text("2%s", $1); } ;
