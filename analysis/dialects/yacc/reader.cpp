// The reader for Yacc, Bison, byacc and goyacc: recursive descent over a lexer that holds one
// token.
//
//   declarations   (declarations.cpp)
//   %%
//   rules          (rules.cpp)
//   %%
//   epilogue       (never read)
//
// This is the hot path for large files, so nothing here allocates for a token but its name.

#include "analysis/dialects/yacc/reader.hpp"

#include <limits>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/yacc/unexpanded.hpp"
#include "analysis/text/escapes.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::yacc {

void Reader::read_file() {
  tokens_.advance();
  read_declarations();
  const bool has_separator = at(TokenKind::Separator);
  const Span first = here();
  read_rules([](Offset) { return false; });
  document_.rules_section.begin = has_separator ? first.end : first.begin;
  if (const std::optional<Span> span = find_unexpanded(document_, text_)) {
    std::erase_if(document_.problems,
                  [](const Problem& each) { return each.severity == Severity::Error; });
    document_.problems.push_back(unexpanded_problem(text_, *span));
  } else if (document_.rules.empty() && failures() == 0) {
    document_.problems.push_back(
        {.span = first,
         .message = has_separator ? "the grammar has no rules"
                                  : "the grammar has no rules: they come after a line with '%%'"});
  }
}

void Reader::read_rules(const IsKnownRule& is_known) {
  tokens_.enter_rules();
  if (!at(TokenKind::RuleName)) tokens_.advance();
  while (!at_end() && !at(TokenKind::Separator)) {
    start_item();
    if (at(TokenKind::RuleName) && is_known(here().begin)) break;
    if (at(TokenKind::RuleName) || at(TokenKind::Name)) {
      read_rule();
    } else if (at(TokenKind::Directive)) {
      read_declaration();
    } else if (at(TokenKind::Prologue)) {
      document_.code_blocks.push_back(take());
    } else if (at(';')) {
      report(take(), "this ';' ends nothing, which Bison refuses", Severity::Warning);
    } else {
      fail_with_hint("where a rule's name should be");
      while (!at_next_item()) take();
    }
  }
  document_.rules_section.end = here().begin;
  if (at(TokenKind::Separator))
    document_.code_blocks.push_back(span_between(here().end, text_.size()));
}

bool Reader::at_symbol() const {
  return at(TokenKind::Name) || at(TokenKind::Character) || at(TokenKind::String);
}

bool Reader::at_next_item() const {
  return at_end() || at(TokenKind::Separator) || at(TokenKind::RuleName) ||
         at(TokenKind::Directive) || at(TokenKind::Prologue);
}

Name Reader::take_symbol() {
  static constexpr EscapeSyntax escapes{.simple = "abfnrtv\\'\"?",
                                        .hexadecimal = "xuU",
                                        .octal = "01234567",
                                        .allows_fewer_digits = true,
                                        .digits_after_x = 100,
                                        .max_byte = 0xFF};
  if (at(TokenKind::Name) || at(TokenKind::RuleName)) return take_name();
  const NameKind kind = at(TokenKind::String) ? NameKind::String : NameKind::Character;
  Span span = take();
  if (text_[span.begin] == '_') span = {span.begin + 2, span.end - 1};
  const std::string_view inside = text_of({span.begin + 1, span.end - 1});
  const auto [value, is_valid] = unescape(inside, escapes);
  Name name{std::string(text_of(span)), is_valid ? value : std::string(inside), span, kind};
  if (!is_valid) {
    report(span, concat("a backslash in ", name.text, " starts no valid escape"));
  } else if (kind == NameKind::Character && inside.empty()) {
    report(span, "a character literal cannot be empty");
  } else if (kind == NameKind::Character && count_chars(value) > 1) {
    report(
        span,
        concat("Bison refuses a character literal of several characters; write \"", inside, "\""),
        Severity::Warning);
  }
  return name;
}

std::optional<std::uint32_t> Reader::take_number() {
  const std::string_view digits = spelling();
  const bool is_hex = digits.starts_with("0x") || digits.starts_with("0X");
  const auto number = is_hex ? parse_number(digits.substr(2), 16) : parse_number(digits);
  const Span span = take();
  if (number && std::cmp_less_equal(*number, std::numeric_limits<std::int32_t>::max())) {
    return number;
  }
  const bool is_numeral = is_hex || all_of(digits, is_digit);
  fail(span, concat(in_quotes(clip(digits, 40)),
                    is_numeral ? " is out of range" : " is no name: it starts with a digit"));
  return std::nullopt;
}

/// A misspelt directive is read as the one that was meant, so that it causes nothing else.
std::optional<Directive> Reader::look_up_directive() {
  if (const auto known = directive_named(spelling())) return known;
  const auto meant = directive_like(spelling());
  if (!has_problem_at(here())) warn_of_unknown_directive(meant ? concat("%", meant->name) : "");
  return meant;
}

bool Reader::has_problem_at(Span span) const {
  return !document_.problems.empty() && document_.problems.back().span == span;
}

/// Reports what is wrong though it could be read, so the item is not broken by it.
void Reader::report(Span span, std::string message, Severity severity) {
  if (item_failed()) return;
  document_.problems.push_back({Code::SyntaxError, severity, span, std::move(message)});
}

void Reader::fail_with_hint(std::string_view place) {
  const std::string hint = at_any("()*+?-/!^&~")
                               ? concat("; a token is written in quotes: '", spelling(), "'")
                           : at('[') ? "; a label is written [name]"
                                     : "";
  fail_unexpected(concat(place, hint));
}

/// A keyword that has been reported as misspelt gets no second problem.
bool Reader::require_after(bool is_there, std::string_view what, Span keyword) {
  if (is_there) return true;
  if (at(TokenKind::Invalid)) {
    fail(peek().fault->span, peek().fault->message);
  } else if (!has_problem_at(keyword)) {
    fail(keyword, concat("expected ", what, " after ", in_quotes(text_of(keyword))));
  }
  return false;
}

}  // namespace lookahead::yacc
