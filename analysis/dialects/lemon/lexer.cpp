#include <span>

#include "analysis/dialects/lemon/dialect.hpp"
#include "analysis/reader/lexer.hpp"
#include "analysis/reader/sections.hpp"

namespace lookahead::lemon {
namespace {

bool grammar_resumes(std::string_view text, std::size_t open, std::size_t at) {
  const std::string_view line = text.substr(at, end_of_line(text, at) - at);
  return declarations_resume(text, open, at) ||
         (is_lower(line[0]) && line.find("::=") < line.find('"'));
}

class Lexer : public BasicLexer<Lexer> {
 public:
  Lexer(std::string_view text, std::span<const Span> excluded, Document& document)
      : BasicLexer(text, document), excluded_(excluded) {}

  std::size_t space_end(std::size_t at) {
    while (!excluded_.empty() && excluded_[0].begin < at) excluded_ = excluded_.subspan(1);
    const std::size_t end =
        BasicLexer::space_end(at, excluded_.empty() ? text_.size() : excluded_[0].begin);
    constexpr std::string_view no_break_space = "\u00A0";
    if (const std::size_t found = text_.substr(0, end).find(no_break_space, at);
        found != text_.npos) {
      document_.problems.push_back(
          {Code::SyntaxError, Severity::Warning, span_between(found, found + no_break_space.size()),
           "this looks like a blank, but is a character that Lemon refuses"});
    }
    return end;
  }

  std::size_t comment_end(std::size_t at) {
    if (!excluded_.empty() && excluded_[0].begin == at) return excluded_[0].end;
    if (has(at, "//")) return end_of_line(text_, at);
    const std::size_t end = has(at, "/*") ? code_.skip(at) : at;
    return end > at + 1 ? end : at;
  }

  Match match(std::size_t at) {
    const char c = text_[at];
    if (is_word_char(c)) return {TokenKind::Name, plain_word_end(text_, at)};
    if (c == '%') return {TokenKind::Directive, plain_word_end(text_, at + 1)};
    if (c == '{') return {TokenKind::Code, code_.skip_braces(at, grammar_resumes)};
    if (has(at, "::=")) return {TokenKind::Arrow, at + 3};
    if (c != '"' && !has(at, "/*")) return {TokenKind::Sign, at + 1};
    if (const std::size_t end = c == '"' ? code_.skip(at) : at; end > at + 1)
      return {TokenKind::String, end};
    return {TokenKind::Invalid, end_of_line(text_, at)};
  }

 private:
  std::span<const Span> excluded_;  ///< Those that have not been passed.
};

}  // namespace

std::vector<Token> tokenize(std::string_view text, const std::vector<Span>& excluded,
                            Document& document, const Cancellation& stop) {
  std::string active(text);
  for (const Span span : excluded) blank_out(active, span);
  return Lexer(active, excluded, document).tokenize(stop);
}

}  // namespace lookahead::lemon
