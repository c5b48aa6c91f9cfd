lexer grammar Template;
options { caseInsensitive = true; }
tokens { STRING, BROKEN }
channels { COMMENTS, LAYOUT }
@members { int nesting; }

OPEN : '{{' -> pushMode(TAG) ;
REMARK : '{#' .*? ('#}' | EOF) -> channel(COMMENTS) ;
TEXT : (~'{' | '{' ~[{#])+ ;

mode TAG;
CLOSE : '}}' -> popMode ;
IF : 'if' ;
CONSTANT options { caseInsensitive = false; } : [A-Z] [A-Z_]+ ;
WORD : LETTER (LETTER | DIGIT)* ;
HEX : '0x' (DIGIT | 'a'..'f')+ ;
NUMBER : DIGIT+ {nesting > 0}? ;
OLD_IF : ('when' | 'given') -> type(IF) ;
QUOTE : '\'' -> more, mode(QUOTED) ;
SPACE : [ \t\r\n]+ -> channel(LAYOUT) ;
fragment LETTER : [a-z\u{1F600}] ;
fragment DIGIT : [0-9] ;

mode QUOTED;
END_QUOTE : '\'' -> type(STRING), mode(TAG) ;
ESCAPE : '\\' ('n' | '\'' | '\\') -> more ;
LINE_END : '\n' -> type(BROKEN), mode(DEFAULT_MODE) ;
PART : ~('\'' | '\\' | '\n') -> more ;
