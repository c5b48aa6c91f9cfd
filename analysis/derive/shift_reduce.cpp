// Runs an LR table on an input, as a generated parser does.
//
// The stack is a linked list whose entries are never overwritten. So after an error, each other
// token can be tried on the stack as it was before any reduction, which gives the exact set of
// expected tokens. A cyclic grammar, such as A → A, can make a table reduce for ever. That is
// detected when one entry is uncovered more often than there are nonterminals, or the stack grows
// by more than there are states, without a shift.

#include "analysis/derive/shift_reduce.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "analysis/base/strings.hpp"

namespace lookahead {
namespace {

class ShiftReduceParser {
 public:
  ShiftReduceParser(const ParseTable& table, SymbolId start, const Scan& scan, Trace* trace,
                    const Cancellation& stop, const TokenSubstitutes& substitutes)
      : table_(table),
        start_(start),
        input_(grammar_, scan, trace),
        stop_(stop),
        substitutes_(substitutes) {
    entries_.push_back({.state = start_state(table, start), .symbol = end_of_input});
  }

  LrRun run() {
    for (std::size_t top = 0;; ++place_) {
      const auto token =
          input_.token_at(place_, [&](SymbolId each) { return can_take(top, each); });
      const std::optional<std::size_t> reduced = token ? reduce(top, *token, true) : std::nullopt;
      if (!reduced) {
        if (!token) record(top, "error: no token");
        reject(top);
        break;
      }
      if (accepts(*reduced, *token)) {
        record(*reduced, "accept");
        run_.result.trees.push_back(without_helpers(grammar_, tree_));
        break;
      }
      const StateId state = entries_[*reduced].state;
      const SymbolId shifted = acting_token(state, *token);
      record(*reduced, shifted == *token ? "shift" : concat("shift as ", grammar_.name(shifted)));
      top = push(*reduced, *table_.target(state, shifted), shifted,
                 tree_.add_leaf(shifted, input_.span_at(place_)));
    }
    return std::move(run_);
  }

 private:
  struct Entry {
    StateId state{};
    SymbolId symbol{};
    TreeNodeId node{};
    std::uint32_t below = 0;
    std::uint32_t depth = 0;
    std::uint32_t round = 0;  ///< The run of reductions in which it was uncovered `gotos` times.
    std::uint32_t gotos = 0;
  };

  std::size_t push(std::size_t below, StateId state, SymbolId symbol, TreeNodeId node) {
    enforce(parse_tree_limit, entries_.size());
    entries_.push_back(
        {state, symbol, node, static_cast<std::uint32_t>(below), entries_[below].depth + 1});
    return entries_.size() - 1;
  }

  SymbolId acting_token(StateId state, SymbolId token) {
    const SymbolId acting = substitutes_.acting_for(table_, state, token);
    if (acting != token && !run_.first_substitution)
      run_.first_substitution = {{token, input_.span_at(place_)}, acting};
    return acting;
  }

  bool accepts(std::size_t top, SymbolId token) const {
    return token == end_of_input && entries_[top].depth == 1 && entries_[top].symbol == start_;
  }

  /// Makes the reductions that `token` calls for, and returns the stack from which it is shifted,
  /// if there is one. Unless `is_real`, nothing is added to the tree or the trace.
  std::optional<std::size_t> reduce(std::size_t top, SymbolId token, bool is_real) {
    const std::size_t endless_depth = entries_[top].depth + table_.automaton().states.size();
    for (++round_;;) {
      stop_.check();
      enforce(parse_step_limit, ++run_.result.steps);
      const SymbolId acting = is_real ? acting_token(entries_[top].state, token) : token;
      const Cell cell = table_.cell(entries_[top].state, acting);
      if (is_real) note_decision(entries_[top].state, acting, cell);
      if (cell.is_error || cell.size() == 0) {
        if (is_real) record(top, cell.is_error ? "error: not associative" : "error");
        return std::nullopt;
      }
      if (cell.shift) return top;

      const ProductionId production = cell.reductions.front();
      const SymbolId lhs = grammar_.lhs(production);
      std::vector<TreeNodeId> children(grammar_.rhs(production).size());
      if (is_real && input_.is_tracing()) {
        record(top, concat("reduce ", name_production(grammar_, production)), children.size());
      }
      for (auto child = children.rbegin(); child != children.rend(); ++child) {
        assert(top != 0);
        *child = entries_[top].node;
        top = entries_[top].below;
      }
      Entry& base = entries_[top];
      base.gotos = std::exchange(base.round, round_) == round_ ? base.gotos + 1 : 1;
      if (base.gotos > grammar_.nonterminals().size() || base.depth > endless_depth) {
        run_.loops = run_.loops || is_real;
        if (is_real) record(top, "error: the reductions never end");
        return std::nullopt;
      }
      top = push(
          top, *table_.target(base.state, lhs), lhs,
          is_real ? tree_.add_branch(grammar_, production, std::move(children)) : TreeNodeId{});
    }
  }

  bool can_take(std::size_t top, SymbolId token) {
    const std::size_t size = entries_.size();
    const bool can = reduce(top, token, false).has_value();
    entries_.resize(size);
    return can;
  }

  void reject(std::size_t top) {
    run_.result.failure.place = std::min(place_, input_.size());
    for (const SymbolId token : grammar_.tokens()) {
      if (can_take(top, token)) run_.result.failure.expected.insert(token);
    }
  }

  void note_decision(StateId state, SymbolId token, const Cell& cell) {
    is_in_conflict_ = cell.size() > 1 && !cell.is_error;
    if (is_in_conflict_) run_.last_conflict = {place_, token, cell, cell.reductions.front()};
    const Automaton& automaton = table_.automaton();
    if (is_in_conflict_ || table_.resolutions().empty() || !automaton.target(state, token)) return;
    for (const ProductionId production : automaton.states[state].reductions) {
      const Item item = complete_item(grammar_, production);
      if (!table_.lookaheads().of_item(grammar_, automaton, state, item).contains(token)) continue;
      run_.last_by_precedence = {place_, token, cell, production};
      return;
    }
  }

  void record(std::size_t top, std::string_view action, std::size_t handle = 0) const {
    if (!input_.is_tracing()) return;
    TraceRow row{.action = concat(action, is_in_conflict_ ? "  (a conflict)" : ""),
                 .handle = handle};
    for (; row.stack.size() <= max_trace_symbols; top = entries_[top].below) {
      row.stack.push_back(grammar_.name(entries_[top].symbol));
      row.states.push_back(table_.number(entries_[top].state).value_or(0));
      if (top == 0) break;
    }
    input_.trace(std::move(row), place_);
  }

  const ParseTable& table_;
  const Grammar& grammar_ = table_.grammar();
  SymbolId start_;
  ParserInput input_;
  const Cancellation& stop_;
  const TokenSubstitutes& substitutes_;
  std::vector<Entry> entries_;
  Tree tree_;
  std::size_t place_ = 0;
  std::uint32_t round_ = 0;
  bool is_in_conflict_ = false;
  LrRun run_;
};

}  // namespace

StateId start_state(const ParseTable& table, SymbolId start) {
  const Grammar& grammar = table.grammar();
  for (const ProductionId production : grammar.productions_of(grammar.accept())) {
    const auto rhs = grammar.rhs(production);
    if (rhs.size() == 3 && rhs[1] == start) {
      return table.target(initial_state, rhs[0]).value_or(initial_state);
    }
  }
  return initial_state;
}

LrRun parse_lr(const ParseTable& table, SymbolId start, const Scan& scan, Trace* trace,
               const Cancellation& stop, const TokenSubstitutes& substitutes) {
  return ShiftReduceParser(table, start, scan, trace, stop, substitutes).run();
}

}  // namespace lookahead
