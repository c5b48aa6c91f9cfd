#include "analysis/model/dialect.hpp"

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/model/syntax.hpp"

namespace lookahead {
namespace {

bool ends_with_any(std::string_view path, const std::vector<std::string_view>& extensions) {
  const std::string lower = ascii_lower(path);
  return any_of(extensions, [&](std::string_view extension) { return lower.ends_with(extension); });
}

const Dialect* find_dialect(const auto& matches) {
  for (const Dialect* dialect : all_dialects()) {
    if (matches(*dialect)) return dialect;
  }
  return nullptr;
}

}  // namespace

const Dialect& no_dialect() {
  static const Dialect dialect;
  return dialect;
}

const Dialect* dialect_named(std::string_view name) {
  return find_dialect([&](const Dialect& each) { return each.name == name; });
}

const Dialect* dialect_owning(ParserKind kind) {
  return find_dialect(
      [&](const Dialect& each) { return each.own_parser && each.own_parser->kind == kind; });
}

const Dialect* dialect_for_language_id(std::string_view id) {
  return find_dialect(
      [&](const Dialect& each) { return each.name == id || contains(each.aliases, id); });
}

bool has_grammar_extension(std::string_view path) {
  return find_dialect([&](const Dialect& each) { return ends_with_any(path, each.extensions); }) !=
         nullptr;
}

const Dialect* dialect_sharing_extension(std::string_view path) {
  return find_dialect(
      [&](const Dialect& each) { return ends_with_any(path, each.shared_extensions); });
}

bool is_other_format(std::string_view path, std::string_view text) {
  return any_of(all_dialects(), [&](const Dialect* each) {
    return each->is_other_format != nullptr && ends_with_any(path, each->extensions) &&
           each->is_other_format(text);
  });
}

const Dialect& detect_dialect(std::string_view path, std::string_view text) {
  const Dialect* best = all_dialects().front();
  Likeness to_beat = Likeness::No;
  for (const Dialect* dialect : all_dialects()) {
    if (!ends_with_any(path, dialect->extensions)) continue;
    const Likeness likeness = dialect->syntax->recognise(text);
    if (likeness >= Likeness::Likely || is_other_format(path, text)) return *dialect;
    best = dialect;
    // Only much better evidence overrules an extension, so a file keeps its dialect as it is typed.
    to_beat = likeness == Likeness::No ? Likeness::Possible : Likeness::Likely;
  }
  for (const Dialect* dialect : all_dialects()) {
    if (const Likeness likeness = dialect->syntax->recognise(text); likeness > to_beat) {
      best = dialect;
      to_beat = likeness;
    }
  }
  return *best;
}

}  // namespace lookahead
