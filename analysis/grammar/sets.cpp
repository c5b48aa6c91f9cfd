// Nullable, FIRST and FOLLOW, with no iteration to a fixed point. Each inclusion between two sets
// is an edge: `a: b c` puts FIRST(b) in FIRST(a), and FOLLOW(a) in FOLLOW(c). Sets that include
// each other are equal, so one pass over the graph's strong components computes them all.
//
// F. DeRemer and T. Pennello, "Efficient computation of LALR(1) look-ahead sets", 1982.

#include "analysis/grammar/sets.hpp"

#include "analysis/base/digraph.hpp"
#include "analysis/base/ranges.hpp"

namespace lookahead {
namespace {

using ProductionFilter = IdVector<ProductionId, bool>;

IdVector<SymbolId, bool> reachable_by(const Grammar& grammar, SymbolId start,
                                      const ProductionFilter& included) {
  IdVector<SymbolId, bool> reached(grammar.symbol_count());
  reached[start] = true;
  for (std::vector<SymbolId> open{start}; !open.empty();) {
    const SymbolId lhs = open.back();
    open.pop_back();
    for (const ProductionId production : grammar.productions_of(lhs)) {
      if (!included[production]) continue;
      for (const SymbolId symbol : grammar.rhs(production)) {
        if (!reached[symbol]) open.push_back(symbol);
        reached[symbol] = true;
      }
    }
  }
  return reached;
}

void compute_first(const Grammar& grammar, const ProductionFilter& included, Sets& sets,
                   const Cancellation& stop) {
  std::vector<Edge> begins_with;
  for (const SymbolId token : grammar.tokens()) sets.first[token].insert(token);
  for (const ProductionId production : grammar.productions()) {
    if (!included[production]) continue;
    for (const SymbolId symbol : grammar.rhs(production)) {
      if (grammar.is_token(symbol)) {
        sets.first[grammar.lhs(production)].insert(symbol);
        break;
      }
      begins_with.push_back({index_of(grammar.lhs(production)), index_of(symbol)});
      if (!sets.nullable[symbol]) break;
    }
  }
  propagate(Digraph(grammar.symbol_count(), begins_with), sets.first, stop);
}

void compute_follow(const Grammar& grammar, const ProductionFilter& included,
                    const IdVector<SymbolId, bool>& reachable, Sets& sets,
                    const Cancellation& stop) {
  std::vector<Edge> ends;
  TokenSet next;
  for (const ProductionId production : grammar.productions()) {
    if (!included[production]) continue;
    const SymbolId lhs = grammar.lhs(production);
    const std::span<const SymbolId> rhs = grammar.rhs(production);
    bool at_end = true;
    next.clear();
    for (auto symbol = rhs.rbegin(); symbol != rhs.rend(); ++symbol) {
      if (!grammar.is_token(*symbol) && (reachable[lhs] || !reachable[*symbol])) {
        sets.follow[*symbol].merge(next);
        if (at_end) ends.push_back({index_of(*symbol), index_of(lhs)});
      }
      if (!sets.nullable[*symbol]) {
        at_end = false;
        next.clear();
      }
      if (symbol + 1 != rhs.rend() && !grammar.is_token(symbol[1])) next.merge(sets.first[*symbol]);
    }
  }
  propagate(Digraph(grammar.symbol_count(), ends), sets.follow, stop);
}

Sets sets_of(const Grammar& grammar, const ProductionFilter& included, const Usefulness& usefulness,
             const Cancellation& stop) {
  Sets sets;
  sets.nullable.resize(grammar.symbol_count());
  sets.first.resize(grammar.symbol_count());
  sets.follow.resize(grammar.symbol_count());
  close_under_productions(grammar, included, sets.nullable);
  compute_first(grammar, included, sets, stop);
  compute_follow(grammar, included, usefulness.reachable, sets, stop);
  return sets;
}

}  // namespace

void close_under_productions(const Grammar& grammar, const ProductionFilter& included,
                             IdVector<SymbolId, bool>& marked) {
  IdVector<ProductionId, std::size_t> unmarked(grammar.production_count());
  std::vector<ProductionId> ready;
  for (const ProductionId production : grammar.productions()) {
    for (const SymbolId symbol : grammar.rhs(production)) {
      if (!marked[symbol]) ++unmarked[production];
    }
    if (unmarked[production] == 0) ready.push_back(production);
  }
  while (!ready.empty()) {
    const ProductionId production = ready.back();
    ready.pop_back();
    if (!included[production] || marked[grammar.lhs(production)]) continue;
    marked[grammar.lhs(production)] = true;
    for (const Item use : grammar.uses_of(grammar.lhs(production))) {
      if (--unmarked[use.production] == 0) ready.push_back(use.production);
    }
  }
}

std::vector<SymbolId> symbols_reached_from(const Grammar& grammar, SymbolId start) {
  const auto is_reached =
      reachable_by(grammar, start, ProductionFilter(grammar.production_count(), true));
  std::vector<SymbolId> reached;
  for (const SymbolId symbol : grammar.symbols()) {
    if (is_reached[symbol]) reached.push_back(symbol);
  }
  return reached;
}

Usefulness find_useful(const Grammar& grammar) {
  const ProductionFilter all(grammar.production_count(), true);
  Usefulness result{IdVector<SymbolId, bool>(grammar.symbol_count()),
                    reachable_by(grammar, grammar.accept(), all), all};
  for (const SymbolId token : grammar.tokens()) result.productive[token] = true;
  close_under_productions(grammar, all, result.productive);
  for (const SymbolId symbol : grammar.nonterminals()) {
    if (result.productive[symbol]) continue;
    for (const Item use : grammar.uses_of(symbol)) result.useful[use.production] = false;
  }
  const IdVector<SymbolId, bool> reached = reachable_by(grammar, grammar.accept(), result.useful);
  for (const ProductionId production : grammar.productions()) {
    if (!reached[grammar.lhs(production)]) result.useful[production] = false;
  }
  return result;
}

bool Sets::all_nullable(std::span<const SymbolId> symbols) const {
  return all_of(symbols, [&](SymbolId symbol) { return nullable[symbol]; });
}

TokenSet Sets::first_of(std::span<const SymbolId> symbols) const {
  TokenSet tokens;
  for (const SymbolId symbol : symbols) {
    tokens.merge(first[symbol]);
    if (!nullable[symbol]) break;
  }
  return tokens;
}

TokenSet Sets::predict(const Grammar& grammar, ProductionId production) const {
  TokenSet tokens = first_of(grammar.rhs(production));
  if (all_nullable(grammar.rhs(production))) tokens.merge(follow[grammar.lhs(production)]);
  return tokens;
}

Sets compute_sets(const Grammar& grammar, const Usefulness& usefulness, const Cancellation& stop) {
  return sets_of(grammar, ProductionFilter(grammar.production_count(), true), usefulness, stop);
}

Sets compute_useful_sets(const Grammar& grammar, const Usefulness& usefulness,
                         const Cancellation& stop) {
  return sets_of(grammar, usefulness.useful, usefulness, stop);
}

}  // namespace lookahead
