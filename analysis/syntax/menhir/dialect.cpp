#include "analysis/syntax/menhir/dialect.hpp"

namespace lookahead::menhir {

const Dialect& dialect() {
  static const Dialect dialect{
      .name = "menhir",
      .extensions = {".mly"},
      .default_parsers = {{ParserKind::Ielr1}},
      .recognise = [](std::string_view) { return Likeness::No; },
      .read =
          [](const SourceText&, const Settings&) {
            Document document;
            document.problems.push_back({.message = "PLACEHOLDER: menhir cannot be read yet"});
            return document;
          }};
  return dialect;
}

}  // namespace lookahead::menhir
