#pragma once

#include "analysis/model/dialect.hpp"
#include "analysis/model/syntax.hpp"

namespace lookahead::ebnf {

const Dialect& dialect();

extern const Syntax syntax;

/// The values of `Document::notation` and of the setting `style`.
constexpr std::string_view iso_style = "iso";
constexpr std::string_view w3c_style = "w3c";
constexpr std::string_view wirth_style = "wirth";

MakePrinter make_printer;
Elaborate elaborate;

}  // namespace lookahead::ebnf
