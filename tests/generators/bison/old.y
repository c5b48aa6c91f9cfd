%{
#include <stdio.h>
%}
%pure-parser
%error-verbose
%name-prefix="old_"
%debug
%token WORD, NUMBER
%nonassoc '<'
%%
commands : command | commands ';' command
command : WORD arguments { run($1, $2); }
arguments : /* none */ | arguments argument
argument : WORD | NUMBER | '<' WORD { $$ = $2; }
