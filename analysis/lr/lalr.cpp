// LALR(1) lookaheads as one reachability problem. Each node of a graph stands for a set that
// includes the sets of its successors. The FIRST sets are the leaves, and the slots of the states
// (see `Automaton::slot_of`) are the unknowns. With S → A x and A → a there are these edges:
//
//   (A → a •) in its state   →   the slot of A in the initial state   →   FIRST(x)
//
// The first follows a transition backwards, and the second is a prediction. One pass over the
// strongly connected components then solves all sets. This is the method of DeRemer and Pennello
// ("Efficient Computation of LALR(1) Look-Ahead Sets", 1982), but their `includes` and `lookback`
// relations are taken one symbol at a time, and FIRST sets take the place of `reads`.
//
// Two things keep the graph small. Kernel items with the same left side and the same dot come from
// the same places, so neighbours of that kind share a node. And states pass their lookaheads along
// a row through one hub for each nonterminal, which all rows share that lead to the same items.
//
// After an edit, only the slots of stale nonterminals are unknowns. The others are leaves too, with
// the sets that they had.

#include <utility>

#include "analysis/base/sequence_pool.hpp"
#include "analysis/lr/incremental.hpp"
#include "analysis/lr/lookahead_flow.hpp"
#include "analysis/lr/set_inclusions.hpp"

namespace lookahead {
namespace {

constexpr std::uint32_t unknown_set = UINT32_MAX;

/// A number for each slot of each state. It is that of a set in the pool, or of a node.
struct SlotNumbers {
  explicit SlotNumbers(const Automaton& automaton) : first(automaton.states.size()) {
    std::uint32_t count = 0;
    for (const StateId state : automaton.states.ids()) {
      first[state] = std::exchange(count, count + automaton.slot_count(state));
    }
    numbers.resize(count, unknown_set);
  }

  std::uint32_t* of(StateId state) { return numbers.data() + first[state]; }

  IdVector<StateId, std::uint32_t> first;
  std::vector<std::uint32_t> numbers;
};

/// Writes the equations of an automaton's unknown slots.
class InclusionGraph {
 public:
  /// Gives a node to each unknown slot.
  InclusionGraph(const Grammar& grammar, const Automaton& automaton, SlotNumbers& nodes,
                 SetInclusions& inclusions)
      : grammar_(grammar),
        automaton_(automaton),
        nodes_(nodes),
        inclusions_(inclusions),
        predicts_unknown_(automaton.states.size()),
        receivers_(grammar.production_count()) {
    for (const StateId state : automaton.states.ids()) add_nodes(state);
    // A row has each production at most once, so it has no more receivers than that for a rule.
    std::uint32_t* room = receivers_.data();
    for (const SymbolId symbol : grammar.symbols()) {
      first_receiver_.push_back(std::exchange(room, room + grammar.productions_of(symbol).size()));
    }
    next_receiver_ = first_receiver_;
  }

  void add_edges(StateId state, Predictions& predictions) {
    add_own_transitions(state);
    if (predicts_unknown_[state] == 0) return;
    const std::uint32_t* nodes = nodes_.of(state);
    predictions.for_each_in(state, [&](Prediction prediction) {
      const std::uint32_t to = nodes[prediction.to];
      if (inclusions_.is_known(to)) return;
      if (prediction.first != SetPool::empty_set) inclusions_.include(to, prediction.first);
      if (prediction.passes_on) inclusions_.include(to, nodes[prediction.from]);
    });
    add_shared_transitions(state);
  }

 private:
  enum class GroupId : std::uint32_t {};
  enum class ListId : std::uint32_t {};

  /// The node through which the nonterminal at that place in a closure feeds the row's targets.
  struct Hub {
    std::uint32_t place;
    std::uint32_t node;
  };

  /// The first of the kernel items that share a node.
  struct KernelNode {
    Item item;
    SymbolId lhs;
    std::uint32_t node;
  };

  void add_nodes(StateId state) {
    std::uint32_t* slot = nodes_.of(state);
    const std::uint32_t* end = slot + automaton_.slot_count(state);
    KernelNode last{.node = unknown_set};
    for (const Item item : automaton_.states[state].kernel) {
      if (*slot++ != unknown_set) continue;
      const SymbolId lhs = grammar_.lhs(item.production);
      if (last.node == unknown_set || last.lhs != lhs || last.item.dot != item.dot) {
        last = {item, lhs, inclusions_.add_unknown()};
        kernel_nodes_.push_back(last);
      }
      slot[-1] = last.node;
    }
    kernel_nodes_.close_list();
    for (; slot != end; ++slot) {
      if (*slot != unknown_set) continue;
      *slot = inclusions_.add_unknown();
      predicts_unknown_[state] = 1;
    }
  }

  void add_own_transitions(StateId state) {
    for (const Transition transition : automaton_.states[state].own) {
      for (const auto& [item, lhs, node] : kernel_nodes_[transition.target]) {
        const Item before{item.production, item.dot - 1};
        inclusions_.include(node, nodes_.of(state)[automaton_.slot_of(grammar_, state, before)]);
      }
    }
  }

  /// States that use the same part of one row share a hub for each nonterminal of their closure.
  void add_shared_transitions(StateId id) {
    const State& state = automaton_.states[id];
    const std::vector<Transition>& row = automaton_.rows[state.row];
    if (row.empty()) return;
    group_ = {index_of(state.row), index_of(state.closure)};
    for (const Transition own : state.own) {
      if (find_transition(row, own.symbol) != nullptr) group_.push_back(index_of(own.symbol));
    }
    const auto [group, is_new] = groups_.add(group_);
    if (is_new) add_hubs(state);
    const std::uint32_t* nodes = nodes_.of(id) + state.kernel.size();
    for (const Hub hub : hubs_[group]) inclusions_.include(hub.node, nodes[hub.place]);
  }

  void add_hubs(const State& state) {
    const std::vector<Transition>& row = automaton_.rows[state.row];
    const Transition* first = row.data();
    for (const std::uint32_t overridden : std::span(group_).subspan(2)) {
      const Transition* last = find_transition(row, id_at<SymbolId>(overridden));
      add_receivers({std::exchange(first, last + 1), last});
    }
    add_receivers({first, row.data() + row.size()});
    const std::vector<SymbolId>& rules = automaton_.closures[state.closure].nonterminals;
    for (std::uint32_t place = 0; place < rules.size(); ++place) {
      std::uint32_t* begin = first_receiver_[rules[place]];
      std::uint32_t* end = std::exchange(next_receiver_[rules[place]], begin);
      if (begin != end) hubs_.push_back({place, hub_for({begin, end})});
    }
    hubs_.close_list();
  }

  void add_receivers(std::span<const Transition> transitions) {
    for (const Transition transition : transitions) {
      for (const KernelNode& each : kernel_nodes_[transition.target]) {
        *next_receiver_[each.lhs]++ = each.node;
      }
    }
  }

  /// A rule of hundreds of keywords has the same receivers in many rows, which then share a hub.
  std::uint32_t hub_for(std::span<const std::uint32_t> receivers) {
    if (receivers.size() == 1) return receivers.front();
    const auto [list, is_new] = receiver_lists_.add(receivers);
    if (is_new) {
      const std::uint32_t hub = hub_of_list_.emplace_back(inclusions_.add_unknown());
      for (const std::uint32_t receiver : receivers) inclusions_.include(receiver, hub);
    }
    return hub_of_list_[list];
  }

  const Grammar& grammar_;
  const Automaton& automaton_;
  SlotNumbers& nodes_;
  SetInclusions& inclusions_;
  FlatLists<StateId, KernelNode> kernel_nodes_;
  IdVector<StateId, char> predicts_unknown_;
  SequencePool<GroupId, std::uint32_t> groups_;
  std::vector<std::uint32_t> group_;  ///< A row, a closure, then the overridden symbols.
  FlatLists<GroupId, Hub> hubs_;
  SequencePool<ListId, std::uint32_t> receiver_lists_;
  IdVector<ListId, std::uint32_t> hub_of_list_;

  // The receivers of the hubs being added, with a stretch for each nonterminal.
  std::vector<std::uint32_t> receivers_;
  IdVector<SymbolId, std::uint32_t*> first_receiver_;
  IdVector<SymbolId, std::uint32_t*> next_receiver_;
};

Lookaheads solve_unknown_slots(const Grammar& grammar, const Automaton& automaton, const Sets& sets,
                               SlotNumbers slots, SetPool& pool, const Cancellation& stop) {
  Predictions predictions(grammar, automaton, sets, pool);
  SetInclusions inclusions(pool);
  InclusionGraph graph(grammar, automaton, slots, inclusions);
  for (const StateId state : automaton.states.ids()) {
    stop.check();
    graph.add_edges(state, predictions);
  }
  const std::vector<std::uint32_t> set_of_node = inclusions.solve(stop);
  for (std::uint32_t& number : slots.numbers) number = set_of_node[number];
  return {std::move(slots.first), std::move(slots.numbers), pool.release()};
}

SlotNumbers take_over_slots(const Grammar& grammar, const Automaton& automaton, const Sets& sets,
                            const EarlierLalr& earlier, SetPool& pool) {
  const IdVector<SymbolId, char> is_stale = find_stale_rules(grammar, automaton, sets, earlier);
  const TokenRenumbering renumbered(earlier.lr0.grammar, grammar, earlier.lr0.edit);
  const std::span<const TokenSet> old_sets = earlier.lookaheads.sets();
  std::vector<std::uint32_t> pooled(old_sets.size(), unknown_set);
  SlotNumbers slots(automaton);
  for (const StateId id : automaton.states.ids()) {
    if (earlier.states.is_new(id)) continue;
    const std::uint32_t* old = earlier.lookaheads.sets_of_slots(earlier.states.earlier(id));
    std::uint32_t* slot = slots.of(id);
    const auto take_next = [&](SymbolId lhs) {
      if (is_stale[lhs] == 0) {
        if (pooled[*old] == unknown_set) pooled[*old] = pool.add(renumbered(old_sets[*old]));
        *slot = pooled[*old];
      }
      ++old;
      ++slot;
    };
    const State& state = automaton.states[id];
    for (const Item item : state.kernel) take_next(grammar.lhs(item.production));
    for (const SymbolId rule : automaton.closures[state.closure].nonterminals) take_next(rule);
  }
  return slots;
}

}  // namespace

Lookaheads lalr_lookaheads(const Grammar& grammar, const Automaton& automaton, const Sets& sets,
                           const Cancellation& stop) {
  SetPool pool;
  return solve_unknown_slots(grammar, automaton, sets, SlotNumbers(automaton), pool, stop);
}

Lookaheads rebuild_lalr_lookaheads(const Grammar& grammar, const Automaton& automaton,
                                   const Sets& sets, const EarlierLalr& earlier,
                                   const Cancellation& stop) {
  SetPool pool;
  SlotNumbers slots = take_over_slots(grammar, automaton, sets, earlier, pool);
  return solve_unknown_slots(grammar, automaton, sets, std::move(slots), pool, stop);
}

}  // namespace lookahead
