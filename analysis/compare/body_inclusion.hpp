#pragma once

#include <optional>
#include <vector>

#include "analysis/compare/body_automaton.hpp"

namespace lookahead::diff {

/// A rule and its partner, each started in one of its parser's states.
struct Call {
  SymbolId old_rule{};
  BySide<StateId> states{};
  auto operator<=>(const Call&) const = default;
};

/// A call in one side's automaton, which might agree with the other side if it were written out.
struct Suspect {
  Side side = Old;
  SymbolId rule{};
  UseKey use = 0;
  auto operator<=>(const Suspect&) const = default;
};

struct Inclusion {
  bool holds = false;
  std::vector<Call> calls;  ///< It holds only if it also holds for these.
                            /// If it does not hold: the calls at the place where the two parted.
  std::vector<Suspect> suspects;
};

/// Whether the other side's automaton has a path for each path of `covered`'s, before each token
/// that can follow.
Inclusion check_inclusion(const Matching& matching, const BySide<BodyAutomaton>& bodies,
                          Side covered, Budget& budget);

}  // namespace lookahead::diff
