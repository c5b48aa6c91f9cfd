#include "analysis/syntax/yacc/dialect.hpp"

namespace lookahead::yacc {

const Dialect& dialect() {
  static const Dialect dialect{
      .name = "yacc",
      .extensions = {".y", ".yy", ".ypp", ".yxx", ".y++"},
      .default_parsers = {{ParserKind::Lalr1}},
      .recognise = [](std::string_view) { return Likeness::No; },
      .read =
          [](const SourceText&, const Settings&) {
            Document document;
            document.problems.push_back({.message = "PLACEHOLDER: yacc cannot be read yet"});
            return document;
          }};
  return dialect;
}

}  // namespace lookahead::yacc
