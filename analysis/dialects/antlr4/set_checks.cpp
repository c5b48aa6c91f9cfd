// Escapes, and the sets and ranges of lexer rules.

#include <algorithm>
#include <array>
#include <charconv>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/antlr4/file_check.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::antlr4 {
namespace {

class SetChecker {
 public:
  explicit SetChecker(FileCheck& file) : file_(file) {}

  void check(const Node& node, bool is_negated) {
    if (node.kind == NodeKind::Choice) return check_choice(node, is_negated);
    if (node.kind == NodeKind::CharClass || (is_negated && node.name.is_literal())) {
      CharSet seen;
      return add_members(node, true, seen);
    }
    for (const Node& child : node.children) check(child, node.kind == NodeKind::Not);
  }

 private:
  static bool is_one_char(const Node& node) {
    return node.kind == NodeKind::CharClass ||
           (node.name.is_literal() && only_char(node.name.value));
  }

  /// ANTLR joins neighbouring alternatives of one character each into a set.
  void check_choice(const Node& choice, bool is_negated) {
    CharSet seen;
    for (const Node& alternative : choice.children) {
      if (alternative.broken) continue;
      if (alternative.children.size() == 1 && is_one_char(alternative.children[0])) {
        const Node& member = alternative.children[0];
        add_members(member, is_negated || member.kind == NodeKind::CharClass, seen);
      } else {
        seen = {};
        check(alternative, false);
      }
    }
  }

  void add_members(const Node& node, bool must_be_one_char, CharSet& seen) {
    const Name& name = node.name;
    if (!is_one_char(node)) return;
    if (name.text.starts_with('[')) {
      for (const SetMember& member : members_of_set(file_.text, name.span))
        add_member(member, name.ignore_case, seen);
      return;
    }
    if (must_be_one_char) check_wide_chars(name.span);
    const char32_t code = only_char(name.value).value_or(0);
    add_member({name.span, name.is_literal() ? CharRange{code, code} : node.chars.ranges()[0]},
               name.ignore_case, seen);
  }

  void add_member(const SetMember& member, bool ignores_case, CharSet& seen) {
    const auto [first, last] = member.range;
    const auto is_ascii_capital = [](char32_t code) { return code >= 'A' && code <= 'Z'; };
    if (last < 0x80 && is_ascii_capital(first) != is_ascii_capital(last))
      report_mixed_range(member);
    CharSet chars(first, last);
    if (ignores_case) chars = chars.in_either_case();
    for (const CharRange range : chars.ranges()) {
      const auto known =
          std::partition_point(seen.ranges().begin(), seen.ranges().end(),
                               [&](CharRange each) { return each.last < range.first; });
      if (known == seen.ranges().end() || known->first > range.last) continue;
      const CharSet again(std::max(range.first, known->first), std::min(range.last, known->last));
      file_.warning(Code::BadDeclaration, member.span, "this set has ", again.to_string(),
                    " already", ignores_case ? ", as case is ignored" : "");
      break;
    }
    for (const CharRange range : chars.ranges()) seen.add(range.first, range.last);
  }

  void report_mixed_range(const SetMember& member) {
    const CharSet others =
        CharSet(member.range.first, member.range.last).minus(CharSet('a', 'z').in_either_case());
    file_.warning(Code::BadDeclaration, member.span, "the range ", file_.text_of(member.span),
                  " has more than letters: it also has ", others.to_string());
  }

  /// ANTLR counts in UTF-16, where such a character is two.
  void check_wide_chars(Span literal) {
    for (std::size_t at = literal.begin; at < literal.end;) {
      const auto next = decode_char(file_.text, at);
      const Span span = span_between(at, at + next.size);
      at = span.end;
      if (next.code <= 0xFFFF) continue;
      std::array<char, 8> digits{};
      std::to_chars(digits.data(), digits.data() + digits.size(), std::uint32_t{next.code}, 16);
      const std::string escape = concat("\\u{", digits.data(), "}");
      file_
          .error(Code::SyntaxError, span, "in a range or after '~', ANTLR needs this written as ",
                 escape)
          .corrections = {file_.replacement(span, escape)};
    }
  }

  FileCheck& file_;
};

}  // namespace

/// The reader only warns of a bad escape, so that every command can still use the file.
void check_escapes(FileCheck& file) {
  for (Finding& finding : file.findings) {
    if (finding.code != Code::SyntaxError || finding.severity != Severity::Warning) continue;
    const std::string_view escape = file.text_of(finding.span);
    if (!escape.starts_with('\\')) continue;
    finding.severity = Severity::Error;
    const Span backslash{finding.span.begin, finding.span.begin + 1};
    // Before a letter or a digit, it may be another language's escape.
    finding.corrections = {{"Drop the backslash", {{backslash, ""}}, is_word_char(escape[1])},
                           {"Double the backslash", {{backslash, "\\\\"}}, true}};
  }
}

void check_sets(FileCheck& file) {
  SetChecker checker(file);
  for (const Rule& rule : file.written.rules) {
    file.stop.check();
    if (rule.kind != RuleKind::Syntax) checker.check(rule.body, false);
  }
}

}  // namespace lookahead::antlr4
