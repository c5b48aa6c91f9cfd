/* A separator also gains sentences of the old grammar, but those show no change of language. */
%%
s: 'b' s | 'a' 'b' 'b' | q s 'a' 'a' ;
p: 'a' ;
q: p | s q | p q ;
