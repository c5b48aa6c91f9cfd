#pragma once

#include "analysis/model/dialect.hpp"
#include "analysis/model/syntax.hpp"

namespace lookahead::bnf {

const Dialect& dialect();

extern const RepairHooks repair_hooks;
extern const Syntax syntax;

/// The `Document::notation` of a file whose brackets and suffixes are operators.
constexpr std::string_view operators_style = "operators";
/// That of a file in the notation of the SQL standard: `[ x ]` is an option, `{ x | y }` only a
/// group, `x...` is one or more, and all other signs are tokens.
constexpr std::string_view sql_style = "sql";

Read read;
MakePrinter make_printer;

}  // namespace lookahead::bnf
