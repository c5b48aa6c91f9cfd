#pragma once

#include <cstddef>
#include <string_view>

namespace lookahead::notation {

/// Counts of the punctuation at the start of a text, outside comments and quotes. The dialects of
/// the BNF family are recognised by them.
struct Statistics {
  std::size_t rules = 0;             ///< Lines that start a rule.
  std::size_t arrow_rules = 0;       ///< Those with `->`, `→` and the like.
  std::size_t equals_rules = 0;      ///< Those with `=`.
  std::size_t assigning_rules = 0;   ///< Those with `:=`.
  std::size_t angle_rules = 0;       ///< Those whose name is in angle brackets.
  std::size_t terminated_rules = 0;  ///< Those that end with `;` or `.`.
  std::size_t added_rules = 0;       ///< Those with `=/`.

  std::size_t quoted = 0;
  std::size_t bars = 0;
  std::size_t commas = 0;
  std::size_t slashes = 0;
  std::size_t brackets = 0;             ///< `[` and `{`.
  std::size_t prefixes = 0;             ///< `1*x`, `%x41`, `%s"a"`
  std::size_t suffixes = 0;             ///< `x*`, `(x)?`
  std::size_t bare_tokens = 0;          ///< Signs that no EBNF would leave unquoted.
  std::size_t codes_and_negations = 0;  ///< `#x20`, `[^x]`
  std::size_t semicolon_comments = 0;

  bool is_most(std::size_t count) const { return count * 2 > rules; }
};

Statistics gather_statistics(std::string_view text);

}  // namespace lookahead::notation
