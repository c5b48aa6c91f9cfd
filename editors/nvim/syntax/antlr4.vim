if exists("b:current_syntax")
  finish
endif

runtime syntax/lookahead_common.vim

syntax match lookaheadOperator /->\|\.\.\|[:|;?*+~=]/
syntax match lookaheadToken /\<\u\w*/
syntax match lookaheadLabel /#\s*\w\+\|\<\w\+\ze\s*+\?=/
syntax match lookaheadRule /\<\w\+\ze\_s*:/
syntax keyword lookaheadDirective grammar lexer parser import fragment mode options tokens channels returns locals
syntax match lookaheadDirective /@[[:alnum:]_:]\+/
syntax match lookaheadString /'\%([^'\\]\|\\.\)*'/
syntax match lookaheadPattern /\[\%([^]\\]\|\\.\)*\]/
syntax region lookaheadAction matchgroup=lookaheadBrace start="{" end="}" contains=lookaheadAction,lookaheadCodeString,lookaheadComment
syntax match lookaheadCodeString /"\%([^"\\]\|\\.\)*"\|'\%([^'\\]\|\\[^']*\|\\'\)'/ contained
highlight default link lookaheadCodeString String
syntax region lookaheadComment start="/\*" end="\*/" contains=lookaheadInstruction,@Spell
syntax match lookaheadComment "//.*" contains=lookaheadInstruction,@Spell

let b:current_syntax = "antlr4"
