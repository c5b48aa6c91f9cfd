if exists("b:current_syntax")
  finish
endif

runtime syntax/lookahead_common.vim

syntax match lookaheadOperator /::=\|[.|]/
syntax match lookaheadToken /\<\u\w*/
syntax match lookaheadLabel /(\w\+)/
syntax match lookaheadRule /\<\l\w*\ze\s*\%((\w\+)\s*\)\?::=/
syntax match lookaheadDirective /%\a[[:alnum:]_-]*/
syntax region lookaheadAction matchgroup=lookaheadBrace start="{" end="}" contains=lookaheadAction,lookaheadCodeString,lookaheadComment,lookaheadKeyword
syntax match lookaheadCodeString /"\%([^"\\]\|\\.\)*"\|'\%([^'\\]\|\\[^']*\|\\'\)'/ contained
highlight default link lookaheadCodeString String
syntax keyword lookaheadKeyword contained break case char const do else for if int return sizeof static struct switch void while
highlight default link lookaheadKeyword Statement
syntax region lookaheadComment start="/\*" end="\*/" contains=lookaheadInstruction,@Spell
syntax match lookaheadComment "//.*" contains=lookaheadInstruction,@Spell

let b:current_syntax = "lemon"
