#pragma once

#include <cstddef>
#include <string_view>

#include "analysis/reader/lexer.hpp"

namespace lookahead::yacc {

std::size_t name_end(std::string_view text, std::size_t at);

/// A name before a colon is a RuleName, which is how a rule without `;` is seen to end. A String
/// may be `_("translated")`.
class Lexer : public BasicLexer<Lexer> {
 public:
  using BasicLexer::BasicLexer;

  /// In rules, other lines show where unclosed code was meant to end.
  void enter_rules() { in_rules_ = true; }

  Match match(std::size_t at);
  std::size_t space_end(std::size_t at) const { return bytes_end(text_, at, is_space); }
  std::size_t comment_end(std::size_t at);
  void add_comment(Span comment);

 private:
  std::size_t label_end(std::size_t open);
  Match unclosed_word(std::size_t at, std::string_view what, std::string_view closer);
  Match match_word(std::size_t at);
  Match match_quoted(std::size_t at, std::size_t open);
  Match match_type(std::size_t open);
  Match match_percent(std::size_t at);
  Match match_code(TokenKind kind, std::size_t open);

  bool in_rules_ = false;
};

}  // namespace lookahead::yacc
