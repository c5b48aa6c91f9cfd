// Finds a shortest sentence of each symbol, as Dijkstra's algorithm finds shortest paths. A token
// has length 1. Once all the symbols of a production have their lengths, it is queued with their
// sum, and the first production of a rule to leave the queue is that rule's best. In
// `e: e '+' e | NUM`, the second alternative gives `e` length 1 before the first is even queued.
//
// D. E. Knuth, "A generalization of Dijkstra's algorithm", 1977.

#include "analysis/grammar/shortest.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <queue>
#include <tuple>

namespace lookahead {
namespace {

/// Ordered so that real input beats recovery, short beats long, and shallow beats deep.
struct SentenceCost {
  bool needs_recovery = false;
  std::uint64_t length = 0;
  std::uint64_t unpreferred = 0;
  std::uint32_t height = 0;
  auto operator<=>(const SentenceCost&) const = default;
};

}  // namespace

std::uint64_t Shortest::length_of(std::span<const SymbolId> symbols) const {
  std::uint64_t total = 0;
  for (const SymbolId symbol : symbols) {
    if (length[symbol] == no_length) return no_length;
    total = std::min(total + length[symbol], huge_length);
  }
  return total;
}

Shortest find_shortest(const Grammar& grammar, const TokenSet& avoided, const TokenSet& preferred) {
  Shortest shortest{IdVector<SymbolId, std::uint64_t>(grammar.symbol_count(), no_length),
                    IdVector<SymbolId, ProductionId>(grammar.symbol_count())};
  using Candidate = std::pair<SentenceCost, ProductionId>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue;
  IdVector<ProductionId, SentenceCost> cost(grammar.production_count());
  IdVector<ProductionId, std::size_t> unsettled(grammar.production_count());

  // Of hundreds of keywords in one rule, only those that beat the ones before need be queued.
  IdVector<SymbolId, std::optional<ProductionId>> best_queued(grammar.symbol_count());
  const auto offer = [&](ProductionId production) {
    std::optional<ProductionId>& best = best_queued[grammar.lhs(production)];
    if (best && std::tie(cost[*best], *best) < std::tie(cost[production], production)) return;
    best = production;
    queue.emplace(cost[production], production);
  };
  const auto settle = [&](SymbolId symbol, SentenceCost settled) {
    shortest.length[symbol] = settled.length;
    for (const Item use : grammar.uses_of(symbol)) {
      SentenceCost& total = cost[use.production];
      total = {total.needs_recovery || settled.needs_recovery,
               std::min(total.length + settled.length, huge_length),
               std::min(total.unpreferred + settled.unpreferred, huge_length),
               std::max(total.height, settled.height + 1)};
      if (--unsettled[use.production] == 0) offer(use.production);
    }
  };

  for (const ProductionId production : grammar.productions()) {
    unsettled[production] = grammar.rhs(production).size();
    if (unsettled[production] == 0) offer(production);
  }
  for (const SymbolId token : grammar.tokens()) {
    settle(token, {grammar.role(token) == Role::Error || grammar.role(token) == Role::Gap,
                   avoided.contains(token) ? avoided_token_length : 1,
                   preferred.contains(token) ? 0U : 1U, 0});
  }
  while (!queue.empty()) {
    const auto [best, production] = queue.top();
    queue.pop();
    const SymbolId lhs = grammar.lhs(production);
    if (shortest.length[lhs] != no_length) continue;
    shortest.production[lhs] = production;
    settle(lhs, best);
  }
  return shortest;
}

TreeNodeId add_shortest_tree(Tree& tree, const Grammar& grammar, const Shortest& shortest,
                             SymbolId symbol, std::size_t max_nodes) {
  struct Branch {
    ProductionId production;
    std::vector<TreeNodeId> children;
  };
  std::vector<Branch> open;
  for (std::size_t visited = 0;; ++visited) {
    std::optional<TreeNodeId> finished;
    if (grammar.is_token(symbol) || shortest.length[symbol] == no_length || visited >= max_nodes) {
      finished = tree.add_leaf(symbol);
    } else {
      open.push_back({shortest.production[symbol], {}});
    }
    for (; !open.empty(); open.pop_back()) {
      Branch& branch = open.back();
      if (finished) branch.children.push_back(*finished);
      if (branch.children.size() < grammar.rhs(branch.production).size()) break;
      finished = tree.add_branch(grammar, branch.production, std::move(branch.children));
    }
    if (open.empty()) return tree.root();
    symbol = grammar.rhs(open.back().production)[open.back().children.size()];
  }
}

std::vector<SymbolId> shortest_sentence(const Grammar& grammar, const Shortest& shortest,
                                        std::span<const SymbolId> symbols, std::size_t max_nodes) {
  std::vector<SymbolId> sentence;
  std::vector<SymbolId> pending(symbols.rbegin(), symbols.rend());
  // A chain of rules may be as long as the grammar, however short its sentence.
  std::size_t steps_left = max_nodes + grammar.symbol_count();
  while (!pending.empty()) {
    const SymbolId symbol = pending.back();
    pending.pop_back();
    if (shortest.length[symbol] == 0) continue;
    if (grammar.is_token(symbol) || shortest.length[symbol] == no_length || steps_left == 0 ||
        sentence.size() >= max_nodes) {
      sentence.push_back(symbol);
      continue;
    }
    --steps_left;
    const std::span<const SymbolId> rhs = grammar.rhs(shortest.production[symbol]);
    pending.insert(pending.end(), rhs.rbegin(), rhs.rend());
  }
  return sentence;
}

}  // namespace lookahead
