/* Written out, the action would run at the end of the line, when yytext holds another text.
   never: write-out-case yytext
   keeps: a . b ; => read(a at a, b)
*/
%type <text> source target
%%
line: source '.' ID ';' { result = text("read(%s, %s)", $1, $3); }
    | target '.' ID '=' { result = text("write(%s, %s)", $1, $3); }
    ;
source: ID { $$ = text("%s at %s", $1, yytext); } ;
target: ID { $$ = text("%s", yytext); } ;
