#pragma once

#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "analysis/model/node.hpp"
#include "analysis/text/escapes.hpp"

namespace lookahead {

constexpr Limit regex_size_limit{50'000, "characters and operators in one pattern"};

/// A pattern that is wrong, or that no finite automaton can match. The message says why.
struct BadPattern : std::runtime_error {
  using std::runtime_error::runtime_error;
};

constexpr EscapeSyntax flex_escapes{
    .simple = "abfnrtv", .hexadecimal = "x", .octal = "01234567", .allows_fewer_digits = true};

using FlexDefinitions = std::map<std::string, std::string, std::less<>>;

struct RegexOptions {
  bool ignore_case = false;
  /// Given for Flex's syntax, which has "quoted text", {names} and no shorthands such as `\d`.
  const FlexDefinitions* flex = nullptr;
};

/// Made of Choice, Sequence, Repeat and CharClass nodes, and `end_of_text`.
struct Regex {
  Node body;
  std::optional<Node> trailing;  ///< Must follow, but is not taken: `a/b`, `a(?=b)` or `a$`.
  bool at_line_start = false;
  /// A Flex pattern with an escape such as `\xE2`. Each of its characters stands for one byte.
  bool is_of_bytes = false;
};

/// Throws `BadPattern` and `LimitExceeded`.
Regex parse_regex(std::string_view text, const RegexOptions& options = {});

Node chars_node(CharSet chars);
/// ANTLR's `EOF` in a token rule.
Node end_of_text();

}  // namespace lookahead
