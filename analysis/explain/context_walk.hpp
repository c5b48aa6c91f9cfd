#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analysis/explain/actions.hpp"
#include "analysis/explain/state_graph.hpp"
#include "analysis/explain/word_matcher.hpp"

namespace lookahead {

// These walk from a conflict down through every stack that can lie under it, and ask what input
// each action can be followed by there. Precedence counts for the stack, but not for that input.
// Where the budget runs out, the result says nothing.

/// The items that an action is part of, innermost first. The first has its dot at the conflict, and
/// each other one before the left side of the last.
using ItemChain = std::vector<Item>;

/// A chain for each of one or two actions, over one stack and up to one nonterminal, in which the
/// conflict's token follows. No chain uses one of `avoided`, which is ascending.
std::optional<std::vector<ItemChain>> find_context(StateGraph& graph, const Sets& sets,
                                                   const Conflict& conflict,
                                                   std::span<const Action> actions, Budget& budget,
                                                   std::span<const ProductionId> avoided = {});

/// The states under such chains, bottom first; only the conflict's own if there are none.
std::vector<StateId> find_common_stack(StateGraph& graph, const Sets& sets,
                                       const Conflict& conflict, ActionPair actions,
                                       Budget& budget);

/// Whether on one and the same stack both actions can be followed by the word and then `token`.
bool can_both_precede(StateGraph& graph, const Conflict& conflict, ActionPair actions,
                      const WordMatcher& word, SymbolId token, Budget& budget);

/// The tokens that can come after the action and the word, on any stack.
TokenSet tokens_after(StateGraph& graph, const Conflict& conflict, Action action,
                      const WordMatcher& word, Budget& budget);

}  // namespace lookahead
