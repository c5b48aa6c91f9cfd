#include "analysis/dialects/yacc/lexer.hpp"

#include <algorithm>
#include <array>

#include "analysis/dialects/yacc/unexpanded.hpp"
#include "analysis/reader/sections.hpp"

namespace lookahead::yacc {

std::size_t name_end(std::string_view text, std::size_t at) {
  // Most of a grammar is names. The first byte of a no-break space needs a second look.
  static constexpr std::array<bool, 256> is_always_in_name = [] {
    std::array<bool, 256> table{};
    for (std::size_t byte = 0; byte < table.size(); ++byte) {
      table[byte] = byte != 0xC2 && (is_word_char(static_cast<char>(byte)) ||
                                     is_among(static_cast<char>(byte), ".-$"));
    }
    return table;
  }();
  while (at < text.size() && (is_always_in_name[static_cast<unsigned char>(text[at])] ||
                              (text[at] == '\xC2' && wide_space_size(text, at) == 0))) {
    ++at;
  }
  return at;
}

Lexer::Match Lexer::match(std::size_t at) {
  const char c = text_[at];
  if (c == '"' || c == '\'') return match_quoted(at, at);
  if (c == '_' && has(at, "_(\"")) return match_quoted(at, at + 2);
  if (is_word_char(c) || c == '.') return match_word(at);
  if (c == '{') return match_code(TokenKind::Code, at);
  if (c == '%') return match_percent(at);
  if (c == '<') return match_type(at);
  if (const std::size_t end = c == '[' ? label_end(at) : at; end > at)
    return {TokenKind::Label, end};
  if (c != '/' || !has(at, "/*")) return {TokenKind::Sign, at + 1};
  return unclosed(span_between(at, at + 2), "comment", "*/", end_of_line(text_, at));
}

/// Commas and no-break spaces are passed over like comments, and so is a `#line` that a
/// preprocessor has left.
std::size_t Lexer::comment_end(std::size_t at) {
  const char c = byte_at(text_, at);
  if (c == ',') return at + 1;
  if (c != '/' && c != '#' && c != '@') return c == '\0' ? at : at + wide_space_size(text_, at);
  if (const std::size_t end = unexpanded_end(text_, at); end > at) return end;
  if (has(at, "//") || (has(at, "#line ") && starts_line(text_, at))) return end_of_line(text_, at);
  if (!has(at, "/*")) return at;
  const auto end = code_.skip_to("*/", span_between(at, at + 2), "comment");
  if (!end) code_.take_fault();
  return end.value_or(at);
}

void Lexer::add_comment(Span comment) {
  if (text_[comment.begin] == ',') {
    document_.problems.push_back({Code::Deprecated, Severity::Warning, comment,
                                  "Bison reads this ',' as a blank: symbols need no separator"});
  } else if (wide_space_size(text_, comment.begin) == 0) {
    BasicLexer::add_comment(comment);
  } else if (comment.begin > 0) {
    document_.problems.push_back(
        {Code::SyntaxError, Severity::Warning, comment,
         "this looks like a blank, but is a character that Bison refuses"});
  }
}

std::size_t Lexer::label_end(std::size_t open) {
  const std::size_t name = skip_trivia(open + 1);
  const char first = byte_at(text_, name);
  if (is_digit(first) || (!is_word_char(first) && first != '.')) return open;
  const std::size_t close = skip_trivia(name_end(text_, name));
  return byte_at(text_, close) == ']' ? close + 1 : open;
}

/// Takes one word only, so that the rest of the line is still read.
Lexer::Match Lexer::unclosed_word(std::size_t at, std::string_view what, std::string_view closer) {
  const std::size_t end = bytes_end(text_, at + 1, [](char c) { return !is_space(c); });
  return unclosed(span_between(at, end), what, closer, end);
}

Lexer::Match Lexer::match_word(std::size_t at) {
  const std::size_t end = name_end(text_, at);
  if (is_digit(text_[at])) return {TokenKind::Number, end};
  std::size_t next = skip_trivia(end);
  if (byte_at(text_, next) == '[') next = skip_trivia(label_end(next));
  return {byte_at(text_, next) == ':' ? TokenKind::RuleName : TokenKind::Name, end};
}

Lexer::Match Lexer::match_quoted(std::size_t at, std::size_t open) {
  const char quote = text_[open];
  const bool is_translated = open != at;
  std::size_t close = open + 1;
  for (; close < text_.size() && text_[close] != quote && !is_line_break(text_[close]); ++close) {
    if (text_[close] == '\\' && !is_line_break(byte_at(text_, close + 1))) ++close;
    // In `'( expr ')'`, the second quote is not the first one's partner.
    if (quote == '\'' && close > open + 1 && is_blank(byte_at(text_, close))) break;
  }
  if (byte_at(text_, close) != quote) {
    return unclosed_word(at, quote == '"' ? "string" : "character", {&quote, 1});
  }
  if (is_translated && byte_at(text_, close + 1) != ')') return unclosed_word(at, "'_('", ")");
  return {quote == '"' ? TokenKind::String : TokenKind::Character, close + (is_translated ? 2 : 1)};
}

Lexer::Match Lexer::match_type(std::size_t open) {
  constexpr std::size_t max_type_size = 1024;
  std::size_t depth = 0;
  for (std::size_t at = open; at < std::min(text_.size(), open + max_type_size); ++at) {
    const char c = text_[at];
    if (c == '<') ++depth;
    if (c == '>' && text_[at - 1] != '-' && --depth == 0) return {TokenKind::Type, at + 1};
    if (is_line_break(c) && byte_at(text_, at + 1) == '%') break;
  }
  return unclosed_word(open, "type", ">");
}

Lexer::Match Lexer::match_percent(std::size_t at) {
  const char next = byte_at(text_, at + 1);
  if (next == '%') return {TokenKind::Separator, at + 2};
  if (next == '{') return {TokenKind::Prologue, code_.skip_prologue(at, declarations_resume)};
  if (is_word_char(next)) return {TokenKind::Directive, name_end(text_, at + 1)};
  if (is_among(next, "<>=")) return {TokenKind::Directive, at + 2};
  const std::size_t open = bytes_end(text_, at + 2, is_space);
  if (next == '?' && byte_at(text_, open) == '{') return match_code(TokenKind::Predicate, open);
  return {TokenKind::Sign, at + (is_among(next, "?}") ? 2 : 1)};
}

Lexer::Match Lexer::match_code(TokenKind kind, std::size_t open) {
  return {kind, code_.skip_braces(open, in_rules_ ? rules_resume : declarations_resume)};
}

}  // namespace lookahead::yacc
