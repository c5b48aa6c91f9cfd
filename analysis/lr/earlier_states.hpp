#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analysis/lr/incremental.hpp"
#include "analysis/lr/kernel_moves.hpp"

namespace lookahead {

/// The states of an earlier LR(0) automaton, in the numbers of the present grammar.
class EarlierStates {
 public:
  /// Adds to `kernels` those that have lost no production.
  EarlierStates(const EarlierLr0& earlier, KernelMoves& kernels);

  /// The earlier state with that kernel.
  std::optional<StateId> with_kernel(KernelId kernel) const {
    return index_of(kernel) < state_of_.size() ? state_of_[kernel] : std::nullopt;
  }
  /// Puts its own moves in `moves`, by symbol, unless an added or a removed production takes part
  /// in one. They hold only if `predicts` does.
  bool take_moves(StateId old, std::vector<KernelMove>& moves) const;
  /// Whether it predicted just the nonterminals of that present closure, and in their order.
  bool predicts(StateId old, ClosureId closure, std::span<const SymbolId> nonterminals);

 private:
  const Automaton& automaton_;
  const GrammarEdit& edit_;
  IdVector<StateId, KernelId> kernel_of_;
  IdVector<KernelId, std::optional<StateId>> state_of_;
  IdVector<ClosureId, std::optional<ClosureId>> equal_closure_;  ///< Where one has been found.
};

}  // namespace lookahead
