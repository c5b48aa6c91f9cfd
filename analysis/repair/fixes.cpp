// A fix is proposed from the shape of a finding, but offered only once it is shown to work.
//
// 1. The `*_candidates.cpp` files and the dialect's hooks list candidates. Nothing is applied.
// 2. plan_search.cpp applies them in memory, alone and in sequences, and counts what is left.
// 3. effect.cpp compares the parsers before and after a plan that repairs the finding.
//
// Step 2 costs about as much as checking the file, so the number of evaluations is limited by the
// size of the grammar. It is a count and not a time, which makes the answers repeatable.

#include "analysis/repair/fixes.hpp"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "analysis/diagnostics/check.hpp"
#include "analysis/repair/candidate.hpp"
#include "analysis/repair/evaluation.hpp"

namespace lookahead {
namespace {

struct EvaluationBudget {
  std::size_t steps;  ///< As `evaluation_cost` counts them.
  std::size_t min_evaluations;
  std::size_t max_evaluations;
};

/// By `Effort`.
constexpr std::array<EvaluationBudget, 3> evaluation_budgets{
    {{4'000, 0, 60}, {62'000, 3, 400}, {300'000, 8, 1'000}}};

constexpr std::size_t min_share = 12;

std::size_t max_evaluations_for(const Snapshot& snapshot, Effort effort) {
  const EvaluationBudget& budget = evaluation_budgets[index_of(effort)];
  return std::clamp(budget.steps / evaluation_cost(snapshot), budget.min_evaluations,
                    budget.max_evaluations);
}

/// A suppression changes what is reported, so it is judged by the findings and not by the counts.
struct SuppressionResult {
  std::vector<TextEdit> edits;
  std::set<std::tuple<Code, Severity, std::string>> reported;
};

constexpr Query<SuppressionResult, FixId> suppression_query{"suppression evaluation",
                                                            DependsOn::Text};

SuppressionResult evaluate_suppression(const Snapshot& snapshot, const Change& change,
                                       const Cancellation& stop) {
  try {
    const RewriteResult applied = apply_change(snapshot, change, stop);
    if (!applied.after) return {};
    SuppressionResult result{applied.edits};
    for (const Finding& finding : check(*applied.after, {.stop = stop})) {
      result.reported.emplace(finding.code, finding.severity, finding.cause);
    }
    return result;
  } catch (const rewrite::Refusal&) {
    return {};
  }
}

Fix fix_of_correction(const Finding& finding, const Correction& correction, bool is_first) {
  return {.id = fix_id("correct", finding.span, correction.title),
          .title = correction.title,
          .edits = correction.edits,
          .is_preferred = is_first && !correction.is_users_choice};
}

}  // namespace

Fix fix_of_plan(const Snapshot& snapshot, const Finding& finding, const FoundPlan& found) {
  const Plan& plan = *found.plan;
  if (plan.evaluation.refusal) return {plan.id, found.title, {}, *plan.evaluation.refusal};
  FixId id = plan.id;
  if (plan.parent != nullptr) {
    id = {"sequence"};
    for (const Plan* step = &plan; step != nullptr; step = step->parent) {
      id.arguments.insert(id.arguments.begin(), step->id.to_string());
    }
  }
  Evaluation result = plan.evaluation;
  update_expected_conflicts(snapshot, result);
  const std::string counts = describe_counts(problem_counts(snapshot), result.after, finding.code);
  return {.id = std::move(id),
          .title = title_with_result(found.title, counts, plan.effect, result.notes),
          .edits = std::move(result.edits),
          .is_preferred = found.may_be_preferred,
          .effect = plan.effect};
}

FixFinder::FixFinder(const Snapshot& snapshot, Effort effort, Cancellation stop)
    : snapshot_(snapshot),
      stop_(std::move(stop)),
      max_evaluations_(max_evaluations_for(snapshot, effort)),
      search_(snapshot, effort, stop_) {}

std::vector<FoundPlan> FixFinder::plans_for(const Finding& finding, bool lists_all) {
  // The candidates read these counts, and could not be cancelled while computing them.
  problem_counts(snapshot_, stop_);
  const std::size_t left = max_evaluations_ - std::min(max_evaluations_, search_.evaluations());
  // One hard finding must leave something for the others.
  return search_.plans_for(
      finding,
      {.lists_all = lists_all, .max_evaluations = std::max(left / 2, std::min(left, min_share))});
}

std::optional<Fix> FixFinder::suppression_from(const FixCandidate& candidate,
                                               const Finding& finding) {
  const FixId& id = candidate.change.id;
  // Evaluations that the Snapshot already has count too, so that the same question gets the same
  // answer.
  if (suppressions_evaluated_.size() >= max_evaluations_ && !suppressions_evaluated_.contains(id)) {
    return std::nullopt;
  }
  suppressions_evaluated_.insert(id);
  const SuppressionResult& result = snapshot_.get(suppression_query, id, stop_, [&] {
    return evaluate_suppression(snapshot_, candidate.change, stop_);
  });
  const bool stays = result.reported.contains({finding.code, finding.severity, finding.cause});
  if (result.edits.empty() || stays) return std::nullopt;
  return Fix{.id = id,
             .title = candidate.title,
             .edits = result.edits,
             .is_suppression = true,
             .effect = FixEffect{.loses_nothing = true}};
}

std::vector<Fix> FixFinder::fixes_for(const Finding& finding) {
  std::vector<FoundPlan> plans = plans_for(finding, true);
  const auto rank = [](const FoundPlan& each) {
    return std::pair(each.plan->evaluation.refusal.has_value(), !each.may_be_preferred);
  };
  stable_sort(plans, [&](const FoundPlan& a, const FoundPlan& b) { return rank(a) < rank(b); });
  std::vector<Fix> fixes;
  for (const Correction& correction : finding.corrections)
    fixes.push_back(fix_of_correction(finding, correction, fixes.empty()));
  std::set<std::string> titles;
  for (const FoundPlan& found : plans) {
    if (!titles.insert(found.title).second && !found.plan->evaluation.is_guess) continue;
    fixes.push_back(fix_of_plan(snapshot_, finding, found));
    fixes.back().is_preferred = found.may_be_preferred && fixes.size() == 1;
  }
  FixCandidates suppressions;
  if (is_writable(snapshot_)) add_suppressions(snapshot_, finding, suppressions);
  for (const FixCandidate& candidate : suppressions) {
    if (std::optional<Fix> fix = suppression_from(candidate, finding))
      fixes.push_back(std::move(*fix));
  }
  return fixes;
}

std::optional<Fix> FixFinder::preferred_fix(const Finding& finding) {
  if (!finding.corrections.empty() && !finding.corrections[0].is_users_choice)
    return fix_of_correction(finding, finding.corrections[0], true);
  if (max_evaluations_ == 0) return std::nullopt;
  for (const FoundPlan& found : plans_for(finding, false)) {
    if (found.may_be_preferred) return fix_of_plan(snapshot_, finding, found);
  }
  return std::nullopt;
}

void add_fix_notes(const Snapshot& snapshot, Effort effort, const Cancellation& stop,
                   Findings& findings) {
  FixFinder finder(snapshot, effort, stop);
  for (Finding& finding : findings) {
    // A hint is shown in one line, and the message of an undefined symbol has its correction.
    if (finding.severity == Severity::Hint || finding.code == Code::UndefinedSymbol) continue;
    const std::optional<Fix> fix = finder.preferred_fix(finding);
    if (!fix) continue;
    std::erase_if(finding.notes, [](const std::string& note) {
      return note.starts_with("fix:") || note.starts_with("help:");
    });
    finding.notes.push_back(concat("fix: ", uncapitalised(fix->title)));
  }
}

}  // namespace lookahead
