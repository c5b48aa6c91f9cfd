#include "analysis/explain/lookahead_depth.hpp"

#include <algorithm>

#include "analysis/explain/context_walk.hpp"

namespace lookahead {
namespace {

constexpr std::size_t most_pairs_measured = 1000;

/// Walks the tree of the words that can follow both actions, depth first.
struct CommonWords {
  /// Whether all that start with `word` end within the bound. If not, `word` is left as one that
  /// does not.
  bool end_within_bound() {
    longest = std::max(longest, word.size());
    if (word.size() == bound || (!word.empty() && word.back() == end_of_input)) return false;
    const ParseTable& table = graph.table();
    const WordMatcher matcher(table.grammar(), sets, table.automaton().useful, word, budget);
    for (const SymbolId token : candidates(matcher)) {
      if (!budget.spend()) break;
      if (!can_both_precede(graph, conflict, actions, matcher, token, budget)) continue;
      word.push_back(token);
      if (!end_within_bound()) return false;
      word.pop_back();
    }
    return true;
  }

  TokenSet candidates(const WordMatcher& matcher) const {
    if (word.empty()) return sets.first[conflict.token];
    const TokenSet after_first = tokens_after(graph, conflict, actions[0], matcher, budget);
    return after_first.intersection(tokens_after(graph, conflict, actions[1], matcher, budget));
  }

  StateGraph& graph;
  const Sets& sets;
  const Conflict& conflict;
  ActionPair actions;
  unsigned bound;
  Budget& budget;
  std::vector<SymbolId> word;
  std::size_t longest = 0;
};

}  // namespace

LookaheadDepth lookahead_depth(StateGraph& graph, const Sets& sets, const Conflict& conflict,
                               unsigned bound, Budget& budget) {
  if (graph.rank(conflict.state) == 0) return {};
  const std::vector<ActionPair> pairs = pairs_of(conflict.cell, most_pairs_measured);
  std::size_t longest = 0;
  for (const ActionPair actions : pairs) {
    CommonWords words{graph, sets, conflict, actions, bound, budget};
    if (!words.end_within_bound()) return {.common = words.word};
    if (budget.exhausted()) return {};
    longest = std::max(longest, words.longest);
  }
  if (pairs.size() == most_pairs_measured) return {};
  return {.k = longest + 1};
}

}  // namespace lookahead
