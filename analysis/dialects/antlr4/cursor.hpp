#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "analysis/reader/lexer.hpp"
#include "analysis/reader/token_cursor.hpp"

namespace lookahead::antlr4 {

/// A token is a Name, which may be a number, or else one character. What a quote or a bracket
/// starts depends on where it stands, so the Cursor takes the rest when the reader asks for it.
class Lexer : public BasicLexer<Lexer> {
 public:
  using BasicLexer::BasicLexer;

  Match match(std::size_t at) const;
  std::size_t space_end(std::size_t at) const;
  std::size_t comment_end(std::size_t at);
  void add_comment(Span comment);
  /// Empty unless a Name is at `at`.
  std::string_view word_at(std::size_t at) const;

 private:
  BlockComments blocks_{"*/"};
};

class Cursor : public TokenCursor<Lexer> {
 public:
  Cursor(std::string_view text, Offset start, Document& document, const Cancellation& stop);

  /// Whether `sign` comes after the token here.
  bool is_before(char sign) { return byte_at(text_, tokens_.skip_trivia(here().end)) == sign; }
  /// Whether `options {`, `tokens {` or the like is here.
  bool at_block(std::string_view keyword) { return at(keyword) && is_before('{'); }
  /// Whether the start of a rule or `mode X;` is here, which no body can hold.
  bool at_next_item();
  /// Takes a sign of two characters, such as `->`.
  bool accept_pair(std::string_view pair);

  // These throw `ReadError`, after passing what is left open.
  Span expect(char sign);
  Name expect_name(std::string_view what);
  /// The name must not be the start of the next item.
  Name expect_free_name(std::string_view what);
  Span take_dotted_name();
  /// Code, quoted text or a dotted name.
  Span take_option_value();
  Span take_quoted() { return take_on_line(text_[here().begin], "quote"); }
  Span take_char_set() { return take_on_line(']', "set"); }
  Span take_code();
  Span take_arguments();
  [[noreturn]] void fail_expecting(std::string_view what) const;

  /// The parts of the dotted names that were taken.
  const std::vector<Name>& dotted_names() const { return dotted_names_; }

 private:
  Span take_on_line(char closer, std::string_view what);
  std::size_t arguments_end(std::size_t at) const;

  CodeScanner code_;
  std::vector<Name> dotted_names_;
  unsigned unclosed_actions_ = 0;
};

}  // namespace lookahead::antlr4
