// The first step of a repair often leaves as many conflicts as there were. For `book: entry | book
// entry`, turning the list round helps only once `entry` is written out too. So plans are searched
// for, the lightest first, as in Dijkstra's algorithm. A plan's *weight* stands for how unwilling a
// maintainer would be to merge it: that of each step, and one for each alternative that it adds.
//
// The queue has three kinds of task, in rising order of cost:
//
//   Extend    lists the candidates for what a plan has left open;
//   Apply     makes one of them in memory, and counts the problems of the result;
//   Judge     compares the parsers, for a plan that repairs the finding.
//
// The first plan that is judged safe is the best, as no task that is left can give a lighter one.

#include "analysis/repair/plan_search.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "analysis/repair/progress.hpp"
#include "analysis/text/edit_composition.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_plan_steps = 4;
/// Nobody would merge a heavier plan of several steps.
constexpr unsigned max_plan_weight = 26;
constexpr std::ptrdiff_t max_added_alternatives = 20;
/// About what the lightest step for one more cause would weigh.
constexpr unsigned weight_of_open_cause = 2;
constexpr unsigned weight_of_partial_repair = 12;
constexpr std::size_t bytes_for_each_weight = 200;
/// By `Effort`.
constexpr std::array<std::size_t, 3> evaluations_for_a_comparison{3, 3, 12};

std::ptrdiff_t added_alternatives(const Snapshot& before, const Snapshot& after) {
  return static_cast<std::ptrdiff_t>(after.grammar().production_count()) -
         static_cast<std::ptrdiff_t>(before.grammar().production_count());
}

}  // namespace

class PlanSearch::Run {
 public:
  Run(PlanSearch& search, const Finding& finding, const PlanWishes& wishes)
      : search_(search),
        finding_(finding),
        wishes_(wishes),
        last_evaluation_(search.evaluations_ + wishes.max_evaluations) {}

  std::vector<FoundPlan> run() {
    add_candidates({}, repairs_for(snapshot_, finding_));
    if (!queue_.empty()) gauge_.emplace(snapshot_, finding_, search_.stop_);
    while (!queue_.empty() && (wishes_.lists_all || !has_best_)) {
      Task task = std::move(queue_.extract(queue_.begin()).mapped());
      const bool is_single_step = task.steps + (task.kind == Task::Judge ? 0 : 1) == 1;
      if (has_best_ && !is_single_step) continue;
      if (task.kind == Task::Extend) {
        extend(task);
      } else if (task.kind == Task::Judge) {
        judge(std::move(task));
      } else {
        apply(std::move(task));
      }
    }
    return std::move(found_);
  }

 private:
  using Kind = FixCandidate::Kind;

  struct Task {
    enum Type { Extend, Apply, Judge } kind = Apply;
    Plan* plan = nullptr;
    std::string title;  ///< Of the plan's steps.
    std::size_t steps = 0;
    unsigned weight = 0;          ///< Of those steps, without what they add.
    unsigned further_weight = 0;  ///< For the open causes beyond the one that the next step is for.
    bool is_users_choice = false;
    bool may_lose_input = false;
    bool is_convention = false;
    bool is_put_back = false;
    std::optional<FixCandidate> next;
  };

  bool has_budget() const { return search_.evaluations_ < last_evaluation_; }

  unsigned weight_of(const Task& task) const {
    if (task.plan == nullptr) return task.weight;
    const Snapshot& after = *task.plan->evaluation.snapshot;
    const std::size_t size = snapshot_.source().size();
    return task.weight + std::max<std::ptrdiff_t>(added_alternatives(snapshot_, after), 0) +
           (std::max<std::size_t>(after.source().size(), size) - size) / bytes_for_each_weight;
  }

  void add_candidates(const Task& from, FixCandidates candidates) {
    for (FixCandidate& candidate : candidates) {
      if (from.plan != nullptr && candidate.kind > Kind::Guess) continue;
      if (!wishes_.lists_all && candidate.kind > Kind::Guess) continue;
      Task task = from;
      task.kind = Task::Apply;
      const unsigned priority = weight_of(from) + candidate.weight + from.further_weight;
      if (from.plan != nullptr && priority > max_plan_weight) continue;
      task.next = std::move(candidate);
      queue_.emplace(priority, std::move(task));
    }
  }

  void extend(const Task& task) {
    if (!has_budget()) return;
    ++search_.evaluations_;
    add_candidates(task, gauge_->next_steps(*task.plan->evaluation.snapshot));
  }

  /// Null if the budget is spent.
  Plan* plan_with(const Plan* parent, const Change& change) {
    const auto known = search_.plans_.find({parent, change.id});
    if (known != search_.plans_.end()) return &known->second;
    if (!has_budget()) return nullptr;
    ++search_.evaluations_;
    Evaluation result = evaluate(parent != nullptr ? *parent->evaluation.snapshot : snapshot_,
                                 change, search_.stop_);
    if (parent != nullptr && result.snapshot) {
      const Evaluation& earlier = parent->evaluation;
      result.edits = compose_edits(snapshot_.source().text(), earlier.edits, result.edits);
      std::erase_if(result.notes,
                    [&](const std::string& note) { return contains(earlier.notes, note); });
      result.notes.insert(result.notes.begin(), earlier.notes.begin(), earlier.notes.end());
      result.language = std::max(result.language, earlier.language);
      result.is_guess = result.is_guess || earlier.is_guess;
    }
    return &search_.plans_
                .emplace(std::pair(parent, change.id), Plan{parent, change.id, std::move(result)})
                .first->second;
  }

  void apply(Task task) {
    const FixCandidate candidate = std::move(*std::exchange(task.next, std::nullopt));
    const Plan* parent = task.plan;
    task.plan = plan_with(parent, candidate.change);
    if (task.plan == nullptr) return;
    const Evaluation& result = task.plan->evaluation;
    if (parent == nullptr && candidate.kind == Kind::Repair &&
        !result.refusal.value_or("").empty()) {
      found_.push_back({task.plan, candidate.title});
    }
    if (!result.snapshot) return;
    const ProblemCounts& before =
        parent != nullptr ? parent->evaluation.after : problem_counts(snapshot_);
    if (candidate.must_keep_parser && result.after.shifts_overruled > before.shifts_overruled)
      return;
    if (!texts_.insert(result.snapshot->source().text()).second) return;

    task.title = parent == nullptr ? candidate.title
                                   : concat(task.title, ", then ", uncapitalised(candidate.title));
    ++task.steps;
    const bool has_note =
        result.notes.size() > (parent != nullptr ? parent->evaluation.notes.size() : 0);
    task.weight += candidate.weight + (has_note ? candidate.weight_of_note : 0);
    task.is_users_choice = candidate.kind > Kind::Guess || result.is_guess ||
                           added_alternatives(snapshot_, *result.snapshot) > max_added_alternatives;
    task.may_lose_input = parent == nullptr && candidate.may_lose_input;
    task.is_convention = parent == nullptr && candidate.is_convention;
    schedule(std::move(task));
  }

  void schedule(Task task) {
    const Progress progress = gauge_->measure(task.plan->evaluation);
    // A declaration that settles nothing opens no way for another step either.
    const Evaluation& result = task.plan->evaluation;
    const bool is_idle = result.snapshot->grammar() == snapshot_.grammar() && !progress.is_repaired;
    if (progress.open_causes > 0 && !is_idle && !task.is_users_choice &&
        task.steps < max_plan_steps) {
      task.kind = Task::Extend;
      task.further_weight =
          weight_of_open_cause * std::min(progress.open_causes - 1, max_plan_steps);
      queue_.emplace(weight_of(task) + task.further_weight + weights::slight, task);
    }
    if (!progress.is_repaired || (task.steps > 1 && weight_of(task) > max_plan_weight)) return;
    if (progress.open_causes > 0) {
      // Rules that grow without curing the conflict are no improvement.
      const bool has_grown = added_alternatives(snapshot_, *task.plan->evaluation.snapshot) > 0;
      if (task.steps > 1 || (has_grown && category_of(finding_.code) == Code::ShiftReduce)) return;
      task.weight += weight_of_partial_repair;
    }
    task.kind = Task::Judge;
    queue_.emplace(weight_of(task), std::move(task));
  }

  /// A menu's preferred fix is often applied unread, so it is checked as a step of `fix` is, unless
  /// the grammar is too large for that.
  Effort effort_for(const Task& task) const {
    const bool is_affordable = wishes_.max_evaluations >= evaluations_for_a_comparison.back();
    const bool may_be_best = !has_best_ && !task.is_users_choice;
    return search_.effort_ == Effort::Interactive && may_be_best && is_affordable ? Effort::Thorough
                                                                                  : search_.effort_;
  }

  void judge(Task task) {
    Plan& plan = *task.plan;
    const bool is_for_conflicts = category_of(finding_.code) == Code::ShiftReduce;
    const Effort effort = effort_for(task);
    if (plan.judged_with < effort) {
      // The evaluations that led to a plan would be wasted if none could be judged.
      const std::size_t after =
          search_.evaluations_ + evaluations_for_a_comparison[index_of(search_.effort_)];
      if (after > last_evaluation_ && (has_best_ || std::exchange(has_overdrawn_, true))) return;
      search_.evaluations_ = after;
      plan.effect = effect_of(
          snapshot_, plan.evaluation,
          {.effort = effort, .is_for_conflicts = is_for_conflicts, .stop = search_.stop_});
      plan.judged_with = effort;
    }
    const std::optional<FixEffect>& effect = plan.effect;
    if (effect && effect->kind == EffectKind::ChangesLanguage && !task.may_lose_input) return;
    if (!effect && is_for_conflicts) return;
    // The usual levels are right even where the file's own precedence then costs a sentence, or
    // forbids a chain. So only a plan without that fault may replace them.
    const bool is_usual = task.is_convention && effect && effect->kind == EffectKind::Regroups;
    if (is_usual && effect->hides_a_cost && !task.is_put_back) {
      task.is_put_back = true;
      task.weight += weights::settling / 2;
      queue_.emplace(weight_of(task), std::move(task));
      return;
    }
    const bool is_safe =
        !effect || ((effect->is_safe() || is_usual) &&
                    !(wishes_.keeps_trees && effect->kind == EffectKind::Regroups));
    const bool may_be_preferred =
        is_safe && !task.is_users_choice &&
        !has_grown(problem_counts(snapshot_), plan.evaluation.after, Code::ExampleFailed);
    if (task.steps > 1 && !is_safe && wishes_.lists_all) return;
    found_.push_back({&plan, task.title, weight_of(task), may_be_preferred});
    has_best_ = has_best_ || may_be_preferred ||
                (task.is_convention && task.may_lose_input && effect &&
                 effect->kind == EffectKind::ChangesLanguage);
  }

  PlanSearch& search_;
  const Snapshot& snapshot_ = search_.snapshot_;
  const Finding& finding_;
  const PlanWishes& wishes_;
  std::size_t last_evaluation_;
  std::optional<ProgressGauge> gauge_;
  std::multimap<unsigned, Task> queue_;  ///< Tasks of one weight keep their order.
  std::unordered_set<std::string_view> texts_{snapshot_.source().text()};
  std::vector<FoundPlan> found_;
  bool has_best_ = false;
  bool has_overdrawn_ = false;
};

std::vector<FoundPlan> PlanSearch::plans_for(const Finding& finding, const PlanWishes& wishes) {
  std::erase_if(plans_, [](const auto& entry) { return entry.second.parent != nullptr; });
  return Run(*this, finding, wishes).run();
}

}  // namespace lookahead
