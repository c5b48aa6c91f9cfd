#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/grammar/precedence.hpp"
#include "analysis/lr/automaton.hpp"

namespace lookahead {

/// What one cell of the action table holds once precedence has been applied.
struct Cell {
  std::optional<StateId> shift;
  std::vector<ProductionId> reductions;  ///< Ascending.
  /// %nonassoc makes the generated parser stop here, whatever reductions are left.
  bool is_error = false;

  std::size_t size() const { return reductions.size() + (shift ? 1 : 0); }
};

enum class Outcome : std::uint8_t { Shift, Reduce, Error };

/// What the declarations say about reducing by `production` against shifting `token`, if anything.
std::optional<Outcome> compare_precedence(const Precedence& precedence, ProductionId production,
                                          SymbolId token);

struct Ruling {
  ProductionId production;
  Outcome outcome;
};

/// Removes from `cell` the actions that lose by the generator's rules, and says how each choice
/// between the shift and a reduction went.
std::vector<Ruling> apply_precedence(const Precedence& precedence, SymbolId token, Cell& cell);

}  // namespace lookahead
