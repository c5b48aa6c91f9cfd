%option noyywrap
%{
#include <stdlib.h>
#include "calculator.tab.h"
%}

DIGITS  [0-9]+

%%

{DIGITS}("."{DIGITS})?  { yylval = atof(yytext); return NUMBER; }
[-+*/();]               { return yytext[0]; }
[ \t\r\n]+              ;
