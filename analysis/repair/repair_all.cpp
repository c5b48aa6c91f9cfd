// Repairs one finding at a time, each with its best plan, and checks the result again after each.
// Every step lowers the counts, so this ends. Operators come first: their conflicts are the most
// numerous, and each split of a rule would copy them.

#include "analysis/repair/repair_all.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "analysis/diagnostics/check.hpp"
#include "analysis/diagnostics/conflict_wording.hpp"
#include "analysis/repair/candidate.hpp"
#include "analysis/snapshot/lr_queries.hpp"
#include "analysis/text/edit_composition.hpp"

namespace lookahead {
namespace {

// These are in the steps of `evaluation_cost`.
constexpr std::size_t steps_for_one_finding = 500'000;
constexpr std::size_t steps_for_one_file = 8'000'000;
/// Evaluating even the smallest grammar takes as long as this.
constexpr std::size_t min_evaluation_cost = 600;

/// Removing left recursion brings to light the clashes behind it, so those count last.
auto trouble_of(const ProblemCounts& counts) {
  return std::tuple(counts.total(Code::ShiftReduce), counts.total(Code::LeftRecursion),
                    counts.total(Code::FirstFirst));
}

/// Two findings can have one cause, with other tokens.
std::string key_of(const Finding& finding) { return concat(finding.cause, "\n", finding.message); }

class Repairer {
 public:
  Repairer(const Snapshot& snapshot, const RepairOptions& options)
      : options_(options),
        versions_{snapshot.with_text(std::string(snapshot.source().text()), options.stop)} {}

  Repair run() {
    // `check` would only report a table that is too large, and nothing would seem to be left.
    Findings unused;
    for (Check* add : {add_ll_findings, add_lr_findings})
      add(current(), {.stop = options_.stop}, unused);
    // A finding that resisted gets another try once others have gone.
    const auto is_stale = [&](const auto& reason) { return reason.second.step < steps_.size(); };
    do {
      while (take_step()) continue;
    } while (spent_ < steps_for_one_file && std::erase_if(reasons_, is_stale) > 0);
    return result(take_back_losses());
  }

 private:
  struct Reason {
    std::string text;
    std::size_t step = 0;  ///< How many steps had been taken.
  };

  const Snapshot& current() const { return *versions_.back(); }

  Findings findings_in_order() const {
    Findings findings = check(current(), {.stop = options_.stop});
    std::erase_if(findings, std::not_fn(is_to_repair));
    const auto rank = [&](const Finding& finding) {
      const ConflictGroup* group = group_of(current(), finding);
      if (group == nullptr) return finding.code == Code::LeftRecursion ? 3 : 4;
      if (group->kind == CauseKind::NullableList) return 0;
      return group->kind <= CauseKind::MissingAssociativity ? 1 : 2;
    };
    stable_sort(findings, [&](const Finding& a, const Finding& b) { return rank(a) < rank(b); });
    return findings;
  }

  static std::size_t count_of(const Findings& findings, const Snapshot& snapshot) {
    std::size_t count = 0;
    for (const Finding& finding : findings) {
      if (finding.subject.conflicts.empty()) ++count;
      for (const std::size_t cell : finding.subject.conflicts) {
        count +=
            parse_table(snapshot, finding.subject.parser.kind).conflicts()[cell].cell.size() - 1;
      }
    }
    return count;
  }

  bool take_step() {
    const Findings findings = findings_in_order();
    const std::size_t count = count_of(findings, current());
    first_count_ = std::max(first_count_, count);
    if (options_.progress) options_.progress(first_count_ - count, first_count_);
    const std::size_t cost = std::max(evaluation_cost(current()), min_evaluation_cost);
    PlanSearch search(current(), Effort::Thorough, options_.stop);
    for (const Finding& finding : findings) {
      if (reasons_.contains(key_of(finding)) || spent_ >= steps_for_one_file) continue;
      // Those that come later must get their turn.
      const std::size_t share = std::min(steps_for_one_finding, (steps_for_one_file - spent_) / 8);
      const std::size_t before = search.evaluations();
      const std::vector<FoundPlan> plans = search.plans_for(
          finding, {.keeps_trees = options_.keeps_trees, .max_evaluations = share / cost + 8});
      spent_ += (search.evaluations() - before + 1) * cost;
      const FoundPlan* best = find_first(plans, [&](const FoundPlan& each) {
        return each.may_be_preferred && each.plan->effect &&
               trouble_of(each.plan->evaluation.after) < trouble_of(problem_counts(current()));
      });
      if (best == nullptr) {
        reasons_[key_of(finding)] = {reason_for(finding, plans), steps_.size()};
        continue;
      }
      steps_.push_back(fix_of_plan(current(), finding, *best));
      const Snapshot& planned = *best->plan->evaluation.snapshot;
      versions_.push_back(planned.with_text(
          apply_edits(current().source().text(), steps_.back().edits), options_.stop));
      return true;
    }
    return false;
  }

  std::string reason_for(const Finding& finding, const std::vector<FoundPlan>& plans) const {
    const auto is_applicable = [](const FoundPlan& each) { return !each.plan->evaluation.refusal; };
    if (plans.empty()) return "no repair was found that keeps every input";
    const FoundPlan& nearest =
        any_of(plans, is_applicable) ? *find_first(plans, is_applicable) : plans[0];
    const Fix fix = fix_of_plan(current(), finding, nearest);
    if (!fix.refusal.empty()) return concat("\"", fix.title, "\" is refused: ", fix.refusal);
    std::string_view why = "is for you to decide";
    if (fix.effect && fix.effect->kind == EffectKind::Regroups && options_.keeps_trees)
      why = "would change the trees";
    if (fix.effect && fix.effect->hides_a_cost) why = "would only hide it";
    if (nearest.may_be_preferred) why = "would only move it";
    return concat("the nearest fix ", why, ": ", fix.title);
  }

  /// `fix` never takes one, but it is often what the grammar needs.
  std::optional<std::string> change_of_syntax_for(const Finding& finding) {
    if (spent_ >= steps_for_one_file) return std::nullopt;
    spent_ += evaluation_cost(current());
    for (const FixCandidate& candidate : repairs_for(current(), finding)) {
      if (candidate.change.language != Language::Changed) continue;
      const Evaluation result = evaluate(current(), candidate.change, options_.stop);
      if (!result.snapshot || !is_repaired(current(), finding, result.after)) continue;
      return title_with_result(
          candidate.title, describe_counts(problem_counts(current()), result.after, finding.code),
          std::nullopt, {});
    }
    return std::nullopt;
  }

  /// Where a step has no proof, a longer search goes from the first text to the last.
  std::optional<FixEffect> take_back_losses() {
    const bool is_for_conflicts = problem_counts(*versions_[0]).total(Code::ShiftReduce) > 0;
    for (; !steps_.empty(); steps_.pop_back(), versions_.pop_back()) {
      const bool is_proved =
          all_of(steps_, [](const Fix& step) { return step.effect->loses_nothing; });
      if (is_proved && steps_.size() == 1) return steps_[0].effect;
      std::optional<FixEffect> effect = effect_of(
          *versions_[0], {.snapshot = versions_.back()},
          {.is_for_conflicts = is_for_conflicts, .is_final = !is_proved, .stop = options_.stop});
      if (!effect || effect->kind != EffectKind::ChangesLanguage) return effect;
      taken_back_ =
          concat("further steps were taken back, as the parser ", effect->clauses.front());
    }
    return std::nullopt;
  }

  Repair result(std::optional<FixEffect> effect) {
    Repair repair{
        .effect = std::move(effect), .result = versions_.back(), .remaining = findings_in_order()};
    repair.left = count_of(repair.remaining, current());
    stable_sort(repair.remaining,
                [](const Finding& a, const Finding& b) { return a.span < b.span; });
    for (Finding& finding : repair.remaining) {
      const auto reason = reasons_.find(key_of(finding));
      finding.notes = {
          concat("left: ", reason != reasons_.end() ? reason->second.text : taken_back_)};
      if (const auto cure = change_of_syntax_for(finding))
        finding.notes.push_back(
            concat("help: a change of syntax would cure it: ", uncapitalised(*cure)));
    }
    for (const Fix& step : steps_)
      repair.edits = compose_edits(versions_[0]->source().text(), repair.edits, step.edits);
    repair.steps = std::move(steps_);
    return repair;
  }

  const RepairOptions& options_;
  std::vector<std::shared_ptr<const Snapshot>> versions_;  ///< The original, and one for each step.
  std::vector<Fix> steps_;
  std::map<std::string, Reason> reasons_;  ///< By the `key_of` a finding that is left.
  std::string taken_back_ = "the search was out of steps";
  std::size_t spent_ = 0;
  std::size_t first_count_ = 0;
};

}  // namespace

Repair repair_all(const Snapshot& snapshot, const RepairOptions& options) {
  return Repairer(snapshot, options).run();
}

}  // namespace lookahead
