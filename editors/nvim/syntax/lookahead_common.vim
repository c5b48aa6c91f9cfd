" What the dialects' syntax files share.

syntax match lookaheadInstruction /\<lookahead:/ contained
syntax sync minlines=200

highlight default link lookaheadRule Function
highlight default link lookaheadNonterminal Identifier
highlight default link lookaheadToken Constant
highlight default link lookaheadString String
highlight default link lookaheadPattern Special
highlight default link lookaheadEmpty Special
highlight default link lookaheadOperator Operator
highlight default link lookaheadDirective PreProc
highlight default link lookaheadType Type
highlight default link lookaheadLabel Label
highlight default link lookaheadBrace Delimiter
highlight default link lookaheadComment Comment
highlight default link lookaheadInstruction SpecialComment
