#include "analysis/dialects/yacc/unexpanded.hpp"

#include "analysis/base/ranges.hpp"
#include "analysis/reader/scanning.hpp"
#include "analysis/text/lines.hpp"

namespace lookahead::yacc {
namespace {

std::string_view preprocessor_keyword(std::string_view text, std::size_t hash) {
  const std::size_t begin = bytes_end(text, hash + 1, is_blank);
  return text.substr(begin, plain_word_end(text, begin) - begin);
}

}  // namespace

std::size_t unexpanded_end(std::string_view text, std::size_t at) {
  if (byte_at(text, at) == '@') {
    const std::size_t close = plain_word_end(text, at + 1);
    return close > at + 1 && byte_at(text, close) == '@' ? close + 1 : at;
  }
  static const std::vector<std::string_view> keywords =
      split("if ifdef ifndef elif else endif define undef include pragma error", ' ');
  if (byte_at(text, at) != '#' || !starts_line(text, at) ||
      !contains(keywords, preprocessor_keyword(text, at))) {
    return at;
  }
  std::size_t end = end_of_line(text, at);
  while (end < text.size() && text[end - 1] == '\\')
    end = end_of_line(text, end + (has_at(text, end, "\r\n") ? 2 : 1));
  return end;
}

std::optional<Span> find_unexpanded(const Document& document, std::string_view text) {
  const Span* found = find_first(
      document.comments, [&](Span each) { return unexpanded_end(text, each.begin) > each.begin; });
  return found == nullptr ? std::nullopt : std::optional(*found);
}

Problem unexpanded_problem(std::string_view text, Span span) {
  if (text[span.begin] == '@') {
    return {.span = span,
            .message = concat(in_quotes(clip(text_in(text, span), 60)),
                              " makes this file a template for configure or CMake; check the "
                              "grammar that is made of it")};
  }
  const std::string_view keyword = preprocessor_keyword(text, span.begin);
  return {
      .span = span,
      .message = concat("'#", keyword, "' is for the C preprocessor, which Bison does not run; ",
                        keyword.starts_with("if") ? "check the preprocessor's output"
                                                  : "C code belongs between '%{' and '%}'")};
}

}  // namespace lookahead::yacc
