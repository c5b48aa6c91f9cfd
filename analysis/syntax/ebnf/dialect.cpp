#include "analysis/syntax/ebnf/dialect.hpp"

namespace lookahead::ebnf {

const Dialect& dialect() {
  static const Dialect dialect{
      .name = "ebnf",
      .extensions = {".ebnf"},
      .default_parsers = {{ParserKind::Ll}},
      .recognise = [](std::string_view) { return Likeness::No; },
      .read =
          [](const SourceText&, const Settings&) {
            Document document;
            document.problems.push_back({.message = "PLACEHOLDER: ebnf cannot be read yet"});
            return document;
          }};
  return dialect;
}

}  // namespace lookahead::ebnf
