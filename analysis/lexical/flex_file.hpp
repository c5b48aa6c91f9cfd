#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/lexical/regex.hpp"

namespace lookahead {

struct FlexRule {
  std::uint32_t line = 0;               ///< From 0.
  std::vector<std::string> conditions;  ///< All in which it is active; INITIAL is "".
  std::string_view pattern;
  std::string_view action;

  bool is_for_end() const { return pattern == "<<EOF>>"; }
};

/// The parts of a Flex file. They point into its text.
struct FlexFile {
  FlexDefinitions definitions;
  std::vector<std::string> conditions{""};
  std::vector<FlexRule> rules;
  std::vector<std::string_view> code;  ///< The C code before and after the rules.
  std::string prologue;                ///< The code among the rules that is no action.
  bool ignore_case = false;
};

FlexFile read_flex_file(std::string_view text);

/// The next word, number, literal or other character of C code, which is taken from `code`.
/// Comments and blanks are passed over; line ends are not. Empty at the end.
std::string_view take_c_token(std::string_view& code);

}  // namespace lookahead
