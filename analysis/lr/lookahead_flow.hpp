// How lookaheads flow inside one LR state. LALR(1), IELR(1) and canonical LR(1) all build on this.
//
// An item `A → α • B β` gives FIRST(β) to the items of B. If β is nullable, it passes its own
// lookaheads on to them too. All the items of B in a closure have the same lookaheads, so they
// share one slot. In the state
//
//   S → a • B C        with C → c | ε
//   B → • b
//
// the slot of B always has c, and also has whatever lookaheads the kernel item has.

#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "analysis/lr/automaton.hpp"
#include "analysis/lr/set_pool.hpp"

namespace lookahead {

/// What an item `A → α • B β` gives to the lookaheads of B's items in the same state.
struct Prediction {
  std::uint32_t from = 0;   ///< The item's slot.
  std::uint32_t to = 0;     ///< B's slot.
  std::uint32_t first = 0;  ///< FIRST(β), in the pool.
  bool passes_on = false;   ///< β is nullable, so the item's own lookaheads are B's too.
};

/// How lookaheads flow inside the states of an automaton. Its arguments must outlive it.
class Predictions {
 public:
  Predictions(const Grammar& grammar, const Automaton& automaton, const Sets& sets, SetPool& pool);

  /// Visits those of the kernel items, and then those of the closure.
  void for_each_in(StateId id, const auto& visit) {
    const State& state = automaton_.states[id];
    const auto kernel_size = static_cast<std::uint32_t>(state.kernel.size());
    for (std::uint32_t from = 0; from < kernel_size; ++from) {
      const Item item = state.kernel[from];
      const std::span<const SymbolId> next = grammar_.after_dot(item);
      if (next.empty() || grammar_.is_token(next.front())) continue;
      const Suffix suffix = suffixes_[first_suffix_[item.production] + item.dot];
      const std::uint32_t place = automaton_.closures[state.closure].place_of(next.front());
      visit(Prediction{from, kernel_size + place, suffix.first, suffix.is_nullable});
    }
    for (const auto [from, to, first, passes_on] : in_closure(state.closure)) {
      visit(Prediction{kernel_size + from, kernel_size + to, first, passes_on});
    }
  }

 private:
  struct Suffix {
    std::uint32_t first = SetPool::empty_set;
    bool is_nullable = true;
  };
  struct LeftCorner {
    SymbolId nonterminal;
    Suffix suffix;
  };

  void find_suffixes(ProductionId production, const Sets& sets, SetPool& pool);
  /// The slots in these are counted from the end of the kernel.
  std::span<const Prediction> in_closure(ClosureId closure);

  const Grammar& grammar_;
  const Automaton& automaton_;
  IdVector<ProductionId, std::uint32_t> first_suffix_;
  std::vector<Suffix> suffixes_;  ///< What comes after each nonterminal of each production.
  IdVector<SymbolId, std::optional<std::uint32_t>> pooled_first_;
  FlatLists<SymbolId, LeftCorner> corners_;
  IdVector<ClosureId, std::optional<std::vector<Prediction>>> of_closure_;
  IdVector<SymbolId, std::uint32_t> place_;  ///< Scratch space, for one closure.
};

/// The lookaheads of one slot in terms of its state's kernel. Denny and Malloy call the two parts
/// `always_follows` and `follow_kernel_items`.
struct SlotSources {
  TokenSet always;
  std::vector<std::uint32_t> kernel_items;  ///< Ascending.

  void merge(const SlotSources& other);
};

/// `SlotSources` for the states of an LR(0) automaton, each found when it is first needed.
class KernelFlow {
 public:
  KernelFlow(const Grammar& grammar, const Automaton& lr0, const Sets& sets)
      : grammar_(grammar),
        lr0_(lr0),
        predictions_(grammar, lr0, sets, pool_),
        of_state_(lr0.states.size()) {}

  /// One entry for each slot of the state.
  const std::vector<SlotSources>& of_state(StateId state);
  /// The slot of `state` that hands its lookaheads to `item`, a kernel item of a successor.
  std::uint32_t slot_before(StateId state, Item item) const {
    return lr0_.slot_of(grammar_, state, {item.production, item.dot - 1});
  }

 private:
  const Grammar& grammar_;
  const Automaton& lr0_;
  SetPool pool_;
  Predictions predictions_;
  IdVector<StateId, std::vector<SlotSources>> of_state_;
};

}  // namespace lookahead
