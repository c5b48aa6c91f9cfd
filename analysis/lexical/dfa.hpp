#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analysis/base/budget.hpp"
#include "analysis/lexical/nfa.hpp"

namespace lookahead {

constexpr Limit dfa_state_limit{50'000, "states in the DFA of the tokens"};
constexpr Limit dfa_size_limit{5'000'000, "transitions in the DFA of the tokens"};

/// An automaton to be read by people: its states are numbered from its start, which is 0, in
/// breadth-first order.
struct TokenAutomaton {
  enum class On { Chars, EndOfText, Nothing };
  struct Move {
    On on = On::Chars;
    CharSet chars;
    std::uint32_t target = 0;
  };
  struct State {
    std::optional<PatternId> accepted;
    std::vector<Move> moves;
  };
  std::vector<State> states;
};

/// "[a-z]", "'+'", "EOF" or "ε".
std::string move_label(const TokenAutomaton::Move& move);

/// The NFA's states that `starts` reach.
TokenAutomaton reachable_nfa(const Nfa& nfa, std::span<const NfaStateId> starts);

/// The smallest DFA that tells which of the patterns wins, without its dead state. Throws
/// `LimitExceeded`.
TokenAutomaton minimal_dfa(const Nfa& nfa, std::span<const NfaStateId> starts,
                           const Cancellation& stop = {});

}  // namespace lookahead
