#pragma once

#include <optional>
#include <span>

#include "analysis/rewrite/core/editable_grammar.hpp"

// The rewrites that keep a grammar's sentences. Each changes `only` that rule, or the whole
// grammar if it is null, and throws `Refusal` or `LimitExceeded` where it cannot.

namespace lookahead::rewrite {

enum class Prefixes {
  Written,  ///< Only those that alternatives spell alike.
  Hidden,   ///< Also those behind a rule or a group, where unfolding it separates the alternatives.
};

/// `a b | a c` becomes `a (b | c)`, with a new rule where there are no groups.
void left_factor(EditableGrammar& grammar, EditableRule* only,
                 Prefixes prefixes = Prefixes::Hidden);

/// Removes direct, indirect and hidden recursion. `only` brings in the rules that it recurs
/// through.
void remove_left_recursion(EditableGrammar& grammar, EditableRule* only);

/// Puts a rule's alternatives wherever it is used, and removes it. For the whole grammar, each
/// rule that is used once.
void inline_rule(EditableGrammar& grammar, EditableRule* only);
/// Does so within `caller` only, and removes the rule if that was its last use.
void inline_rule_into(EditableGrammar& grammar, EditableRule& rule, EditableRule& caller);

/// Leaves the inlining to the generator. False if the file has no way to ask for that.
bool mark_inline(EditableGrammar& grammar, EditableRule& rule);

/// Removes unproductive and unreachable rules, and tokens that no rule or code names.
void remove_useless(EditableGrammar& grammar, EditableRule* only);
/// The same, but it leaves the tokens.
void remove_useless_rules(EditableGrammar& grammar);
void remove_unused_token(EditableGrammar& grammar, const Name& token);
/// Removes the alternative at `place`, which repeats another one or is just the rule itself.
void remove_redundant_alternative(EditableGrammar& grammar, EditableRule& rule, Span place);

/// Afterwards only a start rule can be empty, and then no rule uses it.
void remove_epsilon(EditableGrammar& grammar, EditableRule* only);

/// `e → e + e | e * e | x` becomes one rule for each level of precedence.
void stratify(EditableGrammar& grammar, EditableRule* only);

/// `s → if s | if s else s | x` becomes a rule for matched statements and one for open ones.
void split_dangling_else(EditableGrammar& grammar, EditableRule& rule);

/// Groups, options and loops become rules.
void to_bnf(EditableGrammar& grammar, EditableRule* only);
/// Recursion at either end becomes a loop, and ε an option. The dialect must have those.
void to_ebnf(EditableGrammar& grammar, EditableRule* only);

/// Each alternative is two rules or one token; or ε, in a start rule that none uses.
void to_chomsky_form(EditableGrammar& grammar);
/// Each alternative is a token and then rules; or ε, in a start rule that none uses.
void to_greibach_form(EditableGrammar& grammar);

/// Uses `kept` for `twin`, which must have the same alternatives, and removes that.
void merge_rules(EditableGrammar& grammar, EditableRule& kept, EditableRule& twin);

/// What stays at the uses of a rule whose cases are split off.
enum class Keep { Cases, Rest, Both };

struct CaseSplit {
  std::vector<NodeId> cases;  ///< Alternatives of one rule.
  /// Alternatives of one symbol each, which lead from that rule up to the one at the uses.
  std::vector<NodeId> chain;
  std::vector<NodeId> uses;  ///< Elements.
  Keep keep = Keep::Both;
  std::string_view role = "other";  ///< For the name of a rule that holds the rest.
};

/// Only `Keep::Both` is sure to keep the language. For the others the caller must know that it
/// does.
void split_cases(EditableGrammar& grammar, const CaseSplit& split);
/// Removes the alternatives that are what writing out the cases would give, actions and all, and
/// so lose nothing. Refuses if there is none.
void remove_written_out_cases(EditableGrammar& grammar, const CaseSplit& split);
/// Removes an alternative that the caller knows to be covered, with the rules that only it used.
void remove_covered_alternative(EditableGrammar& grammar, NodeId id);

/// `l: x ',' l | x` becomes `l: l ',' x | x`, or the reverse.
void turn_list(EditableGrammar& grammar, EditableRule& rule);
/// `s: l ';'` with `l: x | x ',' l` becomes `s: l` with `l: x ';' | x ',' l`.
void absorb_follower(EditableGrammar& grammar, EditableRule& caller, NodeId use);
/// `(',' x)* ','?` becomes `t`, with `t → (',' (x t)?)?`.
void recur_instead_of_loop(EditableGrammar& grammar, EditableRule& rule, NodeId loop);
/// Puts a token before an element, which changes the language.
void insert_separator(EditableGrammar& grammar, EditableRule& rule, NodeId before,
                      const Name& token);

/// Writes out the rules through which `rule` begins with itself, each in the place of its call, and
/// moves code that comes before a recursive call behind it.
void make_recursion_direct(EditableGrammar& grammar, EditableRule& rule);

/// Makes one rule of mid-rule actions that are alike, perhaps with all that comes before them.
void share_action(EditableGrammar& grammar, std::span<const NodeId> actions, bool with_prefix);

/// Makes a rule of the elements, or the whole alternatives, that `selection` covers.
void extract_rule(EditableGrammar& grammar, Span selection);
/// Whether `selection` covers any.
bool can_extract(const Document& document, Span selection);

// These settle conflicts by declarations. Alternatives are given by their written ids.

/// A token that can come right after an operand.
struct OperatorToken {
  enum class Kind { Infix, Postfix, Operand };  ///< `Operand` starts the second `e` of `e e`.

  Name name;
  Kind kind = Kind::Infix;
};

/// What to do with an infix operator whose level nothing tells.
enum class UnknownOperators { Leave, Guess };

/// Gives the tokens, and the alternatives that they meet, whatever precedence they lack, in the
/// usual order. `associativity` overrides the usual one.
void declare_precedence(EditableGrammar& grammar, std::span<const OperatorToken> tokens,
                        std::span<const NodeId> alternatives,
                        std::optional<Associativity> associativity = {},
                        UnknownOperators unknown = UnknownOperators::Guess);

/// Declares one infix operator to bind more tightly than another. Refuses if the usual order tells.
void order_operators(EditableGrammar& grammar, const Name& looser, const Name& tighter);

/// Where a token that has no precedence gets one. It holds in all the token's conflicts.
enum class TokenLevel { Low, High };

/// Makes the parser shift the tokens rather than end the alternatives.
void prefer_shift(EditableGrammar& grammar, std::span<const Name> tokens,
                  std::span<const NodeId> alternatives, TokenLevel level = TokenLevel::Low);
/// Makes it end the alternatives instead.
void prefer_reduction(EditableGrammar& grammar, std::span<const Name> tokens,
                      std::span<const NodeId> alternatives);
/// Makes it end the first of the alternatives rather than the others, where precedence can say so.
void rank_reductions(EditableGrammar& grammar, std::span<const NodeId> alternatives);

/// Gives `'-' e` a %prec, so that it no longer binds like `e '-' e`.
void rank_unary_operator(EditableGrammar& grammar, NodeId alternative);

}  // namespace lookahead::rewrite
