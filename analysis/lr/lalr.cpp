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
// Three things keep the graph small. Kernel items with the same left side and the same dot come from
// the same places, so neighbours of that kind share a node. States that share a row pass their
// lookaheads through one hub for each nonterminal, so the row's edges are added once. Hubs that
// feed the same long list of slots do so through one bundle.
//
// After an edit, only the slots of stale nonterminals are unknowns. The others are leaves too, with
// the sets that they had.

#include <cassert>
#include <numeric>
#include <utility>

#include "analysis/base/sequence_pool.hpp"
#include "analysis/base/strong_components.hpp"
#include "analysis/lr/incremental.hpp"
#include "analysis/lr/lookahead_flow.hpp"

namespace lookahead {
namespace {

constexpr Limit lookahead_edge_limit{30'000'000, "steps in finding LALR(1) lookaheads"};

constexpr std::size_t min_bundle_size = 8;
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

/// Nodes are the sets of the pool, then the unknown slots, then the hubs and bundles.
class InclusionGraph {
 public:
  /// Gives a node to each unknown slot.
  InclusionGraph(const Grammar& grammar, const Automaton& automaton, SlotNumbers& nodes,
                 std::size_t leaf_count)
      : grammar_(grammar),
        automaton_(automaton),
        nodes_(nodes),
        leaf_count_(leaf_count),
        node_count_(leaf_count),
        predicts_unknown_(automaton.states.size()),
        receivers_(grammar.symbol_count()) {
    for (const StateId state : automaton.states.ids()) add_nodes(state);
    edges_.reserve(4 * std::size_t{node_count_ - leaf_count_});
  }

  void add_edges(StateId state, Predictions& predictions) {
    add_own_transitions(state);
    if (predicts_unknown_[state] == 0) return;
    const std::uint32_t* nodes = nodes_.of(state);
    predictions.for_each_in(state, [&](Prediction prediction) {
      const std::uint32_t to = nodes[prediction.to];
      if (to < leaf_count_) return;
      if (prediction.first != SetPool::empty_set) edges_.push_back({to, prediction.first});
      if (prediction.passes_on) edges_.push_back({to, nodes[prediction.from]});
    });
    add_shared_transitions(state);
  }

  std::size_t edge_count() const { return edges_.size(); }
  Digraph take_digraph() { return {node_count_, std::exchange(edges_, {})}; }

 private:
  enum class ListId : std::uint32_t {};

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
        last = {item, lhs, node_count_++};
        kernel_nodes_.push_back(last);
      }
      slot[-1] = last.node;
    }
    kernel_nodes_.close_list();
    for (; slot != end; ++slot) {
      if (*slot != unknown_set) continue;
      *slot = node_count_++;
      predicts_unknown_[state] = 1;
    }
  }

  void add_own_transitions(StateId state) {
    for (const Transition transition : automaton_.states[state].own) {
      for (const auto& [item, lhs, node] : kernel_nodes_[transition.target]) {
        const Item before{item.production, item.dot - 1};
        edges_.push_back({node, nodes_.of(state)[automaton_.slot_of(grammar_, state, before)]});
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
    const std::size_t count = automaton_.closures[state.closure].nonterminals.size();
    for (std::uint32_t place = 0; place < count; ++place) {
      if (nodes[place] >= leaf_count_) edges_.push_back({first_hub_[group] + place, nodes[place]});
    }
  }

  void add_hubs(const State& state) {
    auto overridden = group_.begin() + 2;
    for (const Transition transition : automaton_.rows[state.row]) {
      if (overridden != group_.end() && *overridden == index_of(transition.symbol)) {
        ++overridden;
        continue;
      }
      for (const KernelNode& each : kernel_nodes_[transition.target]) {
        receivers_[each.lhs].push_back(each.node);
      }
    }
    assert(overridden == group_.end());
    const std::vector<SymbolId>& nonterminals = automaton_.closures[state.closure].nonterminals;
    std::uint32_t hub = first_hub_.emplace_back(node_count_);
    node_count_ += nonterminals.size();
    for (const SymbolId nonterminal : nonterminals) {
      connect(receivers_[nonterminal], hub++);
      receivers_[nonterminal].clear();
    }
  }

  /// A rule of hundreds of keywords has the same receivers in many rows, which then share a bundle.
  void connect(std::span<const std::uint32_t> receivers, std::uint32_t source) {
    if (receivers.size() >= min_bundle_size) {
      const auto [bundle, is_new] = bundles_.add(receivers);
      if (is_new) bundle_node_.push_back(node_count_++);
      edges_.push_back({bundle_node_[bundle], source});
      if (!is_new) return;
      source = bundle_node_[bundle];
    }
    for (const std::uint32_t receiver : receivers) edges_.push_back({receiver, source});
  }

  const Grammar& grammar_;
  const Automaton& automaton_;
  SlotNumbers& nodes_;
  const std::uint32_t leaf_count_;
  std::uint32_t node_count_;
  FlatLists<StateId, KernelNode> kernel_nodes_;
  IdVector<StateId, char> predicts_unknown_;
  std::vector<Edge> edges_;
  SequencePool<ListId, std::uint32_t> groups_;
  IdVector<ListId, std::uint32_t> first_hub_;
  std::vector<std::uint32_t> group_;  ///< A row, a closure, then the overridden symbols.
  SequencePool<ListId, std::uint32_t> bundles_;
  IdVector<ListId, std::uint32_t> bundle_node_;
  IdVector<SymbolId, std::vector<std::uint32_t>> receivers_;  ///< Of the hubs being added.
};

/// The pooled set of each node. Most nodes only hand on one other set, and then nothing is copied.
std::vector<std::uint32_t> solve(const Digraph& graph, SetPool& pool, const Cancellation& stop) {
  const std::size_t leaf_count = pool.size();
  std::vector<std::uint32_t> set_of_node(graph.size(), SetPool::empty_set);
  std::iota(set_of_node.begin(), set_of_node.begin() + leaf_count, 0);
  // Each component adds at most one set.
  std::vector<std::uint32_t> last_seen_at(graph.size(), SetPool::empty_set);
  std::vector<std::uint32_t> parts;
  for_each_component(graph, [&](std::span<const std::uint32_t> members) {
    if (members.front() < leaf_count) return;
    parts.clear();
    last_seen_at[SetPool::empty_set] = members.front();
    for (const std::uint32_t member : members) {
      for (const std::uint32_t next : graph.successors(member)) {
        const std::uint32_t set = set_of_node[next];
        if (std::exchange(last_seen_at[set], members.front()) != members.front()) parts.push_back(set);
      }
    }
    if (parts.size() > 1) stop.check();
    const std::uint32_t result = parts.size() == 1 ? parts.front() : pool.unite(parts);
    for (const std::uint32_t member : members) set_of_node[member] = result;
  });
  return set_of_node;
}

Lookaheads solve_unknown_slots(const Grammar& grammar, const Automaton& automaton, const Sets& sets,
                               SlotNumbers slots, SetPool& pool, const Cancellation& stop) {
  Predictions predictions(grammar, automaton, sets, pool);
  InclusionGraph graph(grammar, automaton, slots, pool.size());
  for (const StateId state : automaton.states.ids()) {
    stop.check();
    graph.add_edges(state, predictions);
    enforce(lookahead_edge_limit, graph.edge_count());
  }
  const Digraph includes = graph.take_digraph();
  const std::vector<std::uint32_t> set_of_node = solve(includes, pool, stop);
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
