#pragma once

#include <memory>

#include "analysis/syntax/dialect.hpp"

namespace lookahead::ebnf {

Document read(const SourceText& source, const Settings& settings);
std::unique_ptr<Printer> make_printer(const Document& document, const SourceText& source);

}  // namespace lookahead::ebnf
