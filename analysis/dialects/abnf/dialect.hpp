#pragma once

#include "analysis/model/dialect.hpp"
#include "analysis/model/syntax.hpp"

namespace lookahead::abnf {

const Dialect& dialect();

extern const Syntax syntax;

Read read;
MakePrinter make_printer;
/// Adds the core rules that are used, and spells out lists and the characters of strings.
Elaborate elaborate;

/// The `name.text` of a Repeat that is one of HTTP's comma-separated lists: `1#token`.
constexpr std::string_view list_sign = "#";
/// The `Document::notation` of a file that defines with `:=`, as the RFCs of MIME do.
constexpr std::string_view mime_notation = "mime";

}  // namespace lookahead::abnf
