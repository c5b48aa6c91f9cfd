#include <optional>
#include <set>
#include <string>

#include "analysis/base/strings.hpp"
#include "analysis/dialects/antlr4/reader.hpp"
#include "analysis/reader/char_class.hpp"
#include "analysis/reader/notation/characters.hpp"
#include "analysis/reader/notation/literals.hpp"
#include "analysis/text/unicode_classes.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::antlr4 {
namespace {

using namespace notation;

bool is_surrogate(char32_t code) { return code >= 0xD800 && code <= 0xDFFF; }

constexpr EscapeSyntax literal_escapes{.simple = "nrtbf\\'", .hexadecimal = "u", .braced = "u"};
constexpr EscapeSyntax set_escapes{.simple = "nrtbf\\-]", .hexadecimal = "u", .braced = "u"};

/// One character of a literal or a set. A backslash that starts no escape is passed over.
ScannedChar char_at(std::string_view text, std::size_t at, const EscapeSyntax& escapes,
                    std::vector<Problem>& problems) {
  if (const std::optional<ScannedChar> escape = scan_escape(text, at, escapes)) return *escape;
  if (text[at] != '\\' || at + 1 == text.size()) return scan_plain_char(text, at);
  const ScannedChar itself = scan_plain_char(text, at + 1);
  const Span span = span_between(at, itself.end);
  problems.push_back({Code::SyntaxError, Severity::Warning, span,
                      text[at + 1] == 'u'
                          ? "a Unicode escape is written \\u0041 or \\u{41}"
                          : concat("ANTLR has no escape ", text.substr(at, span.size()),
                                   " here; drop the backslash, or double it")});
  return itself;
}

std::size_t property_end(std::string_view text, std::size_t at) {
  const bool is_property = has_at(text, at, "\\p{") || has_at(text, at, "\\P{");
  const std::size_t close = is_property ? text.find('}', at) : text.npos;
  return close == text.npos || close == at + 3 ? at : close + 1;
}

/// The characters of `\p{name}` or `\P{name}`.
std::optional<CharSet> property_chars(std::string_view text, Span span,
                                      std::vector<Problem>& problems) {
  const std::string_view name = text_in(text, {span.begin + 3, span.end - 1});
  if (std::optional<CharSet> members = unicode_class(name)) {
    return text[span.begin + 1] == 'p' ? std::move(*members) : members->complement();
  }
  problems.push_back({Code::Approximation, Severity::Information, span,
                      concat("the Unicode class '", clip(name, 60),
                             "' is not known here, so it is analysed as empty")});
  return std::nullopt;
}

}  // namespace

BodyToken quoted_token(std::string_view text, Span span, std::vector<Problem>& problems) {
  if (span.size() == 2) return invalid_token(span, "a literal cannot be empty");
  const std::string_view inside = text.substr(0, span.end - 1);
  Name name{.text = std::string(text_in(text, span)), .span = span, .kind = NameKind::String};
  for (std::size_t at = span.begin + 1; at < inside.size();) {
    ScannedChar next = char_at(inside, at, literal_escapes, problems);
    if (is_surrogate(next.code)) {
      if (name.value.empty() && next.end == inside.size())
        return leaf_token(NodeKind::CharClass, text, span, {next.code, next.code});
      const std::optional<ScannedChar> low = scan_escape(inside, next.end, usual_escapes);
      if (low && next.code < 0xDC00 && is_surrogate(low->code)) {
        next = {0x10000 + ((next.code & 0x3FFU) << 10U | (low->code & 0x3FFU)), low->end};
      }
    }
    append_utf8(name.value, next.code);
    at = next.end;
  }
  return symbol_token(std::move(name));
}

BodyToken set_token(std::string_view text, Span span, std::vector<Problem>& problems,
                    const Cancellation& stop) {
  if (span.size() == 2) return invalid_token(span, "a set cannot be empty");
  const std::string_view inside = text.substr(0, span.end - 1);
  std::optional<Span> class_in_range;
  std::set<std::string_view> added;  // A property has hundreds of ranges, so each is added once.
  ParsedClass parsed = parse_char_class(
      inside, span.begin + 1, "",
      [&](std::size_t at, std::optional<char32_t> first) -> ClassMember {
        stop.check();
        const Span property = span_between(at, property_end(inside, at));
        const bool starts_range =
            byte_at(inside, property.end) == '-' && property.end + 1 < inside.size();
        if (!property.empty() && (first || starts_range)) class_in_range = property;
        if (property.empty()) {
          const ScannedChar next = char_at(inside, at, set_escapes, problems);
          return {next.code, next.end};
        }
        if (added.contains(text_in(text, property))) return {.end = property.end};
        std::optional<CharSet> chars = property_chars(text, property, problems);
        if (chars) added.insert(text_in(text, property));
        return {.end = property.end, .named_set = std::move(chars).value_or(CharSet())};
      });
  if (class_in_range)
    return invalid_token(*class_in_range, "a Unicode class cannot be the end of a range");
  if (!parsed.fault) return leaf_token(NodeKind::CharClass, text, span, std::move(parsed.chars));
  return invalid_token(*parsed.fault,
                       concat("the range ", text_in(text, *parsed.fault), " runs backwards"));
}

std::vector<SetMember> members_of_set(std::string_view text, Span span) {
  const std::string_view inside = text.substr(0, span.end - 1);
  std::vector<SetMember> members;
  std::vector<Problem> ignored;
  parse_char_class(inside, span.begin + 1, "",
                   [&](std::size_t at, std::optional<char32_t> first) -> ClassMember {
                     if (const std::size_t end = property_end(inside, at); end > at)
                       return {.end = end};
                     const ScannedChar next = char_at(inside, at, set_escapes, ignored);
                     if (!first) members.push_back({span_between(at, at), {next.code, next.code}});
                     members.back().span.end = static_cast<Offset>(next.end);
                     members.back().range.last = next.code;
                     return {next.code, next.end};
                   });
  return members;
}

void ignore_case_in(Rule& rule) {
  walk(rule.body, [](Node& node) {
    node.name.ignore_case = node.name.is_literal() || node.kind == NodeKind::CharClass;
  });
}

bool is_token_name(std::string_view name) {
  return !name.empty() && is_capital(decode_char(name, 0).code);
}

}  // namespace lookahead::antlr4
