#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace lookahead {

/// Which token gives its precedence to an alternative that names none.
enum class PrecedenceSource : std::uint8_t { LastToken, FirstRankedToken };

/// How a generator builds its LR table and applies precedence to it.
struct LrTraits {
  PrecedenceSource precedence_source = PrecedenceSource::LastToken;
  /// Precedence settles a shift against several reductions only if all of them give way alike.
  bool reductions_yield_together = false;
  /// Precedence also chooses between two reductions.
  bool ranks_reductions = false;
  /// States that only a discarded shift leads to still count.
  bool keeps_unreachable_states = false;
  /// The option by which a file asks for that; empty if there is none.
  std::string_view keep_unreachable_option;
  /// The options by which a file asks for a parser that follows every action of a conflict.
  std::array<std::string_view, 2> glr_options;
  /// The annotations by which such a parser chooses between two trees.
  std::array<std::string_view, 2> glr_tie_breakers;
  /// The directives by which the parser takes one token for another, which its table does not show.
  std::array<std::string_view, 2> token_fallbacks;
  /// The state after the end of input counts, and has a number.
  bool counts_final_state = false;
  /// States are numbered shifts first, with the tokens in the order of their declarations.
  bool orders_tokens_by_declaration = false;
  bool operator==(const LrTraits&) const = default;
};

/// What generic code may ask about a dialect. Each default is what a textbook would assume, so a
/// dialect has only the behaviour that it states.
struct DialectTraits {
  /// The program that makes a parser of the file, for messages. Empty for a mere notation.
  std::string_view generator;
  /// That program builds an LR table, and settles each conflict by precedence or by default.
  bool generates_lr_parser = false;

  /// A name that starts with a capital is a token, and any other is a rule.
  bool case_marks_tokens = false;
  /// The token that error recovery shifts, which needs no declaration; empty if there is none.
  std::string_view error_token;
  /// The token that a rule writes for the end of input; empty if there is none.
  std::string_view end_token = "$";
  /// How reports spell the end of input.
  std::string_view end_marker = "$";

  /// Groups, options and loops suit the dialect's parsers as they stand.
  bool prefers_ebnf_operators = true;
  /// An action inside an alternative is an empty rule of its own, and counts in `$n`.
  bool mid_rule_actions_are_symbols = false;
  /// In a left-recursive rule, an earlier alternative binds more tightly.
  bool precedence_by_order = false;
  /// Tokens and alternatives can be given a precedence.
  bool declares_precedence = false;
  /// Reports show a token by its alias, if it has one.
  bool shows_aliases = false;
  /// Naming a token as an alternative's precedence declares it.
  bool precedence_marks_declare = false;
  /// The token rules are the whole scanner, so text that none matches is an error.
  bool token_rules_are_complete = false;
  /// Blanks are characters like any other, and never separate tokens.
  bool blanks_are_significant = false;
  /// The scanner is usually a Flex file beside the grammar.
  bool has_flex_scanner = false;
  LrTraits lr;

  /// Whether the file has code, declarations and a scanner of its own.
  constexpr bool has_generator() const { return !generator.empty(); }
  bool is_error_token(std::string_view name) const { return !name.empty() && name == error_token; }
};

}  // namespace lookahead
