#include "analysis/lr/lookahead_flow.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "analysis/base/digraph.hpp"

namespace lookahead {

Predictions::Predictions(const Grammar& grammar, const Automaton& automaton, const Sets& sets,
                         SetPool& pool)
    : grammar_(grammar),
      automaton_(automaton),
      first_suffix_(grammar.production_count()),
      pooled_first_(grammar.symbol_count()),
      of_closure_(automaton.closures.size()),
      place_(grammar.symbol_count()) {
  std::vector<LeftCorner> corners;
  for (const SymbolId lhs : grammar.symbols()) {
    corners.clear();
    for (const ProductionId production : grammar.productions_of(lhs)) {
      const std::span<const SymbolId> rhs = grammar.rhs(production);
      if (!automaton.useful[production] || rhs.empty()) continue;
      find_suffixes(production, sets, pool);
      if (grammar.is_token(rhs.front())) continue;

      // Neighbouring productions with the same left corner, as in a rule of operators, give one
      // prediction.
      const Suffix suffix = suffixes_[first_suffix_[production]];
      if (corners.empty() || corners.back().nonterminal != rhs.front()) {
        corners.push_back({rhs.front(), suffix});
      } else {
        Suffix& known = corners.back().suffix;
        known = {pool.unite(std::array{known.first, suffix.first}),
                 known.is_nullable || suffix.is_nullable};
      }
    }
    corners_.add(corners);
  }
}

void Predictions::find_suffixes(ProductionId production, const Sets& sets, SetPool& pool) {
  const std::span<const SymbolId> rhs = grammar_.rhs(production);
  const auto is_token = [&](SymbolId symbol) { return grammar_.is_token(symbol); };
  const std::size_t first_rule = std::find_if_not(rhs.begin(), rhs.end(), is_token) - rhs.begin();
  if (first_rule == rhs.size()) return;
  first_suffix_[production] = suffixes_.size();
  suffixes_.resize(suffixes_.size() + rhs.size());
  Suffix* suffixes = &suffixes_[first_suffix_[production]];
  for (std::size_t dot = rhs.size() - 1; dot > first_rule; --dot) {
    // What comes after a token is never asked for, since a token is not nullable.
    if (is_token(rhs[dot - 1])) continue;
    std::optional<std::uint32_t>& first = pooled_first_[rhs[dot]];
    if (!first) first = pool.add(sets.first[rhs[dot]]);
    const Suffix rest = suffixes[dot];
    suffixes[dot - 1] = sets.nullable[rhs[dot]]
                            ? Suffix{pool.unite(std::array{*first, rest.first}), rest.is_nullable}
                            : Suffix{*first, false};
  }
}

std::span<const Prediction> Predictions::in_closure(ClosureId id) {
  if (of_closure_[id]) return *of_closure_[id];
  std::vector<Prediction>& predictions = of_closure_[id].emplace();
  const std::vector<SymbolId>& nonterminals = automaton_.closures[id].nonterminals;
  std::size_t count = 0;
  for (std::uint32_t place = 0; place < nonterminals.size(); ++place) {
    place_[nonterminals[place]] = place;
    count += corners_[nonterminals[place]].size();
  }
  predictions.reserve(count);
  for (const SymbolId lhs : nonterminals) {
    for (const auto& [nonterminal, suffix] : corners_[lhs]) {
      predictions.push_back({place_[lhs], place_[nonterminal], suffix.first, suffix.is_nullable});
    }
  }
  return predictions;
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
  predictions_.for_each_in(state, [&](Prediction prediction) {
    slots[prediction.to].always.merge(pool_[prediction.first]);
    if (prediction.passes_on) includes.push_back({prediction.to, prediction.from});
  });
  if (!includes.empty()) propagate(Digraph(slots.size(), includes), slots);
  return slots;
}

}  // namespace lookahead
