#include "analysis/reader/notation/statistics.hpp"

#include <algorithm>

#include "analysis/base/strings.hpp"
#include "analysis/reader/notation/characters.hpp"
#include "analysis/reader/notation/literals.hpp"

namespace lookahead::notation {
namespace {

constexpr std::size_t max_sample_size = 32'000;

class StatisticsGatherer {
 public:
  explicit StatisticsGatherer(std::string_view text) : text_(text) {}

  Statistics run() {
    bool starts_line = true;
    for (std::size_t at = space_end(text_, 0); at < text_.size();) {
      std::size_t end = comment_end(at, starts_line);
      if (end == at && starts_line) end = left_side_end(at);
      if (end == at) {
        end = token_end(at);
        last_ = text_[end - 1];
      }
      at = space_end(text_, end);
      starts_line = blanks_end(text_, end) < at;
    }
    close_rule();
    return seen_;
  }

 private:
  void close_rule() {
    if (seen_.rules > 0 && is_among(last_, ";.")) ++seen_.terminated_rules;
  }

  std::size_t comment_end(std::size_t at, bool starts_line) {
    const std::string_view rest = text_.substr(at);
    if (rest.starts_with("/*") || rest.starts_with("(*")) {
      const std::size_t close = rest.find(rest[0] == '/' ? "*/" : "*)", 2);
      if (close != std::string_view::npos && (starts_line || is_gap(rest, 2)))
        return at + close + 2;
    }
    if (rest.starts_with("//") || (rest[0] == '#' && !rest.starts_with("#x")) ||
        (starts_line && rest[0] == '%' && !is_percent_value(at))) {
      return end_of_line(text_, at);
    }
    // A terminator is followed by a comment, a rule or nothing. A `;` before prose is a comment.
    const std::size_t next = blanks_end(text_, at + 1);
    const std::size_t arrow = blanks_end(text_, word_end(text_, next));
    const bool is_prose =
        !is_gap(text_, next) && !is_among(text_[next], "(/#") && arrow_end(text_, arrow) == arrow;
    if (rest[0] != ';' || !(is_prose || (starts_line && seen_.rules == 0))) return at;
    ++seen_.semicolon_comments;
    return end_of_line(text_, at);
  }

  std::size_t left_side_end(std::size_t at) {
    const std::size_t digits = at + (is_among(text_[at], "[(") ? 1 : 0);
    const bool is_numbered = digits_end(text_, digits) > digits;
    const std::size_t name =
        is_numbered ? blanks_end(text_, char_end(text_, word_end(text_, digits))) : at;
    const std::size_t angle = angle_name_end(text_, name);
    const std::size_t name_end =
        primes_end(text_, std::max(angle, joined_word_end(text_, name, "-. ")));
    const std::size_t arrow = space_end(text_, name_end);
    const std::size_t end = arrow_end(text_, arrow);
    if (name_end == name || end == arrow) return at;
    close_rule();
    const std::string_view written = text_.substr(arrow, end - arrow);
    ++seen_.rules;
    if (written == "=") ++seen_.equals_rules;
    if (written == ":=") ++seen_.assigning_rules;
    if (written != "::=" && written != "=" && written != ":" && written != ":=")
      ++seen_.arrow_rules;
    if (angle > name) ++seen_.angle_rules;
    if (written == "=" && byte_at(text_, end) == '/' && is_gap(text_, end + 1)) ++seen_.added_rules;
    last_ = '|';
    return end;
  }

  bool is_percent_value(std::size_t at) const {
    const char base = byte_at(text_, at + 1);
    const char first = byte_at(text_, at + 2);
    return is_among(base, "xdb") ? is_digit(first) || is_upper(first)
                                 : is_among(base, "si") && first == '"';
  }

  std::size_t token_end(std::size_t at) {
    if (const std::size_t end = quoted_end(text_, at); end > at) {
      ++seen_.quoted;
      return end;
    }
    if (const std::size_t end = evident_class_end(text_, at); end > at) {
      if (is_among(text_[at + 1], "^#")) ++seen_.codes_and_negations;
      return end;
    }
    const bool can_be_pattern = last_ == '|';
    const std::size_t end = std::max({angle_name_end(text_, at), joined_word_end(text_, at, "-"),
                                      can_be_pattern ? pattern_end(text_, at) : at});
    if (end > at) return primes_end(text_, end);
    count_sign(at);
    return char_end(text_, at);
  }

  void count_sign(std::size_t at) {
    const char sign = text_[at];
    const char before = byte_at(text_, at - 1);
    const char after = byte_at(text_, at + 1);
    const bool starts_operand = is_word_char(after) || is_among(after, "(\"%");
    if (sign == '|') {
      ++seen_.bars;
    } else if (sign == ',') {
      ++seen_.commas;
    } else if (sign == '/') {
      ++seen_.slashes;
    } else if (sign == '[' || sign == '{') {
      ++seen_.brackets;
    } else if (sign == '#') {
      ++seen_.codes_and_negations;
    } else if ((sign == '%' && is_percent_value(at)) ||
               (sign == '*' && starts_operand &&
                (is_space(before) || is_digit(before) || is_among(before, "([")))) {
      ++seen_.prefixes;
    } else if (is_among(sign, "*+?") && !is_space(before) && !starts_operand) {
      ++seen_.suffixes;
    } else if (is_among(sign, "+=<>:&^") || (sign == '*' && !is_digit(last_))) {
      ++seen_.bare_tokens;
    }
  }

  std::string_view text_;
  Statistics seen_;
  char last_ = 0;  ///< The last byte of the last token, or a bar after an arrow.
};

}  // namespace

Statistics gather_statistics(std::string_view text) {
  // Text from a web page may have a no-break space for each blank.
  text = text.substr(0, max_sample_size);
  std::string sample;
  for (std::size_t at = 0; at < text.size(); at = char_end(text, at)) {
    const bool is_wide_blank = !is_space(text[at]) && is_gap(text, at);
    sample += is_wide_blank ? " " : text.substr(at, char_end(text, at) - at);
  }
  return StatisticsGatherer(sample).run();
}

}  // namespace lookahead::notation
