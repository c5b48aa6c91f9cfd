// Knuth's LR(1) states, each found as an LR(0) state with one set of lookaheads per kernel item.

#include <unordered_map>

#include "analysis/lr/predictions.hpp"
#include "analysis/lr/split_automaton.hpp"
#include "analysis/lr/split_states.hpp"

namespace lookahead {
namespace {

class CanonicalBuilder {
 public:
  CanonicalBuilder(const Grammar& grammar, const Automaton& lr0, const Sets& sets)
      : lr0_(lr0), flow_(grammar, lr0, sets) {}

  Automaton build(const Cancellation& stop) {
    SplitAutomaton split(lr0_);
    Key start(lr0_.states[initial_state].kernel.size(), SetPool::empty_set);
    start.push_back(index_of(initial_state));
    state_of(start);
    // The list grows meanwhile.
    for (std::size_t index = 0; index < keys_.size(); ++index) {
      stop.check();
      const auto core = id_at<StateId>(keys_[index]->back());
      const std::vector<std::uint32_t> slots = lookaheads_of_slots(core, *keys_[index]);
      Key next;
      split.add_copy(core, [&](Transition transition) {
        next.clear();
        for (const Item item : lr0_.states[transition.target].kernel) {
          next.push_back(slots[flow_.slot_before(core, item)]);
        }
        next.push_back(index_of(transition.target));
        return state_of(next);
      });
    }
    return split.release();
  }

 private:
  /// The pooled lookaheads of each kernel item, then the core.
  using Key = std::vector<std::uint32_t>;

  StateId state_of(const Key& key) {
    const auto [known, is_new] = by_key_.try_emplace(key, id_at<StateId>(keys_.size()));
    if (is_new) {
      keys_.push_back(&known->first);
      enforce(canonical_state_limit, keys_.size());
    }
    return known->second;
  }

  std::vector<std::uint32_t> lookaheads_of_slots(StateId core, const Key& key) {
    std::vector<std::uint32_t> slots;
    for (const SlotSources& sources : flow_.of_state(core)) {
      if (sources.always.empty() && sources.kernel_items.size() == 1) {
        slots.push_back(key[sources.kernel_items.front()]);
        continue;
      }
      TokenSet tokens = sources.always;
      for (const std::uint32_t item : sources.kernel_items) tokens.merge(pool_[key[item]]);
      slots.push_back(pool_.add(tokens));
    }
    return slots;
  }

  const Automaton& lr0_;
  KernelFlow flow_;
  SetPool pool_;
  std::unordered_map<Key, StateId, SequenceHash> by_key_;
  std::vector<const Key*> keys_;
};

}  // namespace

Automaton build_canonical_lr1(const Grammar& grammar, const Automaton& lr0, const Sets& sets,
                              const Cancellation& stop) {
  return CanonicalBuilder(grammar, lr0, sets).build(stop);
}

}  // namespace lookahead
