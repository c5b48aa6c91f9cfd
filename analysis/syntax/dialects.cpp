#include <algorithm>
#include <array>

#include "analysis/base/strings.hpp"
#include "analysis/syntax/abnf/dialect.hpp"
#include "analysis/syntax/antlr4/dialect.hpp"
#include "analysis/syntax/bnf/dialect.hpp"
#include "analysis/syntax/dialect.hpp"
#include "analysis/syntax/ebnf/dialect.hpp"
#include "analysis/syntax/lemon/dialect.hpp"
#include "analysis/syntax/menhir/dialect.hpp"
#include "analysis/syntax/yacc/dialect.hpp"

namespace lookahead {
namespace {

bool claims_extension(const Dialect& dialect, std::string_view path) {
  const std::string lower = ascii_lower(path);
  return std::any_of(dialect.extensions.begin(), dialect.extensions.end(),
                     [&](std::string_view extension) { return lower.ends_with(extension); });
}

}  // namespace

std::span<const Dialect* const> all_dialects() {
  static const std::array dialects{&bnf::dialect(),   &ebnf::dialect(),  &abnf::dialect(),
                                   &yacc::dialect(),  &lemon::dialect(), &menhir::dialect(),
                                   &antlr4::dialect()};
  return dialects;
}

const Dialect* dialect_named(std::string_view name) {
  for (const Dialect* dialect : all_dialects()) {
    if (dialect->name == name) return dialect;
  }
  return nullptr;
}

bool has_grammar_extension(std::string_view path) {
  return std::any_of(all_dialects().begin(), all_dialects().end(),
                     [&](const Dialect* dialect) { return claims_extension(*dialect, path); });
}

const Dialect& detect_dialect(std::string_view path, std::string_view text) {
  const Dialect* best = all_dialects().front();
  Likeness to_beat = Likeness::No;
  for (const Dialect* dialect : all_dialects()) {
    if (!claims_extension(*dialect, path)) continue;
    const Likeness likeness = dialect->recognise(text);
    if (likeness >= Likeness::Likely) return *dialect;
    best = dialect;
    // Only much better evidence overrules an extension, so a file keeps its dialect as it is typed.
    to_beat = likeness == Likeness::No ? Likeness::Possible : Likeness::Likely;
  }
  for (const Dialect* dialect : all_dialects()) {
    if (const Likeness likeness = dialect->recognise(text); likeness > to_beat) {
      best = dialect;
      to_beat = likeness;
    }
  }
  return *best;
}

}  // namespace lookahead
