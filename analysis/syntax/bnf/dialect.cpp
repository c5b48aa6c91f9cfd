#include "analysis/syntax/bnf/dialect.hpp"

namespace lookahead::bnf {

const Dialect& dialect() {
  static const Dialect dialect{
      .name = "bnf",
      .extensions = {".bnf", ".cfg", ".grammar"},
      .default_parsers = {{ParserKind::Ll}, {ParserKind::Lalr1}},
      .recognise = [](std::string_view) { return Likeness::No; },
      .read =
          [](const SourceText&, const Settings&) {
            Document document;
            document.problems.push_back({.message = "PLACEHOLDER: bnf cannot be read yet"});
            return document;
          }};
  return dialect;
}

}  // namespace lookahead::bnf
