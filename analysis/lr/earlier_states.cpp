#include "analysis/lr/earlier_states.hpp"

#include <algorithm>

#include "analysis/base/ranges.hpp"

namespace lookahead {

EarlierStates::EarlierStates(const EarlierLr0& earlier, KernelMoves& kernels)
    : automaton_(earlier.automaton),
      edit_(earlier.edit),
      kernel_of_(automaton_.states.size()),
      state_of_(kernels.size() + automaton_.states.size()),
      equal_closure_(automaton_.closures.size()) {
  std::vector<Item> items;
  for (const StateId old : automaton_.states.ids()) {
    items.clear();
    const std::vector<Item>& kernel = automaton_.states[old].kernel;
    for (const auto [production, dot] : kernel) {
      if (!edit_.productions.is_kept(production)) break;
      items.push_back({edit_.productions.present(production), dot});
    }
    if (items.size() < kernel.size()) continue;
    kernel_of_[old] = kernels.add(items);
    state_of_[kernel_of_[old]] = old;
  }
}

bool EarlierStates::take_moves(StateId old, std::vector<KernelMove>& moves) const {
  moves.clear();
  for (const Transition own : automaton_.states[old].own) {
    const SymbolId symbol = edit_.symbols.present(own.symbol);
    if (edit_.begins_changed_production[symbol] != 0) return false;
    moves.push_back({symbol, kernel_of_[own.target]});
  }
  if (!std::is_sorted(moves.begin(), moves.end())) sort(moves);
  return true;
}

bool EarlierStates::predicts(StateId old, ClosureId closure,
                             std::span<const SymbolId> nonterminals) {
  const ClosureId old_closure = automaton_.states[old].closure;
  if (equal_closure_[old_closure]) return equal_closure_[old_closure] == closure;
  const std::vector<SymbolId>& predicted = automaton_.closures[old_closure].nonterminals;
  const bool is_equal =
      std::equal(predicted.begin(), predicted.end(), nonterminals.begin(), nonterminals.end(),
                 [&](SymbolId was, SymbolId is) { return edit_.symbols.present(was) == is; });
  if (is_equal) equal_closure_[old_closure] = closure;
  return is_equal;
}

}  // namespace lookahead
