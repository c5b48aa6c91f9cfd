/* The other two alternatives build the same value as the one for a single item.
   fix: remove-covered
   keeps: { a b } => a; b; [ab]
   keeps: { } => []
*/
%type <text> items item
%%
block: '{' items '}' { result = text("[%s]", $2); } ;
items: %empty { $$ = ""; } | item { $$ = $1; } | items item { $$ = text("%s%s", $1, $2); } ;
item: ID { say("%s", $1); $$ = $1; } ;
