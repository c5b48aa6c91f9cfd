#include "analysis/syntax/yacc/dialect.hpp"

#include "analysis/syntax/yacc/reader.hpp"
#include "analysis/syntax/yacc_family.hpp"

namespace lookahead::yacc {
namespace {

Likeness recognise(std::string_view text) {
  const YaccFamilyMarks marks = find_yacc_family_marks(text);
  if (!marks.has_separator && !marks.has_declarations) return Likeness::No;
  if (marks.of_menhir && !marks.of_yacc) return Likeness::Possible;
  if (marks.has_separator) return Likeness::Certain;
  return Likeness::Likely;
}

Document read(const SourceText& source, const Settings& /*settings*/) {
  return Reader(source.text(), 0).read_file();
}

}  // namespace

const Dialect& dialect() {
  static const Dialect dialect{.name = "yacc",
                               .extensions = {".y", ".yy", ".ypp", ".yxx", ".y++"},
                               .default_parsers = {{ParserKind::Lalr1}},
                               .recognise = recognise,
                               .read = read,
                               .make_printer = make_printer,
                               .elaborate = elaborate,
                               .reread = reread};
  return dialect;
}

}  // namespace lookahead::yacc
