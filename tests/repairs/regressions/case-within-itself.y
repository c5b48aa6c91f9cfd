/* Writing out `q 'b'` at its own use must not take the recursion away. */
%nonassoc 'a'
%%
s: p 'a' 'b' ;
p: q 'b' 'b' 'b' | q 'b' ;
q: q 'b' | 'a' | %empty ;
