#pragma once

#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "analysis/repair/candidate.hpp"
#include "analysis/repair/evaluation.hpp"

namespace lookahead {

/// A sequence of changes that has been made in memory.
struct Plan {
  const Plan* parent = nullptr;  ///< The plan without its last step.
  FixId id;                      ///< Of that step.
  Evaluation evaluation;         ///< Of all steps. Its edits are for the text before the first.
  std::optional<Effort> judged_with;
  std::optional<FixEffect> effect;
};

/// A plan that repairs a finding, or a first step that is refused with a reason.
struct FoundPlan {
  const Plan* plan = nullptr;
  std::string title;
  unsigned weight = 0;
  bool may_be_preferred = false;
};

struct PlanWishes {
  bool keeps_trees = false;  ///< A plan that regroups is not to be preferred.
  bool lists_all = false;    ///< Every single step is tried, even once the best plan is known.
  std::size_t max_evaluations = 0;
};

/// The plans for one Snapshot. Findings with one cause share their first steps.
class PlanSearch {
 public:
  PlanSearch(const Snapshot& snapshot, Effort effort, Cancellation stop)
      : snapshot_(snapshot), effort_(effort), stop_(std::move(stop)) {}

  /// The lightest first. The plans of several steps last only until the next call.
  std::vector<FoundPlan> plans_for(const Finding& finding, const PlanWishes& wishes);
  /// How many changes have been evaluated, with a comparison counted as several.
  std::size_t evaluations() const { return evaluations_; }

 private:
  class Run;
  using Plans = std::map<std::pair<const Plan*, FixId>, Plan>;

  const Snapshot& snapshot_;
  Effort effort_;
  Cancellation stop_;
  Plans plans_;
  std::size_t evaluations_ = 0;
};

}  // namespace lookahead
