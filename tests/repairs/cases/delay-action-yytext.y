/* Two tokens later, yytext holds another text.
   never: delay-action yytext
   keeps: K a ; => at K; first(a)
*/
%%
line: 'K' { say("at %s", yytext); } ID ';' { result = text("first(%s)", $3); }
    | 'K' { say("other"); } ID '=' { result = text("second(%s)", $3); }
    ;
