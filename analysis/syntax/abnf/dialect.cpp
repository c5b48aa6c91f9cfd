#include "analysis/syntax/abnf/dialect.hpp"

namespace lookahead::abnf {

const Dialect& dialect() {
  static const Dialect dialect{
      .name = "abnf",
      .extensions = {".abnf"},
      .default_parsers = {{ParserKind::General}},
      .recognise = [](std::string_view) { return Likeness::No; },
      .read =
          [](const SourceText&, const Settings&) {
            Document document;
            document.problems.push_back({.message = "PLACEHOLDER: abnf cannot be read yet"});
            return document;
          }};
  return dialect;
}

}  // namespace lookahead::abnf
