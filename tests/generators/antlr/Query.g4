grammar Query;
tokens { SELECT, FROM, WHERE, AND, NOT, COMMA, STAR, EQUALS, OPEN, CLOSE, NAME, NUMBER, END }

script : (statement END)+ EOF ;
statement locals [int count] : SELECT columns FROM tables+=table (COMMA tables+=table)* filter? ;
columns
  : STAR # AllColumns
  | first=NAME (COMMA rest+=NAME)* { $statement::count = $rest.size(); } # SomeColumns
  ;
table : NAME alias=NAME? | OPEN statement CLOSE alias=NAME ;
filter throws failure : WHERE condition[true] ;
condition[boolean outermost] : test (AND test)* { check($outermost, $start); } ;
test
  : NOT operand=test # Negation
  | test EQUALS operand=(NAME | NUMBER) # Comparison
  | OPEN condition[false] CLOSE # Nested
  | NAME OPEN .*? CLOSE # Call
  | NAME # Column
  ;
