#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "analysis/lr/automaton.hpp"

namespace lookahead {

/// The tokens that may follow each item of each state, before precedence has a say.
class Lookaheads {
 public:
  /// One set for each kernel item of a state, then one for each nonterminal of its closure.
  Lookaheads(IdVector<StateId, std::uint32_t> first_slot, std::vector<std::uint32_t> set_of_slot,
             std::vector<TokenSet> sets);

  /// `item` must be in the state, in its kernel or its closure.
  const TokenSet& of_item(const Grammar& grammar, const Automaton& automaton, StateId state,
                          Item item) const;
  /// The lookaheads of the item at `index` of the state's kernel.
  const TokenSet& of_kernel(StateId state, std::size_t index) const {
    return sets_[set_of_slot_[first_slot_[state] + index]];
  }

  /// For each slot of the state, the place of its lookaheads in `sets()`.
  const std::uint32_t* sets_of_slots(StateId state) const {
    return set_of_slot_.data() + first_slot_[state];
  }
  std::span<const TokenSet> sets() const { return sets_; }

 private:
  IdVector<StateId, std::uint32_t> first_slot_;
  std::vector<std::uint32_t> set_of_slot_;
  std::vector<TokenSet> sets_;
};

// `sets` are those of the useful productions.

/// Every item has every token. Accepting alone makes no conflict: in a state that can accept,
/// `$end` is a lookahead only if it can really follow.
Lookaheads lr0_lookaheads(const Grammar& grammar, const Automaton& automaton, const Sets& sets);
Lookaheads slr_lookaheads(const Grammar& grammar, const Automaton& automaton, const Sets& sets);
/// The least sets that the automaton allows: LALR(1) on LR(0) states, and exact on split ones.
Lookaheads lalr_lookaheads(const Grammar& grammar, const Automaton& automaton, const Sets& sets,
                           const Cancellation& stop = {});

}  // namespace lookahead
