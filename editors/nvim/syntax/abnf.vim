if exists("b:current_syntax")
  finish
endif

runtime syntax/lookahead_common.vim

syntax match lookaheadOperator +=/\|[][=/*]+
syntax match lookaheadRule /^\s*\zs\a[[:alnum:]-]*\ze\s*=/
syntax match lookaheadString /\%(%[siSI]\)\?"[^"]*"/
syntax match lookaheadPattern /%[bdxBDX]\x\+\%([.-]\x\+\)*\|<[^>]*>/
syntax keyword lookaheadToken ALPHA BIT CHAR CR CRLF CTL DIGIT DQUOTE HEXDIG HTAB LF LWSP OCTET SP VCHAR WSP
syntax match lookaheadComment /;.*/ contains=lookaheadInstruction,@Spell

let b:current_syntax = "abnf"
