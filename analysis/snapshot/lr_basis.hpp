// The LR(0) automaton of a Snapshot and its LALR(1) lookaheads, which are built from those of an
// earlier version where there is one.

#pragma once

#include <memory>

#include "analysis/lr/lookaheads.hpp"
#include "analysis/snapshot/snapshot.hpp"

namespace lookahead {

// Both throw `LimitExceeded`.
const Automaton& lr0_automaton(const Snapshot& snapshot, const Cancellation& stop = {});
const Lookaheads& lalr_lookaheads(const Snapshot& snapshot, const Cancellation& stop = {});

/// What a successor of the Snapshot can start from; null if it has built too little to replace its
/// own basis. `grammar` is the Snapshot's. It never waits.
std::shared_ptr<const LrBasis> make_lr_basis(const Snapshot& snapshot,
                                             std::shared_ptr<const Grammar> grammar);

}  // namespace lookahead
