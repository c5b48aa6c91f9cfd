/* The items have the side effects, so the direction of the list does not matter.
   quick fix: turn-list
   keeps: { a , b , c } => a; b; c; set
   gains: { a , b , } => a; b; open set
*/
%%
set: '{' words '}' { result = "set"; } | '{' words ',' '}' { result = "open set"; } ;
words: word | word ',' words ;
word: ID { say("%s", $1); } ;
