#pragma once

#include <optional>
#include <vector>

#include "analysis/compare/matching.hpp"

namespace lookahead::diff {

/// A place in one version that sentences are to pass through.
struct Aim {
  Side side = Old;
  Item item;
  std::optional<StateId> state;  ///< The parser's, at the dot.
  std::optional<SymbolId> next;  ///< The token after the item's production.
};

/// The productions that have no twin, and those of a start rule that is new or gone.
std::vector<Aim> aims_at_changed_productions(const Matching& matching);

/// The cells that are settled in another way, or the operators whose order has changed.
std::vector<Aim> aims_at_changed_choices(const Matching& matching);

/// Every production and every contested cell.
std::vector<Aim> aims_at_everything(const Matching& matching);

}  // namespace lookahead::diff
