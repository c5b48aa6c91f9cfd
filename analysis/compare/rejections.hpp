// A sentence of the new grammar that the new parser rejects must break one of its bans. So
// sentences are aimed at the choices that have changed, and only acceptance is looked at, which is
// many times cheaper than comparing trees. If they show no loss, lockstep.hpp goes on from them.

#pragma once

#include <optional>

#include "analysis/compare/comparison.hpp"
#include "analysis/compare/difference_search.hpp"

namespace lookahead::diff {

struct Rejections {
  /// The old parser accepts it.
  std::optional<Candidate> lost;
  /// Another choice in a conflict would have made the old parser accept it. No choice in a conflict
  /// of the new parser does.
  std::optional<Candidate> hidden;
};

/// Both versions must have a table. It gives the shortest that it finds of each kind. Unless
/// `may_lose`, there is a proof that nothing is lost.
Rejections find_rejections(const Matching& matching, DifferenceSearch& search,
                           const CompareOptions& options, bool may_lose);

}  // namespace lookahead::diff
