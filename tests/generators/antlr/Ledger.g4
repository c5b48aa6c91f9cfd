grammar Ledger;
options { superClass = LedgerBase; language = Java; }
tokens { INDENT, DEDENT }
@header { package books; }
@parser::members { int depth = 0; String close = "}"; }
@lexer::members { boolean inMemo; }

book returns [int total] locals [List<String> seen = new ArrayList<>()]
  @init { $total = 0; }
  @after { log($entries.size(), $text); }
  : (entries+=entry[$total] NEWLINE)* EOF
  ;
entry[int before] returns [int after]
  : day=DATE payee=(NAME | STRING) postings { $after = $before + $postings.sum; } # Transfer
  | 'note' STRING { remember($STRING.text, $STRING.line); } # Note
  | {depth < 9}?<fail='too deep'> 'include' path=STRING # Include
  ;
  catch [RecognitionException e] { recover(e); }
  finally { depth--; }
postings returns [int sum] : INDENT (posting { $sum += $posting.value; })+ DEDENT ;
posting returns [int value] : account amount? { $book::seen.add($account.text); } ;
account : NAME (':' NAME)* ;
amount returns [int value]
  : <assoc=right> left=amount '^' right=amount { $value = pow($left.value, $right.value); }
  | left=amount sign=('+' | '-') right=amount { $value = add($sign.type); }
  | '(' amount ')' { $value = $amount.value; }
  | NUMBER ~(NEWLINE | DEDENT)? { $value = $NUMBER.int; }
  ;

DATE : DIGIT DIGIT '-' DIGIT DIGIT ;
NUMBER : DIGIT+ ('.' DIGIT+)? ;
NAME : [a-zA-Z\u00C0-\u00FF] [\p{L}_\-]* ;
STRING : '"' ('\\' . | ~["\\\r\n])*? '"' ;
NEWLINE : '\r'? '\n' { inMemo = false; } ;
MEMO : ';' ~[\r\n]* -> channel(HIDDEN) ;
BLANK : [ \t]+ -> skip ;
fragment DIGIT : '0'..'9' ;
