#include "analysis/lexical/dfa.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "analysis/base/strings.hpp"
#include "analysis/lexical/subsets.hpp"

namespace lookahead {
namespace {

using Arc = std::pair<BlockId, SubsetId>;
using Arcs = IdVector<SubsetId, std::vector<Arc>>;

/// Groups of states that can be split in time proportional to the part that is split off.
class StateGroups {
 public:
  explicit StateGroups(std::size_t size) : states_(size), place_(size), group_of_(size) {
    std::iota(place_.begin(), place_.end(), 0);
    for (const SubsetId state : place_.ids()) states_[index_of(state)] = state;
    groups_.push_back({0, size, 0});
  }

  std::size_t count() const { return groups_.size(); }
  std::size_t group_of(SubsetId state) const { return group_of_[state]; }
  std::span<const SubsetId> members(std::size_t group) const {
    return {states_.data() + groups_[group].begin, states_.data() + groups_[group].end};
  }

  /// Parts `chosen`, which has no repeats, from the other states. The smaller half of a group
  /// gets the new number.
  void split_off(const std::vector<SubsetId>& chosen) {
    std::vector<std::size_t> touched;
    for (const SubsetId state : chosen) {
      Group& group = groups_[group_of_[state]];
      if (group.marked == 0) touched.push_back(group_of_[state]);
      const SubsetId other = states_[group.begin + group.marked++];
      std::swap(states_[place_[state]], states_[place_[other]]);
      std::swap(place_[state], place_[other]);
    }
    for (const std::size_t index : touched) {
      Group& group = groups_[index];
      const std::size_t middle = group.begin + std::exchange(group.marked, 0);
      if (middle == group.end) continue;
      const bool front_is_smaller = middle - group.begin <= group.end - middle;
      const Group half = front_is_smaller ? Group{std::exchange(group.begin, middle), middle, 0}
                                          : Group{middle, std::exchange(group.end, middle), 0};
      groups_.push_back(half);
      for (const SubsetId state : members(count() - 1)) group_of_[state] = count() - 1;
    }
  }

 private:
  struct Group {
    std::size_t begin;
    std::size_t end;
    std::size_t marked;
  };
  std::vector<SubsetId> states_;
  IdVector<SubsetId, std::size_t> place_;
  IdVector<SubsetId, std::size_t> group_of_;
  std::vector<Group> groups_;
};

Arcs explore_subsets(Subsets& subsets) {
  Arcs arcs;
  std::uint64_t arc_count = 0;
  while (arcs.size() < subsets.size()) {
    enforce(dfa_state_limit, subsets.size());
    const SubsetId from = arcs.add({});
    for (const BlockId block : subsets.exits(from)) {
      enforce(dfa_size_limit, ++arc_count);
      arcs[from].emplace_back(block, subsets.step(from, block));
    }
  }
  return arcs;
}

/// The arcs, reversed, that lead on to some accepting state.
Arcs live_arcs_into(const Subsets& subsets, const Arcs& arcs) {
  Arcs into(arcs.size());
  IdVector<SubsetId, bool> is_live(arcs.size());
  std::vector<SubsetId> live;
  for (const SubsetId from : arcs.ids()) {
    for (const auto& [block, to] : arcs[from]) into[to].emplace_back(block, from);
    is_live[from] = !subsets.accepted(from).empty();
    if (is_live[from]) live.push_back(from);
  }
  for (std::size_t next = 0; next < live.size(); ++next) {
    for (const auto& [block, from] : into[live[next]]) {
      if (!is_live[from]) live.push_back(from);
      is_live[from] = true;
    }
  }
  for (const SubsetId state : arcs.ids()) {
    if (!is_live[state]) into[state].clear();
  }
  return into;
}

/// Hopcroft's algorithm. Every first group is a splitter, so arcs may be missing.
StateGroups equivalent_states(const Subsets& subsets, const Arcs& into, const Cancellation& stop) {
  StateGroups groups(into.size());
  std::map<PatternId, std::vector<SubsetId>> by_winner;
  for (const SubsetId state : into.ids()) {
    if (!subsets.accepted(state).empty()) by_winner[subsets.accepted(state)[0]].push_back(state);
  }
  for (const auto& [winner, states] : by_winner) groups.split_off(states);
  for (std::size_t splitter = 0; splitter < groups.count(); ++splitter) {
    stop.check();
    std::map<BlockId, std::vector<SubsetId>> sources;
    for (const SubsetId state : groups.members(splitter)) {
      for (const auto& [block, from] : into[state]) sources[block].push_back(from);
    }
    for (const auto& [block, states] : sources) groups.split_off(states);
  }
  return groups;
}

/// Numbers things in the order in which they are first met.
template <class Key>
struct VisitOrder {
  std::uint32_t number(Key key) {
    const auto [entry, is_new] = numbers.try_emplace(key, keys.size());
    if (is_new) keys.push_back(key);
    return entry->second;
  }
  std::vector<Key> keys;
  std::unordered_map<Key, std::uint32_t> numbers;
};

}  // namespace

std::string move_label(const TokenAutomaton::Move& move) {
  if (move.on != TokenAutomaton::On::Chars) {
    return move.on == TokenAutomaton::On::Nothing ? "ε" : "EOF";
  }
  const char32_t code = move.chars.only().value_or(0);
  if (code < ' ' || code > '~' || code == '\'' || code == '\\') return move.chars.to_string();
  return concat("'", static_cast<char>(code), "'");
}

TokenAutomaton reachable_nfa(const Nfa& nfa, std::span<const NfaStateId> starts) {
  using On = TokenAutomaton::On;
  TokenAutomaton automaton;
  VisitOrder<NfaStateId> order;
  if (starts.size() == 1) {
    order.number(starts[0]);
  } else {
    order.number(id_at<NfaStateId>(nfa.states.size()));
    auto& moves = automaton.states.emplace_back().moves;
    for (const NfaStateId start : starts) moves.push_back({On::Nothing, {}, order.number(start)});
  }
  while (automaton.states.size() < order.keys.size()) {
    const NfaState& state = nfa.states[order.keys[automaton.states.size()]];
    TokenAutomaton::State& shown = automaton.states.emplace_back();
    if (state.kind == NfaKind::Accept) {
      shown.accepted = state.pattern;
    } else if (state.kind == NfaKind::Split) {
      shown.moves.push_back({On::Nothing, {}, order.number(state.next)});
      shown.moves.push_back({On::Nothing, {}, order.number(state.other)});
    } else if (state.kind == NfaKind::EndOfText) {
      shown.moves.push_back({On::EndOfText, {}, order.number(state.next)});
    } else if (!nfa.sets[state.set].empty()) {
      shown.moves.push_back({On::Chars, nfa.sets[state.set], order.number(state.next)});
    }
  }
  return automaton;
}

TokenAutomaton minimal_dfa(const Nfa& nfa, std::span<const NfaStateId> starts,
                           const Cancellation& stop) {
  using On = TokenAutomaton::On;
  Subsets subsets(nfa, stop);
  const SubsetId start = subsets.start(starts);
  const Arcs arcs = explore_subsets(subsets);
  const StateGroups groups = equivalent_states(subsets, live_arcs_into(subsets, arcs), stop);

  TokenAutomaton automaton;
  VisitOrder<std::size_t> order;
  order.number(groups.group_of(start));
  while (automaton.states.size() < order.keys.size()) {
    const SubsetId subset = groups.members(order.keys[automaton.states.size()])[0];
    TokenAutomaton::State& state = automaton.states.emplace_back();
    if (!subsets.accepted(subset).empty()) state.accepted = subsets.accepted(subset)[0];
    std::map<std::uint32_t, CharSet> chars_to;
    for (const auto& [block, to] : arcs[subset]) {
      if (groups.group_of(to) == groups.group_of(dead_subset)) continue;
      const std::uint32_t target = order.number(groups.group_of(to));
      if (block == nfa.end_block()) {
        state.moves.push_back({On::EndOfText, {}, target});
      } else {
        chars_to[target].merge(nfa.blocks[block]);
      }
    }
    for (auto& [target, chars] : chars_to) {
      state.moves.push_back({On::Chars, std::move(chars), target});
    }
  }
  return automaton;
}

}  // namespace lookahead
