if exists("b:current_syntax")
  finish
endif

runtime syntax/lookahead_common.vim

syntax match lookaheadOperator /:=\|==\|[:|;?*+=~]/
syntax match lookaheadToken /\<\u\w*/
syntax match lookaheadLabel /\<\l\w*\ze\s*=/
syntax match lookaheadRule /\<\l\w*\ze\s*\%(([^()]*)\s*\)\?\%(:\|==\)/
syntax match lookaheadType /<\%(->\|[^<>]\)*>/
syntax match lookaheadString /"\%([^"\\]\|\\.\)*"/
syntax match lookaheadDirective /%%\|\<let\>/
syntax match lookaheadDirective /%\a[[:alnum:]_-]*/
syntax region lookaheadAction matchgroup=lookaheadBrace start="{" end="}" contains=lookaheadAction,lookaheadCodeString,lookaheadComment,lookaheadKeyword
syntax match lookaheadCodeString /"\%([^"\\]\|\\.\)*"\|'\%([^'\\]\|\\[^']*\|\\'\)'/ contained
highlight default link lookaheadCodeString String
syntax keyword lookaheadKeyword contained and begin else end fun function if in let match module of open rec then try type with
highlight default link lookaheadKeyword Statement
syntax region lookaheadComment start="/\*" end="\*/" contains=lookaheadInstruction,@Spell
syntax match lookaheadComment "//.*" contains=lookaheadInstruction,@Spell
syntax region lookaheadComment start="(\*)\@!" end="\*)" contains=lookaheadComment,lookaheadInstruction,@Spell

let b:current_syntax = "menhir"
