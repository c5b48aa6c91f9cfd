/* With the operand narrowed to `s`, the grammar would have no sentence. */
%%
s: p 'a' | 'a' s 'b' ;
p: 'a' | s ;
