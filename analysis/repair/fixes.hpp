#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "analysis/repair/plan_search.hpp"

namespace lookahead {

/// One or more changes that have been made in memory and analysed again.
struct Fix {
  FixId id;
  std::string title;            ///< With its result: "Left-factor 'S' (removes 1 clash, leaves 2)".
  std::vector<TextEdit> edits;  ///< In order, and none touches another.
  std::string refusal;          ///< If not empty: why it cannot be done safely. It has no edits.
  bool is_preferred = false;
  bool is_suppression = false;  ///< It leaves the problem, and says that it is meant.
  /// None for a refusal, and in a file whose errors leave no parser to compare.
  std::optional<FixEffect> effect;
};

/// The fix that a plan for that finding is.
Fix fix_of_plan(const Snapshot& snapshot, const Finding& finding, const FoundPlan& found);

/// Finds the fixes for findings of one Snapshot. All calls share one budget of evaluations, so the
/// first findings get the most.
class FixFinder {
 public:
  FixFinder(const Snapshot& snapshot, Effort effort, Cancellation stop = {});

  /// The preferred one first, and the suppressions last.
  std::vector<Fix> fixes_for(const Finding& finding);
  /// It evaluates no more candidates than it must.
  std::optional<Fix> preferred_fix(const Finding& finding);

 private:
  std::vector<FoundPlan> plans_for(const Finding& finding, bool lists_all);
  /// None if the finding stays, or the budget is spent.
  std::optional<Fix> suppression_from(const FixCandidate& candidate, const Finding& finding);

  const Snapshot& snapshot_;
  Cancellation stop_;
  std::size_t max_evaluations_;
  PlanSearch search_;
  std::set<FixId> suppressions_evaluated_;
};

/// Puts each finding's preferred fix in its notes, as "fix: ...", in place of general advice.
void add_fix_notes(const Snapshot& snapshot, Effort effort, const Cancellation& stop,
                   Findings& findings);

}  // namespace lookahead
