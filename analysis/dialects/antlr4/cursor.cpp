#include "analysis/dialects/antlr4/cursor.hpp"

#include <algorithm>

#include "analysis/base/ranges.hpp"
#include "analysis/reader/notation/characters.hpp"
#include "analysis/reader/sections.hpp"

namespace lookahead::antlr4 {
namespace {

/// Each search that fails reads to the end of the file.
constexpr unsigned max_unclosed_actions = 16;

struct ActionEnd {
  std::size_t end = 0;         ///< Past the closing brace, if there is one.
  std::size_t long_quote = 0;  ///< The first quote that is not closed on its line, if any.
};

/// Whatever the target language, ANTLR knows only backslashes, quotes and C's comments in code.
ActionEnd action_end(std::string_view text, std::size_t open) {
  ActionEnd found;
  std::size_t depth = 0;
  for (std::size_t at = open; at < text.size(); ++at) {
    const char sign = text[at];
    if (sign == '\\') {
      ++at;
    } else if (sign == '"' || sign == '\'') {
      // Python's triple quotes are meant to span lines.
      const std::size_t quote = text[at - 1] == sign ? 0 : at;
      for (++at; at < text.size() && text[at] != sign; at += text[at] == '\\' ? 2 : 1) {
        if (is_line_break(text[at]) && found.long_quote == 0) found.long_quote = quote;
      }
    } else if (sign == '/' && has_at(text, at, "//")) {
      at = end_of_line(text, at);
    } else if (sign == '/' && has_at(text, at, "/*")) {
      at = std::min(text.find("*/", at + 2), text.size()) + 1;
    } else if (sign == '{') {
      ++depth;
    } else if (sign == '}' && --depth == 0) {
      found.end = at + 1;
      break;
    }
  }
  return found;
}

}  // namespace

Lexer::Match Lexer::match(std::size_t at) const {
  const std::size_t size = word_at(at).size();
  return size > 0 ? Match{TokenKind::Name, at + size} : Match{TokenKind::Sign, char_end(text_, at)};
}

std::size_t Lexer::space_end(std::size_t at) const { return notation::space_end(text_, at); }

/// A block comment that is not closed ends with its line.
std::size_t Lexer::comment_end(std::size_t at) {
  if (!has(at, "//") && !has(at, "/*")) return at;
  const std::size_t end = has(at, "/*") ? blocks_.end(text_, at) : at;
  return end > at ? end : end_of_line(text_, at);
}

void Lexer::add_comment(Span comment) {
  BasicLexer::add_comment(comment);
  if (!has(comment.begin, "/*") || comment.begin < blocks_.first_unclosed) return;
  document_.problems.push_back({.span = {comment.begin, comment.begin + 2},
                                .message = "this comment is not closed; expected '*/'"});
}

std::string_view Lexer::word_at(std::size_t at) const {
  std::size_t end = at;
  while (is_word_char(byte_at(text_, end)) &&
         (static_cast<unsigned char>(text_[end]) < 0x80 || !notation::is_gap(text_, end)))
    ++end;
  return text_.substr(at, end - at);
}

Cursor::Cursor(std::string_view text, Offset start, Document& document, const Cancellation& stop)
    : TokenCursor(text, Lexer(text, document, start), stop), code_(text, HostLanguage::C) {
  take_until(start);
}

bool Cursor::at_next_item() {
  if (!at(TokenKind::Name)) return false;
  std::size_t next = tokens_.skip_trivia(here().end);
  if (at("fragment") || at("mode")) return !tokens_.word_at(next).empty();
  if (is_lower(spelling()[0])) next = tokens_.skip_trivia(arguments_end(next));
  const std::string_view second = tokens_.word_at(next);
  if (second == "options") return byte_at(text_, tokens_.skip_trivia(next + second.size())) == '{';
  return is_among(byte_at(text_, next), ":@") || second == "returns" || second == "locals" ||
         second == "throws";
}

bool Cursor::accept_pair(std::string_view pair) {
  if (!has_at(text_, here().begin, pair)) return false;
  take(2);
  return true;
}

void Cursor::fail_expecting(std::string_view what) const {
  const std::string_view last = text_of(previous());
  const bool is_short = last.size() <= 40 && last.find_first_of("\r\n") == last.npos;
  if (is_short) throw ReadError(previous(), concat("expected ", what, " after ", in_quotes(last)));
  throw ReadError({previous().end - 1, previous().end}, concat("expected ", what, " after this"));
}

Span Cursor::expect(char sign) {
  if (!at(sign)) fail_expecting(concat("'", sign, "'"));
  return take();
}

Name Cursor::expect_name(std::string_view what) {
  if (!at(TokenKind::Name)) fail_expecting(what);
  return take_name();
}

Name Cursor::expect_free_name(std::string_view what) {
  if (at_next_item()) fail_expecting(what);
  return expect_name(what);
}

Span Cursor::take_dotted_name() {
  const Span first = here();
  do {
    dotted_names_.push_back(expect_name("a name"));
  } while (accept('.'));
  return since(first);
}

Span Cursor::take_option_value() {
  if (at(TokenKind::Name) && all_of(spelling(), is_digit)) return take();
  return at('{') ? take_code() : at('\'') ? take_quoted() : take_dotted_name();
}

Span Cursor::take_on_line(char closer, std::string_view what) {
  const Span opener = here();
  std::size_t end = opener.end;
  for (; end < text_.size() && !is_line_break(text_[end]); ++end) {
    if (text_[end] == closer) return take_until(end + 1);
    if (text_[end] == '\\' && end + 1 < text_.size() && !is_line_break(text_[end + 1])) ++end;
  }
  // A `;` at the end of the line most likely still ends the rule.
  const std::string_view rest = trim(text_of(span_between(opener.begin, end)));
  take_until(opener.begin + rest.size() - (rest.ends_with(';') ? 1 : 0));
  throw ReadError(opener, concat("this ", what, " is not closed on its line"));
}

Span Cursor::take_code() {
  if (!at('{')) fail_expecting("'{'");
  const Span opener = here();
  const bool searches = unclosed_actions_ < max_unclosed_actions;
  const ActionEnd exact = searches ? action_end(text_, opener.begin) : ActionEnd();
  if (exact.end > 0 && exact.long_quote == 0) return take_until(exact.end);

  // Reading it as C shows where a half-typed action was meant to end.
  const std::size_t likely_end = code_.skip_braces(opener.begin, rules_resume);
  const auto fault = code_.take_fault();
  const bool is_stray = fault && fault->span.begin == exact.long_quote;
  if (exact.end > 0 && (exact.end == likely_end || !is_stray)) return take_until(exact.end);
  ++unclosed_actions_;
  const Span code = take_until(likely_end);
  if (fault) throw ReadError(fault->span, fault->message);
  if (!searches) return code;
  if (exact.long_quote == 0 || exact.long_quote >= code.end)
    throw ReadError(opener, "this '{' is not closed: } is missing");
  throw ReadError(span_between(exact.long_quote, exact.long_quote + 1),
                  "ANTLR takes this quote for the start of a string, which is not closed");
}

std::size_t Cursor::arguments_end(std::size_t at) const {
  if (byte_at(text_, at) != '[') return at;
  const std::string_view near = text_.substr(0, at + notation::max_token_size);
  CodeScanner code(near, HostLanguage::C);
  std::size_t depth = 0;
  for (std::size_t end = at; end < near.size();
       end = is_among(near[end], "\"'") ? code.skip(end) : end + 1) {
    if (near[end] == '[') ++depth;
    if (near[end] == ']' && --depth == 0) return end + 1;
  }
  return at;
}

Span Cursor::take_arguments() {
  if (!at('[')) fail_expecting("'['");
  const std::size_t end = arguments_end(here().begin);
  if (end > here().begin) return take_until(end);
  throw ReadError(take(), "this bracket is not closed; expected ']'");
}

}  // namespace lookahead::antlr4
