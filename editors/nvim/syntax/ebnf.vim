if exists("b:current_syntax")
  finish
endif

runtime syntax/lookahead_common.vim

syntax match lookaheadOperator /::=\|--\?>\|[][→=|,;.?*+{}…]/
syntax match lookaheadRule /\%(^\s*\%(\[\d\+\a\?\]\s*\)\?\)\@<=\%(<[^<>]\+>\|\k\+\%([ -]\k\+\)*\)\ze\s*\%(::=\|--\?>\|[→=:]\)/
syntax match lookaheadDirective /%\a[[:alnum:]_-]*/
syntax match lookaheadEmpty /[εϵλ]/
syntax match lookaheadString /"[^"]*"\|\k\@<!'[^']*'\|`[^`]*`/
syntax match lookaheadPattern /#x\x\+\|\[\%(\^\|[^] ]-[^] ]\|#x\)[^]]*\]\|\s\@1<=?\s[^?]*?/
syntax region lookaheadComment start="/\*" end="\*/" contains=lookaheadInstruction,@Spell
syntax match lookaheadComment "//.*" contains=lookaheadInstruction,@Spell
syntax region lookaheadComment start="(\*)\@!" end="\*)" contains=lookaheadInstruction,@Spell

let b:current_syntax = "ebnf"
