#pragma once

#include "analysis/model/dialect.hpp"
#include "analysis/model/syntax.hpp"

namespace lookahead::antlr4 {

const Dialect& dialect();

extern const RewriteHooks rewrite_hooks;
extern const CheckHooks check_hooks;
extern const FormatTraits format_traits;
extern const EditorHooks editor_hooks;

Read read;
MakePrinter make_printer;
/// Adds what `import` and `tokenVocab` bring in.
Link link;
/// Makes each `~X` and `.` of a parser rule a choice of the tokens that it stands for.
void spell_out_wildcards(Document& document, const Cancellation& stop);

}  // namespace lookahead::antlr4
