if exists("b:current_syntax")
  finish
endif

runtime syntax/lookahead_common.vim

syntax match lookaheadOperator /::=\|--\?>\|[→⟶|]/
syntax match lookaheadNonterminal /<\k[^<>]*>/
syntax match lookaheadRule /\%(^\s*\%((\?\d\+[.)]\s*\)\?\)\@<=\%(<[^<>]\+>\|\k\+\%(-\k\+\)*['’′]*\)\ze\s*\%(::=\|--\?>\|[→⟶=:]\)/
syntax match lookaheadDirective /%\a[[:alnum:]_-]*/
syntax match lookaheadEmpty /[εϵλ]\|\<eps\%(ilon\)\?\>\|%empty\>/
syntax match lookaheadString /"[^"]*"\|\%(\k\|'\)\@<!'[^']*'\|“[^”]*”\|‘[^’]*’/
syntax match lookaheadPattern +\%([>→=]\s*\)\@<=/\%([^/\\]\|\\.\)\+/\ze\s*[;.]\?$+
syntax match lookaheadComment /\%(^\|\s\)\@1<=#.*/ contains=lookaheadInstruction,@Spell
syntax region lookaheadComment start="/\*" end="\*/" contains=lookaheadInstruction,@Spell
syntax match lookaheadComment "//.*" contains=lookaheadInstruction,@Spell

let b:current_syntax = "bnf"
