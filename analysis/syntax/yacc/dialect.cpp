#include "analysis/syntax/yacc/dialect.hpp"

#include "analysis/syntax/yacc/reader.hpp"

namespace lookahead::yacc {

const Dialect& dialect() {
  static const Dialect dialect{
      .name = "yacc",
      .extensions = {".y", ".yy", ".ypp", ".yxx", ".y++"},
      .default_parsers = {{ParserKind::Lalr1}},
      .recognise =
          [](std::string_view text) {
            const bool has_separator = text.starts_with("%%") || text.find("\n%%") != text.npos;
            return has_separator ? Likeness::Likely : Likeness::No;
          },
      .read = [](const SourceText& source,
                 const Settings&) { return Reader(source.text(), 0).read_file(); }};
  return dialect;
}

}  // namespace lookahead::yacc
