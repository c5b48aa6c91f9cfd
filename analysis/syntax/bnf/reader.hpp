#pragma once

#include <memory>

#include "analysis/syntax/dialect.hpp"

namespace lookahead::bnf {

/// The values of `Document::style`; it is empty for spaced symbols with no operators.
constexpr std::string_view letters_style = "letters";
constexpr std::string_view operators_style = "operators";

Document read(const SourceText& source, const Settings& settings);
std::unique_ptr<Printer> make_printer(const Document& document, const SourceText& source);

}  // namespace lookahead::bnf
