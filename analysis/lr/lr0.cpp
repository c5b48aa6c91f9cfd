// The LR(0) automaton (Knuth, "On the Translation of Languages from Left to Right", 1965). A state
// is a set of items. Its kernel is what a transition leads to, and its closure adds `B → • γ` for
// each nonterminal B that can come next.
//
// Thousands of states have one of a few hundred closures. So a closure's transitions are found once
// and kept as a row, and a state stores only its own transitions, in which a kernel item takes
// part:
//
//   S → a • E x    Both kernels have the closure {E → • n}, so they share its row, which has
//   S → b • E y    the transition on n. Each has its own transition on E.
//
// If a kernel item and the closure move over the same symbol, the own transition overrides the
// row's.
//
// After an edit the same walk is made, so the ids are those of a fresh build. But a state that the
// earlier automaton had too takes its closure and its own transitions from there, unless a
// production that was added or removed begins with a symbol that its kernel moves over.

#include <algorithm>
#include <cassert>
#include <optional>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/lr/earlier_states.hpp"

namespace lookahead {
namespace {

constexpr StateId no_state = id_at<StateId>(UINT32_MAX);

/// What a closure adds to each of its states, beside its row.
struct ClosureRest {
  std::vector<ProductionId> empty_productions;
  /// The moves of the row that have no target yet. A target is made only when some state does not
  /// override the transition, because it would otherwise be unreachable.
  std::vector<KernelMove> untargeted;
};

class Lr0Builder {
 public:
  Lr0Builder(const Grammar& grammar, const Usefulness& usefulness, const EarlierLr0* earlier)
      : grammar_(grammar),
        kernels_(grammar, usefulness.useful),
        production_count_(grammar.symbol_count()),
        empty_productions_(grammar.symbol_count(), [&](const auto& add) {
          for (const ProductionId production : grammar.productions()) {
            if (!grammar.rhs(production).empty() || !usefulness.useful[production]) continue;
            add(grammar.lhs(production), production);
          }
        }) {
    automaton_.useful = usefulness.useful;
    state_of_kernel_.resize(kernels_.size(), no_state);
    for (const ProductionId production : grammar.productions()) {
      if (usefulness.useful[production]) ++production_count_[grammar.lhs(production)];
    }
    automaton_.states.reserve(
        std::min<std::size_t>(2 * grammar.production_count(), lr_state_limit.max));
    if (earlier != nullptr) earlier_.emplace(*earlier, kernels_);
  }

  Automaton build(const Cancellation& stop) {
    items_.clear();
    for (const ProductionId production : grammar_.productions_of(grammar_.accept())) {
      if (automaton_.useful[production]) items_.push_back({production, 0});
    }
    state_of(kernels_.add(items_));
    for (std::size_t index = 0; index < kernel_of_state_.size(); ++index) {
      stop.check();
      add_state(id_at<StateId>(index));
    }
    for (const ClosureId closure : rests_.ids()) {
      if (rests_[closure].untargeted.empty()) continue;
      std::erase_if(automaton_.rows[row_of(closure)],
                    [](Transition transition) { return transition.target == no_state; });
    }
    return std::move(automaton_);
  }

  IdMatch<StateId> pair_states(std::size_t earlier_count) const {
    IdMatch<StateId> states(earlier_count, kernel_of_state_.size());
    for (const auto& [old, state] : earlier_and_present_) states.pair(old, state);
    return states;
  }

 private:
  enum class SeedsId : std::uint32_t {};

  static RowId row_of(ClosureId closure) { return id_at<RowId>(index_of(closure)); }

  void count_size(std::size_t amount) { enforce(lr_size_limit, size_ += amount); }

  StateId state_of(KernelId kernel) {
    if (index_of(kernel) >= state_of_kernel_.size()) {
      state_of_kernel_.resize(kernels_.size(), no_state);
    }
    StateId& state = state_of_kernel_[kernel];
    if (state == no_state) state = kernel_of_state_.add(kernel);
    return state;
  }

  void add_state(StateId id) {
    State& state = automaton_.states.emplace_back();
    const std::span<const Item> items = kernels_[kernel_of_state_[id]];
    assert(std::is_sorted(items.begin(), items.end()));
    state.kernel = std::vector(items.begin(), items.end());
    state.core = id;
    state.closure = take_or_find_moves(id);
    state.row = row_of(state.closure);
    state.own = std::vector<Transition>(moves_.size());
    std::transform(moves_.begin(), moves_.end(), state.own.begin(), [&](KernelMove move) {
      return Transition{move.symbol, state_of(move.kernel)};
    });
    const ClosureRest& rest = rests_[state.closure];
    if (!rest.untargeted.empty()) add_row_targets(state.closure, state.own);

    state.reductions = rest.empty_productions;
    for (const Item item : state.kernel) {
      if (grammar_.after_dot(item).empty()) state.reductions.push_back(item.production);
    }
    if (!rest.empty_productions.empty()) sort(state.reductions);
    enforce(lr_state_limit, kernel_of_state_.size());
    count_size(2 * state.kernel.size() + state.own.size() + state.reductions.size() +
               closures_[state.closure].size());
  }

  /// Puts the state's own moves in `moves_`, and gives its closure.
  ClosureId take_or_find_moves(StateId id) {
    const std::optional<StateId> old =
        earlier_ ? earlier_->with_kernel(kernel_of_state_[id]) : std::nullopt;
    if (!old) return find_moves(id);
    const bool are_taken = earlier_->take_moves(*old, moves_);
    const ClosureId closure = are_taken ? closure_of_moves() : find_moves(id);
    if (!earlier_->predicts(*old, closure, closures_[closure])) return find_moves(id);
    earlier_and_present_.emplace_back(*old, id);
    return closure;
  }

  ClosureId find_moves(StateId id) {
    const std::vector<Item>& kernel = automaton_.states[id].kernel;
    advancing_.clear();
    for (std::uint32_t index = 0; index < kernel.size(); ++index) {
      const std::span<const SymbolId> rest = grammar_.after_dot(kernel[index]);
      if (!rest.empty()) advancing_.push_back(pair_key(index_of(rest.front()), index));
    }
    if (advancing_.size() > 1) sort(advancing_);
    const auto symbol_in = [](std::uint64_t key) { return id_at<SymbolId>(key >> 32U); };
    moves_.clear();
    for (const std::uint64_t key : advancing_) {
      if (moves_.empty() || moves_.back().symbol != symbol_in(key))
        moves_.push_back({symbol_in(key)});
    }
    const ClosureId closure = closure_of_moves();

    auto next = advancing_.begin();
    for (auto& [symbol, target] : moves_) {
      items_.clear();
      for (; next != advancing_.end() && symbol_in(*next) == symbol; ++next) {
        const Item item = kernel[static_cast<std::uint32_t>(*next)];
        items_.push_back({item.production, item.dot + 1});
      }
      const std::span<const Item> shared = closure_items_after(closure, symbol);
      if (!shared.empty()) {
        merged_.resize(items_.size() + shared.size());
        std::merge(items_.begin(), items_.end(), shared.begin(), shared.end(), merged_.begin());
      }
      target = kernels_.add(shared.empty() ? items_ : merged_);
    }
    return closure;
  }

  std::span<const Item> closure_items_after(ClosureId closure, SymbolId symbol) const {
    const Transition* shared = find_transition(automaton_.rows[row_of(closure)], symbol);
    if (shared == nullptr) return {};
    if (shared->target != no_state) return kernels_[kernel_of_state_[shared->target]];
    const std::vector<KernelMove>& moves = rests_[closure].untargeted;
    return kernels_[std::lower_bound(moves.begin(), moves.end(), KernelMove{symbol})->kernel];
  }

  void add_row_targets(ClosureId closure, std::span<const Transition> own) {
    std::vector<Transition>& row = automaton_.rows[row_of(closure)];
    std::erase_if(rests_[closure].untargeted, [&](KernelMove move) {
      if (find_transition(own, move.symbol) != nullptr) return false;
      row[find_transition(row, move.symbol) - row.data()].target = state_of(move.kernel);
      return true;
    });
  }

  ClosureId closure_of_moves() {
    seeds_.clear();
    for (const KernelMove move : moves_) {
      if (!grammar_.is_token(move.symbol)) seeds_.push_back(move.symbol);
    }
    if (seeds_.empty() && empty_closure_) return *empty_closure_;
    const auto [seeds, are_new] = known_seeds_.add(seeds_);
    if (are_new) {
      kernels_.close(seeds_);
      const auto [closure, is_new] = closures_.add(seeds_);
      if (is_new) add_closure(seeds_);
      if (seeds_.empty()) empty_closure_ = closure;
      closure_of_seeds_.push_back(closure);
    }
    return closure_of_seeds_[seeds];
  }

  void add_closure(const std::vector<SymbolId>& nonterminals) {
    ClosureRest& rest = rests_.emplace_back();
    for (const SymbolId nonterminal : nonterminals) {
      append(rest.empty_productions, empty_productions_[nonterminal]);
      count_size(production_count_[nonterminal] - empty_productions_[nonterminal].size() + 1);
    }
    Transition* next = automaton_.rows.emplace_back(kernels_.gather(nonterminals)).data();
    const StateId* state_of_kernel = state_of_kernel_.data();
    kernels_.take_gathered([&](KernelMove move) {
      const StateId target =
          kernels_.is_single(move.kernel) ? state_of_kernel[index_of(move.kernel)] : no_state;
      *next++ = {move.symbol, target};
      if (target == no_state) rest.untargeted.push_back({move.symbol, move.kernel});
    });
    automaton_.closures.push_back({nonterminals});
  }

  const Grammar& grammar_;
  Automaton automaton_;
  std::uint64_t size_ = 0;
  KernelMoves kernels_;
  // These describe the useful productions of each nonterminal.
  IdVector<SymbolId, std::uint32_t> production_count_;
  FlatLists<SymbolId, ProductionId> empty_productions_;

  IdVector<KernelId, StateId> state_of_kernel_;
  IdVector<StateId, KernelId> kernel_of_state_;
  SequencePool<ClosureId, SymbolId> closures_;
  IdVector<ClosureId, ClosureRest> rests_;
  SequencePool<SeedsId, SymbolId> known_seeds_;
  IdVector<SeedsId, ClosureId> closure_of_seeds_;
  std::optional<ClosureId> empty_closure_;  ///< Most states have it.
  std::optional<EarlierStates> earlier_;
  std::vector<std::pair<StateId, StateId>> earlier_and_present_;

  // Scratch space, kept to spare allocations.
  std::vector<KernelMove> moves_;
  std::vector<std::uint64_t> advancing_;  ///< A symbol, and the index of an item that expects it.
  std::vector<SymbolId> seeds_;
  std::vector<Item> items_;
  std::vector<Item> merged_;
};

}  // namespace

Automaton build_lr0(const Grammar& grammar, const Usefulness& usefulness,
                    const Cancellation& stop) {
  return Lr0Builder(grammar, usefulness, nullptr).build(stop);
}

RebuiltLr0 rebuild_lr0(const Grammar& grammar, const Usefulness& usefulness,
                       const EarlierLr0& earlier, const Cancellation& stop) {
  Lr0Builder builder(grammar, usefulness, &earlier);
  return {builder.build(stop), builder.pair_states(earlier.automaton.states.size())};
}

}  // namespace lookahead
