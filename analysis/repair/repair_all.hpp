#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "analysis/repair/fixes.hpp"

namespace lookahead {

struct RepairOptions {
  bool keeps_trees = false;  ///< No step may regroup an input.
  Cancellation stop;
  /// It is told how many conflicts and clashes are gone, of how many.
  std::function<void(std::size_t done, std::size_t total)> progress;
};

struct Repair {
  std::vector<Fix> steps;       ///< The edits of each are for the text that the one before gave.
  std::vector<TextEdit> edits;  ///< Those of all steps, for the original text.
  std::optional<FixEffect> effect;  ///< Of all steps together; none if there are none.
  std::shared_ptr<const Snapshot> result;
  /// The findings of `result` that are conflicts, clashes or left recursion. Each has one note,
  /// "left: ...", which says why.
  Findings remaining;
  std::size_t left = 0;  ///< How many conflicts, clashes and left recursions those stand for.
};

/// Whether it is a conflict, a clash or left recursion.
inline bool is_to_repair(const Finding& finding) {
  return finding.code >= Code::LeftRecursion && finding.code <= Code::ReduceReduce;
}

/// Applies safe fixes until none is left. The file must have no errors of meaning. Throws
/// `LimitExceeded`.
Repair repair_all(const Snapshot& snapshot, const RepairOptions& options = {});

}  // namespace lookahead
