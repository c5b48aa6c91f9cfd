#include "analysis/syntax/lemon/dialect.hpp"

namespace lookahead::lemon {

const Dialect& dialect() {
  static const Dialect dialect{
      .name = "lemon",
      .extensions = {".lemon"},
      .default_parsers = {{ParserKind::Lalr1}},
      .recognise = [](std::string_view) { return Likeness::No; },
      .read =
          [](const SourceText&, const Settings&) {
            Document document;
            document.problems.push_back({.message = "PLACEHOLDER: lemon cannot be read yet"});
            return document;
          }};
  return dialect;
}

}  // namespace lookahead::lemon
