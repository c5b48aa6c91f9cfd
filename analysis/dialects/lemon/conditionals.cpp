#include <algorithm>
#include <optional>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/lemon/dialect.hpp"
#include "analysis/reader/scanning.hpp"

namespace lookahead::lemon {
namespace {

/// Lemon gives `&&` and `||` the same precedence and groups them to the right.
class Condition {
 public:
  Condition(std::string_view text, const std::vector<std::string>& defines)
      : rest_(text), defines_(defines) {}

  /// Empty if it is malformed.
  std::optional<bool> value() {
    const bool value = chain(0);
    return is_well_formed_ && trim(rest_).empty() ? std::optional(value) : std::nullopt;
  }

 private:
  bool accept(std::string_view sign) {
    rest_ = trim(rest_);
    if (!rest_.starts_with(sign)) return false;
    rest_.remove_prefix(sign.size());
    return true;
  }

  bool chain(unsigned depth) {
    std::optional<bool> decided;
    while (true) {
      const bool value = term(depth);
      const bool is_or = accept("||");
      if (!is_or && !accept("&&")) return decided.value_or(value);
      if (!decided && value == is_or) decided = value;
    }
  }

  bool term(unsigned depth) {
    bool negated = false;
    while (accept("!")) negated = !negated;
    if (depth < nesting_limit.max && accept("(")) {
      const bool value = chain(depth + 1);
      is_well_formed_ = accept(")") && is_well_formed_;
      return value != negated;
    }
    const std::string_view name = rest_.substr(0, plain_word_end(rest_, 0));
    rest_.remove_prefix(name.size());
    is_well_formed_ = is_well_formed_ && !name.empty() && is_letter(name[0]);
    return contains(defines_, name) != negated;
  }

  std::string_view rest_;
  const std::vector<std::string>& defines_;
  bool is_well_formed_ = true;
};

}  // namespace

std::vector<Span> find_excluded(std::string_view text, const std::vector<std::string>& defines,
                                std::vector<Problem>& problems) {
  const auto holds = [&](std::string_view keyword, Span line) {
    const std::string_view rest = text_in(text, line).substr(keyword.size());
    const std::size_t comment = std::min(rest.find("//"), rest.find("/*"));
    const auto value = Condition(rest.substr(0, comment), defines).value();
    if (value && !rest.starts_with(' ')) {
      problems.push_back(
          {.span = line, .message = concat("a space must follow ", in_quotes(keyword))});
    } else if (value && comment != rest.npos) {
      problems.push_back(
          {.severity = Severity::Warning,
           .span = span_between(line.begin + keyword.size() + comment, line.end),
           .message = "only old versions of Lemon take a comment after a condition"});
    }
    if (value) return *value != (keyword == "%ifndef");
    problems.push_back(
        {.span = line,
         .message = concat("expected names joined by '&&', '||', '!' and brackets after ",
                           in_quotes(keyword))});
    return true;
  };
  std::vector<Span> excluded;
  std::vector<Span> lines_while_off;  // The first of them switched the text off.
  std::size_t off_depth = 0;
  for (std::size_t at = text.find('%'); at != text.npos; at = text.find('%', at + 1)) {
    if (at > 0 && !is_line_break(text[at - 1])) continue;
    const Span line = span_between(at, end_of_line(text, at));
    const std::string_view keyword = text.substr(at, plain_word_end(text, at + 1) - at);
    const bool opens = keyword == "%if" || keyword == "%ifdef" || keyword == "%ifndef";
    if (!opens && keyword != "%else" && keyword != "%endif") continue;
    if (off_depth > 0) {
      if (opens) ++off_depth;
      if (keyword == "%endif" || (keyword == "%else" && off_depth == 1)) --off_depth;
      lines_while_off.push_back(line);
      if (off_depth == 0) excluded.push_back(cover(lines_while_off[0], line));
    } else if (keyword == "%else" || (opens && !holds(keyword, line))) {
      off_depth = 1;
      lines_while_off = {line};
    } else {
      excluded.push_back(line);
    }
  }
  if (off_depth == 0) return excluded;
  // Only the directives are left out, so that the rest of the file is still analysed.
  problems.push_back({.span = lines_while_off[0], .message = "this has no '%endif'"});
  append(excluded, lines_while_off);
  return excluded;
}

}  // namespace lookahead::lemon
