#include "analysis/snapshot/lr_basis.hpp"

#include <utility>

#include "analysis/lr/incremental.hpp"
#include "analysis/snapshot/lr_queries.hpp"

namespace lookahead {

struct SolvedLalr {
  Sets sets;  ///< Without FOLLOW.
  Lookaheads lookaheads;
};

/// It has no basis of its own, so edits leave no chain of old versions behind.
struct LrBasis {
  std::shared_ptr<const Grammar> grammar;
  std::shared_ptr<const Automaton> automaton;
  std::shared_ptr<const SolvedLalr> lalr;  ///< Null if nobody asked for the lookaheads.
};

namespace {

struct Lr0Stage {
  std::shared_ptr<const Automaton> automaton;
  /// What the pairs below refer to. Snapshots that share this value may have other bases.
  LrBasis basis;
  GrammarEdit edit;
  IdMatch<StateId> states;
};

constexpr Query<Lr0Stage> lr0_query{"lr automaton", DependsOn::Numbers};
constexpr Query<std::shared_ptr<const SolvedLalr>> lalr_query{"lr lookaheads", DependsOn::Numbers};

const Lr0Stage& lr0_stage(const Snapshot& snapshot, const Cancellation& stop) {
  return snapshot.get(lr0_query, stop, [&]() -> Lr0Stage {
    const Grammar& grammar = snapshot.grammar();
    const Usefulness& usefulness = snapshot.usefulness();
    const LrBasis* basis = snapshot.lr_basis();
    if (basis == nullptr) {
      return {std::make_shared<const Automaton>(build_lr0(grammar, usefulness, stop))};
    }
    GrammarEdit edit =
        find_edit(*basis->grammar, basis->automaton->useful, grammar, usefulness.useful);
    auto [automaton, states] =
        rebuild_lr0(grammar, usefulness, {*basis->grammar, *basis->automaton, edit}, stop);
    return {std::make_shared<const Automaton>(std::move(automaton)), *basis, std::move(edit),
            std::move(states)};
  });
}

Lookaheads solve_lalr(const Grammar& grammar, const Lr0Stage& lr0, const Sets& sets,
                      const Cancellation& stop) {
  const auto& [old_grammar, old_automaton, old] = lr0.basis;
  if (!old) return lalr_lookaheads(grammar, *lr0.automaton, sets, stop);
  const EarlierLalr earlier{
      {*old_grammar, *old_automaton, lr0.edit}, lr0.states, old->sets, old->lookaheads};
  return rebuild_lalr_lookaheads(grammar, *lr0.automaton, sets, earlier, stop);
}

}  // namespace

const Automaton& lr0_automaton(const Snapshot& snapshot, const Cancellation& stop) {
  return *lr0_stage(snapshot, stop).automaton;
}

const Lookaheads& lalr_lookaheads(const Snapshot& snapshot, const Cancellation& stop) {
  const auto solve = [&] {
    const Lr0Stage& lr0 = lr0_stage(snapshot, stop);
    const Sets& sets = useful_sets(snapshot, stop);
    return std::make_shared<const SolvedLalr>(
        SolvedLalr{{sets.nullable, sets.first}, solve_lalr(snapshot.grammar(), lr0, sets, stop)});
  };
  return snapshot.get(lalr_query, stop, solve)->lookaheads;
}

std::shared_ptr<const LrBasis> make_lr_basis(const Snapshot& snapshot,
                                             std::shared_ptr<const Grammar> grammar) {
  const Lr0Stage* lr0 = snapshot.peek(lr0_query);
  const auto* lalr = snapshot.peek(lalr_query);
  // A check that was cancelled halfway must not cost the next one its earlier lookaheads.
  if (lr0 == nullptr || (lalr == nullptr && lr0->basis.lalr)) return nullptr;
  return std::make_shared<const LrBasis>(
      LrBasis{std::move(grammar), lr0->automaton, lalr == nullptr ? nullptr : *lalr});
}

}  // namespace lookahead
