// The right-hand sides of a rule as one finite automaton, in which other rules are either calls or
// are written out. Recursion at the left or right end becomes a loop, so `l: l ',' x | x` and
// `l: x ',' l | x` both give x (',' x)*. Any other recursion stays a call.
//
// The automaton is made for one LR state, and has only the paths that break no ban. As a reduction
// is banned by the token after it, it leaves a guard: an empty edge that restricts the next token.
//
// M.-J. Nederhof, "Practical Experiments with Regular Approximation of Context-Free Languages",
// 2000, has the construction for grammars that are not self-embedding.

#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "analysis/compare/grouping.hpp"

namespace lookahead::diff {

enum class BodyNodeId : std::uint32_t {};
constexpr BodyNodeId body_entry{0};
constexpr BodyNodeId body_exit{1};

/// A hash of the items that lead to one use of a rule. It stays the same if others are written out.
using UseKey = std::uint64_t;

struct BodyEdge {
  BodyNodeId to{};
  std::optional<SymbolId> symbol;  ///< A token or a call; none for an empty edge.
  StateId state{};                 ///< In which the call starts.
  UseKey use = 0;
  /// The next token is always one of these, if they are given.
  const TokenSet* lookaheads = nullptr;
  TokenSet banned;  ///< The parser never takes this edge before one of these.
};

struct BodyAutomaton {
  IdVector<BodyNodeId, std::vector<BodyEdge>> edges;

  // What writing rules out has hidden, which the proof needs in order to speak of grouping.
  bool hides_operator = false;
  bool hides_matched_rule = false;
  bool hides_ban_on_twin = false;
};

struct BodySetting {
  const Matching& matching;
  const Grouping& grouping;
  Side side;
  /// It is asked only about rules with a partner. The others are always written out.
  std::function<bool(SymbolId rule, UseKey use)> is_written_out;
  bool skips_ends = false;  ///< The tokens for the end of input are left out.
  Budget& budget;
};

// Each gives nothing if there is no such automaton, or the budget runs out.

/// Of some productions of one rule.
std::optional<BodyAutomaton> automaton_of_productions(const BodySetting& setting, StateId state,
                                                      std::span<const ProductionId> productions);
/// Of a rule, which is written out itself.
std::optional<BodyAutomaton> automaton_of_rule(const BodySetting& setting, StateId state,
                                               SymbolId rule);
/// Of a whole input that is derived from one of these.
std::optional<BodyAutomaton> automaton_of_input(const BodySetting& setting,
                                                std::span<const SymbolId> starts);

}  // namespace lookahead::diff
