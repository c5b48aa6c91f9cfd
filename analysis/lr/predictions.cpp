#include "analysis/lr/predictions.hpp"

#include <algorithm>
#include <iterator>

#include "analysis/base/digraph.hpp"

namespace lookahead {
namespace {

std::uint32_t place_in(const Closure& closure, SymbolId nonterminal) {
  const std::vector<SymbolId>& all = closure.nonterminals;
  return std::lower_bound(all.begin(), all.end(), nonterminal) - all.begin();
}

}  // namespace

Predictions::Predictions(const Grammar& grammar, const Automaton& automaton, const Sets& sets,
                         SetPool& pool)
    : grammar_(grammar),
      automaton_(automaton),
      corners_(grammar.symbol_count()),
      of_closure_(automaton.closures.size()) {
  for (const ProductionId production : grammar.productions()) {
    first_rest_.push_back(rests_.size());
    const std::span<const SymbolId> rhs = grammar.rhs(production);
    if (!automaton.useful[production] || rhs.empty()) continue;
    find_rests(production, sets, pool);
    if (grammar.is_token(rhs.front())) continue;

    // Neighbours with the same left corner, as in a rule of operators, are one prediction.
    const Rest rest = rests_[first_rest_[production]];
    std::vector<Corner>& corners = corners_[grammar.lhs(production)];
    if (corners.empty() || corners.back().nonterminal != rhs.front()) {
      corners.push_back({rhs.front(), rest});
    } else {
      Rest& known = corners.back().rest;
      TokenSet both = pool[known.first];
      both.merge(pool[rest.first]);
      known = {pool.add(both), known.is_nullable || rest.is_nullable};
    }
  }
}

void Predictions::find_rests(ProductionId production, const Sets& sets, SetPool& pool) {
  const std::span<const SymbolId> rhs = grammar_.rhs(production);
  rests_.resize(rests_.size() + rhs.size());
  TokenSet first;
  bool is_nullable = true;
  for (std::size_t dot = rhs.size(); dot-- > 0;) {
    const SymbolId symbol = rhs[dot];
    if (!grammar_.is_token(symbol)) {
      rests_[first_rest_[production] + dot] = {pool.add(first), is_nullable};
    }
    if (dot == 0) break;
    if (!sets.nullable[symbol]) {
      first.clear();
      is_nullable = false;
    }
    first.merge(sets.first[symbol]);
  }
}

const std::vector<Prediction>& Predictions::in_closure(ClosureId id) {
  if (of_closure_[id]) return *of_closure_[id];
  std::vector<Prediction>& predictions = of_closure_[id].emplace();
  const Closure& closure = automaton_.closures[id];
  for (std::uint32_t from = 0; from < closure.nonterminals.size(); ++from) {
    for (const Corner& corner : corners_[closure.nonterminals[from]]) {
      predictions.push_back({from, place_in(closure, corner.nonterminal), corner.rest.first,
                             corner.rest.is_nullable});
    }
  }
  return predictions;
}

std::span<const Prediction> Predictions::in_state(StateId id) {
  const State& state = automaton_.states[id];
  const auto kernel_size = static_cast<std::uint32_t>(state.kernel.size());
  of_state_ = in_closure(state.closure);
  for (Prediction& prediction : of_state_) {
    prediction.from += kernel_size;
    prediction.to += kernel_size;
  }
  for (std::uint32_t from = 0; from < kernel_size; ++from) {
    const Item item = state.kernel[from];
    const std::span<const SymbolId> next = grammar_.after_dot(item);
    if (next.empty() || grammar_.is_token(next.front())) continue;
    const Rest rest = rests_[first_rest_[item.production] + item.dot];
    const std::uint32_t place = place_in(automaton_.closures[state.closure], next.front());
    of_state_.push_back({from, kernel_size + place, rest.first, rest.is_nullable});
  }
  return of_state_;
}

void SlotSources::merge(const SlotSources& other) {
  always.merge(other.always);
  if (other.kernel_items.empty()) return;
  std::vector<std::uint32_t> both;
  std::set_union(kernel_items.begin(), kernel_items.end(), other.kernel_items.begin(),
                 other.kernel_items.end(), std::back_inserter(both));
  kernel_items = std::move(both);
}

const std::vector<SlotSources>& KernelFlow::of_state(StateId state) {
  std::vector<SlotSources>& slots = of_state_[state];
  if (!slots.empty()) return slots;
  slots.resize(lr0_.slot_count(state));
  for (std::uint32_t item = 0; item < lr0_.states[state].kernel.size(); ++item) {
    slots[item].kernel_items = {item};
  }
  std::vector<Edge> includes;
  for (const Prediction& prediction : predictions_.in_state(state)) {
    slots[prediction.to].always.merge(pool_[prediction.first]);
    if (prediction.passes_on) includes.push_back({prediction.to, prediction.from});
  }
  if (!includes.empty()) propagate(Digraph(slots.size(), includes), slots);
  return slots;
}

}  // namespace lookahead
