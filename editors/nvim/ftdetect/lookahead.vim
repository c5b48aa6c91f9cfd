autocmd BufNewFile,BufRead *.bnf setfiletype bnf
autocmd BufNewFile,BufRead *.ebnf setfiletype ebnf
autocmd BufNewFile,BufRead *.abnf setfiletype abnf
autocmd BufNewFile,BufRead *.g4 setfiletype antlr4
autocmd BufNewFile,BufRead *.lemon setfiletype lemon
autocmd BufNewFile,BufRead *.ypp setfiletype yacc
" Neovim takes these for OCaml.
autocmd BufNewFile,BufRead *.mly setlocal filetype=menhir
