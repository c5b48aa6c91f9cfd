#include "analysis/syntax/antlr4/dialect.hpp"

namespace lookahead::antlr4 {

const Dialect& dialect() {
  static const Dialect dialect{
      .name = "antlr4",
      .extensions = {".g4"},
      .default_parsers = {{ParserKind::Antlr}},
      .recognise = [](std::string_view) { return Likeness::No; },
      .read =
          [](const SourceText&, const Settings&) {
            Document document;
            document.problems.push_back({.message = "PLACEHOLDER: antlr4 cannot be read yet"});
            return document;
          }};
  return dialect;
}

}  // namespace lookahead::antlr4
