#pragma once

#include <vector>

#include "analysis/explain/conflict_group.hpp"
#include "analysis/snapshot/lr_queries.hpp"

namespace lookahead {

/// Why a reduction is in a conflict. For `WORD •` before `(` it may be that `name: WORD` is
/// reduced, then `value: name`, and that `call: value '(' ')'` goes on with the token.
struct ReductionPath {
  ProductionId reduction{};
  std::vector<ProductionId> chain;  ///< Those of one symbol that are reduced next, in order.
  /// The places of the last rule on that way, in the conflict's contexts, that the token can
  /// follow.
  std::vector<Item> uses;
  bool is_chosen = false;  ///< The generated parser takes the reduction.

  /// Whether it is worth changing each rule on the way.
  bool is_short() const { return chain.size() <= 4; }
};

/// Those with the shortest chains first.
std::vector<ReductionPath> reduction_paths(const Snapshot& snapshot, ParserKind method,
                                           const ConflictGroup& group);

}  // namespace lookahead
