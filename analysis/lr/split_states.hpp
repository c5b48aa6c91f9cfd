#pragma once

#include "analysis/grammar/precedence.hpp"
#include "analysis/lr/automaton.hpp"
#include "analysis/lr/lookaheads.hpp"

namespace lookahead {

constexpr Limit canonical_state_limit{
    50'000,
    "states in a canonical LR(1) automaton (try ielr1, which is as strong and far smaller)"};

// Both split the states of an LR(0) automaton; `lalr_lookaheads` then gives the lookaheads of the
// result. `sets` are those of the useful productions. Both throw `LimitExceeded`.

/// Knuth's LR(1) states: one for each distinct set of lookaheads.
Automaton build_canonical_lr1(const Grammar& grammar, const Automaton& lr0, const Sets& sets,
                              const Cancellation& stop = {});

/// Denny and Malloy's IELR(1) states: split only where merging would change what the parser does.
Automaton build_ielr(const Grammar& grammar, const Automaton& lr0, const Lookaheads& lalr,
                     const Sets& sets, const Precedence& precedence, const Cancellation& stop = {});

}  // namespace lookahead
