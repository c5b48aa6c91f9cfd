#include "analysis/lr/parse_table.hpp"

#include <algorithm>
#include <cassert>
#include <tuple>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/lr/state_order.hpp"

namespace lookahead {
namespace {

constexpr Limit contested_cell_limit{2'000'000, "table cells with more than one action"};

void add_shifts(const Grammar& grammar, std::span<const Transition> transitions, TokenSet& tokens) {
  const auto gotos =
      std::partition_point(transitions.begin(), transitions.end(),
                           [&](Transition each) { return grammar.is_token(each.symbol); });
  tokens.insert_ascending(std::span(transitions.begin(), gotos),
                          [](Transition shift) { return shift.symbol; });
}

}  // namespace

ParseTable::ParseTable(const Grammar& grammar, const Automaton& automaton,
                       const Lookaheads& lookaheads, const Precedence& precedence,
                       const Cancellation& stop)
    : grammar_(grammar),
      automaton_(automaton),
      lookaheads_(lookaheads),
      precedence_(precedence),
      row_shifts_(automaton.rows.size()),
      resolved_(1),
      resolved_index_(automaton.states.size()) {
  for (const RowId row : automaton.rows.ids()) {
    add_shifts(grammar, automaton.rows[row], row_shifts_[row]);
  }
  for (const StateId state : automaton.states.ids()) {
    stop.check();
    const TokenSet contested = contested_tokens(state);
    if (!contested.empty()) resolve(state, contested);
    enforce(contested_cell_limit, conflicts_.size() + resolutions_.size());
  }
  number_states();
  drop_unreachable_and_sort();
}

TokenSet ParseTable::contested_tokens(StateId id) const {
  const State& state = automaton_.states[id];
  const bool has_transitions = !state.own.empty() || !automaton_.rows[state.row].empty();
  if (state.reductions.size() + (has_transitions ? 1 : 0) < 2) return {};
  TokenSet contested;
  TokenSet taken = shift_on(id);
  for (std::size_t index = 0; index < state.reductions.size(); ++index) {
    const TokenSet& tokens = reduce_on(id, index);
    if (taken.intersects(tokens)) contested.merge(taken.intersection(tokens));
    if (index + 1 < state.reductions.size()) taken.merge(tokens);
  }
  return contested;
}

void ParseTable::resolve(StateId state, const TokenSet& contested) {
  const std::vector<ProductionId>& reductions = automaton_.states[state].reductions;
  ResolvedState resolved;
  for (std::size_t index = 0; index < reductions.size(); ++index) {
    resolved.reduce_on.push_back(reduce_on(state, index));
  }
  Cell actions;
  for (const SymbolId token : contested) {
    if (grammar_.is_hidden(token)) continue;
    actions.shift = automaton_.target(state, token);
    actions.reductions.clear();
    actions.is_error = false;
    for (std::size_t index = 0; index < reductions.size(); ++index) {
      if (resolved.reduce_on[index].contains(token))
        actions.reductions.push_back(reductions[index]);
    }
    const bool could_shift = actions.shift.has_value();
    for (const Ruling ruling : apply_precedence(precedence_, token, actions)) {
      resolutions_.push_back({state, token, ruling.production, ruling.outcome});
    }
    if (could_shift && !actions.shift) resolved.lost_shifts.insert(token);
    if (actions.is_error) resolved.errors.insert(token);
    for (std::size_t index = 0; index < reductions.size(); ++index) {
      const auto& kept = actions.reductions;
      if (!std::binary_search(kept.begin(), kept.end(), reductions[index])) {
        resolved.reduce_on[index].erase(token);
      }
    }
    if (actions.size() > 1) conflicts_.push_back({state, token, actions});
  }
  resolved_index_[state] = resolved_.size();
  resolved_.push_back(std::move(resolved));
}

void ParseTable::number_states() {
  const std::size_t count = automaton_.states.size();
  const auto is_open = [&](StateId state, SymbolId symbol) {
    return !resolved_[resolved_index_[state]].lost_shifts.contains(symbol);
  };
  // Only a state that was found by a lost shift can turn out to be unreachable.
  bool took_lost_shift = automaton_.is_in_generator_order;
  if (automaton_.is_in_generator_order) {
    for (const StateId state : automaton_.states.ids()) numbered_.push_back(state);
  } else {
    numbered_ = breadth_first(automaton_, precedence_, [&](StateId state, SymbolId symbol) {
      took_lost_shift = took_lost_shift || !is_open(state, symbol);
      return true;
    });
  }
  const bool prunes = took_lost_shift && !precedence_.traits.keeps_unreachable_states;
  reachable_.assign(count, !prunes);
  if (prunes) {
    for (const StateId state : breadth_first(automaton_, precedence_, is_open)) {
      reachable_[state] = true;
    }
  }
  std::erase_if(numbered_, [&](StateId id) {
    if (!reachable_[id]) return true;
    const State& state = automaton_.states[id];
    return !precedence_.traits.counts_final_state && state.kernel.size() == 1 &&
           grammar_.lhs(state.kernel.front().production) == grammar_.accept() &&
           grammar_.after_dot(state.kernel.front()).empty();
  });
  number_.resize(count);
  for (std::uint32_t number = 0; number < numbered_.size(); ++number) {
    number_[numbered_[number]] = number;
  }
}

void ParseTable::drop_unreachable_and_sort() {
  const auto tidy = [&](auto& cells) {
    std::erase_if(cells, [&](const auto& cell) { return !number_[cell.state]; });
    stable_sort(cells, [&](const auto& a, const auto& b) {
      return std::tie(*number_[a.state], precedence_.symbol_order[a.token]) <
             std::tie(*number_[b.state], precedence_.symbol_order[b.token]);
    });
  };
  tidy(conflicts_);
  tidy(resolutions_);
}

Cell ParseTable::cell(StateId state, SymbolId token) const {
  Cell actions{.shift = target(state, token), .is_error = error_on(state).contains(token)};
  const std::vector<ProductionId>& reductions = automaton_.states[state].reductions;
  for (std::size_t index = 0; index < reductions.size(); ++index) {
    if (reduce_on(state, index).contains(token)) actions.reductions.push_back(reductions[index]);
  }
  return actions;
}

std::optional<StateId> ParseTable::target(StateId state, SymbolId symbol) const {
  if (resolved_[resolved_index_[state]].lost_shifts.contains(symbol)) return std::nullopt;
  return automaton_.target(state, symbol);
}

const TokenSet& ParseTable::reduce_on(StateId state, std::size_t index) const {
  if (resolved_index_[state] != 0) return resolved_[resolved_index_[state]].reduce_on[index];
  const ProductionId production = automaton_.states[state].reductions[index];
  return lookaheads_.of_item(grammar_, automaton_, state, complete_item(grammar_, production));
}

const TokenSet& ParseTable::reduce_on(StateId state, ProductionId production) const {
  const std::vector<ProductionId>& reductions = automaton_.states[state].reductions;
  const auto found = std::lower_bound(reductions.begin(), reductions.end(), production);
  assert(found != reductions.end() && *found == production);
  return reduce_on(state, found - reductions.begin());
}

TokenSet ParseTable::shift_on(StateId state) const {
  TokenSet tokens = row_shifts_[automaton_.states[state].row];
  add_shifts(grammar_, automaton_.states[state].own, tokens);
  for (const SymbolId lost : resolved_[resolved_index_[state]].lost_shifts) tokens.erase(lost);
  return tokens;
}

const TokenSet& ParseTable::error_on(StateId state) const {
  return resolved_[resolved_index_[state]].errors;
}

std::size_t ParseTable::shift_reduce_count() const {
  return count_if(conflicts_,
                  [](const Conflict& conflict) { return conflict.cell.shift.has_value(); });
}

std::size_t ParseTable::reduce_reduce_count() const {
  std::size_t count = 0;
  for (const Conflict& conflict : conflicts_) count += conflict.cell.reductions.size() - 1;
  return count;
}

}  // namespace lookahead
