// Building the LR(0) automaton and its LALR(1) lookaheads again after an edit. The results equal
// those of `build_lr0` and `lalr_lookaheads`, down to the ids. The earlier ones are only read.

#pragma once

#include "analysis/lr/grammar_edit.hpp"
#include "analysis/lr/lookaheads.hpp"

namespace lookahead {

/// An earlier version of a grammar, and how the present one differs.
struct EarlierLr0 {
  const Grammar& grammar;
  const Automaton& automaton;
  const GrammarEdit& edit;
};

struct RebuiltLr0 {
  Automaton automaton;
  /// Paired states have the same kernel and predict the same nonterminals, so their slots agree.
  IdMatch<StateId> states;
};

RebuiltLr0 rebuild_lr0(const Grammar& grammar, const Usefulness& usefulness,
                       const EarlierLr0& earlier, const Cancellation& stop = {});

struct EarlierLalr {
  EarlierLr0 lr0;
  const IdMatch<StateId>& states;
  const Sets& sets;  ///< Only `nullable` and `first` are read.
  const Lookaheads& lookaheads;
};

/// The nonterminals whose items may have other lookaheads than they had.
IdVector<SymbolId, char> find_stale_rules(const Grammar& grammar, const Automaton& automaton,
                                          const Sets& sets, const EarlierLalr& earlier);

/// The limits count only the work that it does, so it may finish where a fresh build is refused.
Lookaheads rebuild_lalr_lookaheads(const Grammar& grammar, const Automaton& automaton,
                                   const Sets& sets, const EarlierLalr& earlier,
                                   const Cancellation& stop = {});

}  // namespace lookahead
