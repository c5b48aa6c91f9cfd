#pragma once

#include <optional>
#include <set>
#include <span>

#include "analysis/compare/grouping.hpp"

namespace lookahead::diff {

struct Proof {
  // Both are of old rules.
  std::set<SymbolId> reshaped;     ///< Their alternatives do not pair off one by one.
  std::set<SymbolId> written_out;  ///< Those, and all that were not taken as calls everywhere.
};

/// Proves that whatever a side in `covered` accepts, the other accepts too. With both sides, and
/// with tables, it also proves that no input is regrouped. Nothing means only that there is no
/// proof within the budget. Each walk after the first writes out the rules that failed before.
std::optional<Proof> prove_covered(const Matching& matching, const Grouping& grouping,
                                   std::span<const Side> covered, std::size_t max_walks,
                                   Budget& budget);

}  // namespace lookahead::diff
