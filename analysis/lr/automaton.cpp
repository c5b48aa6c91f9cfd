#include "analysis/lr/automaton.hpp"

#include <algorithm>
#include <cassert>
#include <functional>

#include "analysis/base/hash.hpp"

namespace lookahead {

namespace {

/// The last element that is not above the key, or else the first. The list must not be empty.
/// Unlike `std::lower_bound` it does not branch on the comparisons, which no processor can predict.
template <class Element>
const Element* last_at_most(std::span<const Element> list, auto key, const auto& key_of) {
  const Element* first = list.data();
  for (std::size_t count = list.size(); count > 1; count -= count / 2) {
    first = key_of(first[count / 2]) <= key ? first + count / 2 : first;
  }
  return first;
}

}  // namespace

const Transition* find_transition(std::span<const Transition> transitions, SymbolId symbol) {
  if (transitions.empty()) return nullptr;
  const Transition* found =
      last_at_most(transitions, symbol, [](Transition each) { return each.symbol; });
  return found->symbol == symbol ? found : nullptr;
}

std::uint32_t Closure::place_of(SymbolId nonterminal) const {
  assert(std::binary_search(nonterminals.begin(), nonterminals.end(), nonterminal));
  return last_at_most(std::span(nonterminals), nonterminal, std::identity()) - nonterminals.data();
}

std::optional<StateId> Automaton::target(StateId state, SymbolId symbol) const {
  const Transition* found = find_transition(states[state].own, symbol);
  if (found == nullptr) found = find_transition(rows[states[state].row], symbol);
  return found == nullptr ? std::nullopt : std::optional(found->target);
}

std::vector<Transition> Automaton::transitions(StateId state) const {
  std::vector<Transition> all;
  for_each_transition(state, [&](Transition transition) { all.push_back(transition); });
  return all;
}

std::vector<Item> Automaton::items(const Grammar& grammar, StateId state) const {
  std::vector<Item> all = states[state].kernel;
  for (const SymbolId nonterminal : closures[states[state].closure].nonterminals) {
    for (const ProductionId production : grammar.productions_of(nonterminal)) {
      if (useful[production]) all.push_back({production, 0});
    }
  }
  return all;
}

std::optional<SymbolId> Automaton::accessing_symbol(const Grammar& grammar, StateId state) const {
  if (state == initial_state) return std::nullopt;
  const Item item = states[state].kernel.front();
  return grammar.rhs(item.production)[item.dot - 1];
}

std::uint32_t Automaton::slot_of(const Grammar& grammar, StateId state, Item item) const {
  const std::vector<Item>& kernel = states[state].kernel;
  if (item.dot > 0 || grammar.lhs(item.production) == grammar.accept()) {
    assert(std::binary_search(kernel.begin(), kernel.end(), item));
    const auto key_of = [](Item each) { return pair_key(index_of(each.production), each.dot); };
    return last_at_most(std::span(kernel), key_of(item), key_of) - kernel.data();
  }
  return kernel.size() + closures[states[state].closure].place_of(grammar.lhs(item.production));
}

std::uint32_t Automaton::slot_count(StateId state) const {
  return states[state].kernel.size() + closures[states[state].closure].nonterminals.size();
}

IdVector<StateId, std::vector<StateId>> predecessors(const Automaton& automaton) {
  IdVector<StateId, std::vector<StateId>> sources(automaton.states.size());
  for (const StateId state : automaton.states.ids()) {
    automaton.for_each_transition(
        state, [&](Transition transition) { sources[transition.target].push_back(state); });
  }
  return sources;
}

}  // namespace lookahead
