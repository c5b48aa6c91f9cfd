if exists("b:current_syntax")
  finish
endif

" The answers of :Lookahead.
runtime syntax/lookahead_common.vim

syntax match lookaheadRail /[─│├┤┬╭╮╰╯]\+/
syntax match lookaheadEmpty /[•ε]/
syntax match lookaheadOperator /[→⇒]/
syntax match lookaheadError /^error\[[a-z-]*\]/
syntax match lookaheadWarning /^warning\[[a-z-]*\]\|\^\^\+/
syntax match lookaheadDirective /^\%(hint\|information\)\[[a-z-]*\]\|^\s*= \a\+:/
syntax match lookaheadError /^\%(lost\|error\):/
syntax match lookaheadWarning /^\%(regrouped\|new conflict\):/
syntax match lookaheadGood /^\%(gained\|conflict gone\):/
syntax match lookaheadDirective /^\%(relabelled\|note\):/
syntax match lookaheadRail /^<CR> .*/
syntax match lookaheadPlace /\S\+:\d\+:\d\+/
syntax match lookaheadGood /^fixed\[[a-z-]*\]:/
syntax region lookaheadHunks start=/^@@ -\d/ end=/\%$/ contains=lookaheadHunk,lookaheadAdded,lookaheadRemoved
syntax match lookaheadHunk /^@@.*/ contained
syntax match lookaheadAdded /^+.*/ contained
syntax match lookaheadRemoved /^-.*/ contained

highlight default link lookaheadHunk Comment
highlight default link lookaheadAdded DiffAdd
highlight default link lookaheadRemoved DiffDelete
highlight default link lookaheadRail Comment
highlight default link lookaheadError DiagnosticError
highlight default link lookaheadWarning DiagnosticWarn
highlight default link lookaheadGood DiagnosticInfo
highlight default link lookaheadPlace Underlined

let b:current_syntax = "lookahead"
