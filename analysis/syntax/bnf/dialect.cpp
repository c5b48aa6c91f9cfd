#include "analysis/syntax/bnf/dialect.hpp"

#include "analysis/syntax/bnf/reader.hpp"
#include "analysis/syntax/notation/survey.hpp"
#include "analysis/syntax/printer.hpp"

namespace lookahead::bnf {
namespace {

Likeness recognise(std::string_view text) {
  const notation::Survey seen = notation::survey(text);
  if (seen.heads() == 0) return Likeness::No;
  const bool has_own_heads = seen.is_most(seen.arrow_heads) || seen.is_most(seen.angle_heads);
  return has_own_heads ? Likeness::Likely : Likeness::Possible;
}

}  // namespace

const Dialect& dialect() {
  static const Dialect dialect{.name = "bnf",
                               .extensions = {".bnf", ".cfg", ".grammar"},
                               .default_parsers = {{ParserKind::Ll}, {ParserKind::Lalr1}},
                               .recognise = recognise,
                               .read = read,
                               .make_printer = make_printer};
  return dialect;
}

}  // namespace lookahead::bnf
