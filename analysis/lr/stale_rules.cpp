// Which LALR(1) lookaheads an edit may have changed. The lookaheads of the items of a nonterminal A
// depend on just three things:
//
//   the states that have items of A;
//   what is written after each use of A, that is, FIRST(β) for each `B → α A β`;
//   the lookaheads of B's items, where that β is nullable.
//
// A is stale if one of these has changed. All other nonterminals have the equations that they had,
// and so the same solution. Adding `'-' e` to `e` in
//
//   s → a e      a → x | y      e → n
//
// makes `e` stale by its new states, and `a` by FIRST(e). But `s` keeps its lookaheads.

#include <utility>

#include "analysis/lr/incremental.hpp"

namespace lookahead {
namespace {

class StaleRules {
 public:
  StaleRules(const Grammar& grammar, const Automaton& automaton, const Sets& sets,
             const EarlierLalr& earlier)
      : grammar_(grammar),
        automaton_(automaton),
        sets_(sets),
        earlier_(earlier),
        is_stale_(grammar.symbol_count()) {}

  IdVector<SymbolId, char> find() {
    mark_in_unpaired_states();
    mark_before_changed_first_sets();
    // A use at the start of a production is in no kernel, so no unpaired state need show it.
    for (const SymbolId symbol : grammar_.nonterminals()) {
      if (edit_.begins_changed_production[symbol] != 0) mark(symbol);
    }
    while (!open_.empty()) {
      const SymbolId lhs = open_.back();
      open_.pop_back();
      for (const ProductionId production : grammar_.productions_of(lhs)) {
        mark_before(complete_item(grammar_, production));
      }
    }
    return std::move(is_stale_);
  }

 private:
  void mark(SymbolId symbol) {
    if (!grammar_.is_token(symbol) && std::exchange(is_stale_[symbol], 1) == 0) {
      open_.push_back(symbol);
    }
  }

  /// Marks the symbols whose lookaheads include what comes after the dot.
  void mark_before(Item item) {
    if (!automaton_.useful[item.production]) return;
    const std::span<const SymbolId> rhs = grammar_.rhs(item.production);
    while (item.dot-- > 0) {
      mark(rhs[item.dot]);
      if (!sets_.nullable[rhs[item.dot]]) break;
    }
  }

  void mark_in_unpaired_states() {
    const auto for_each_rule = [](const Grammar& grammar, const Automaton& automaton, StateId id,
                                  const auto& visit) {
      const State& state = automaton.states[id];
      for (const Item item : state.kernel) visit(grammar.lhs(item.production));
      for (const SymbolId rule : automaton.closures[state.closure].nonterminals) visit(rule);
    };
    for (const StateId state : automaton_.states.ids()) {
      if (!earlier_.states.is_new(state)) continue;
      for_each_rule(grammar_, automaton_, state, [&](SymbolId rule) { mark(rule); });
    }
    for (const StateId old : earlier_.lr0.automaton.states.ids()) {
      if (earlier_.states.is_kept(old)) continue;
      for_each_rule(earlier_.lr0.grammar, earlier_.lr0.automaton, old, [&](SymbolId rule) {
        if (edit_.symbols.is_kept(rule)) mark(edit_.symbols.present(rule));
      });
    }
  }

  void mark_before_changed_first_sets() {
    const TokenRenumbering renumbered(earlier_.lr0.grammar, grammar_, edit_);
    for (const SymbolId symbol : grammar_.nonterminals()) {
      const SymbolId old = edit_.symbols.earlier(symbol);
      if (!edit_.symbols.is_new(symbol) && earlier_.sets.nullable[old] == sets_.nullable[symbol] &&
          renumbered(earlier_.sets.first[old]) == sets_.first[symbol]) {
        continue;
      }
      for (const Item use : grammar_.uses_of(symbol)) mark_before(use);
    }
  }

  const Grammar& grammar_;
  const Automaton& automaton_;
  const Sets& sets_;
  const EarlierLalr& earlier_;
  const GrammarEdit& edit_ = earlier_.lr0.edit;
  IdVector<SymbolId, char> is_stale_;
  std::vector<SymbolId> open_;
};

}  // namespace

IdVector<SymbolId, char> find_stale_rules(const Grammar& grammar, const Automaton& automaton,
                                          const Sets& sets, const EarlierLalr& earlier) {
  return StaleRules(grammar, automaton, sets, earlier).find();
}

}  // namespace lookahead
