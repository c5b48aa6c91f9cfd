#include "analysis/repair/evaluation.hpp"

#include <stdexcept>
#include <utility>

#include "analysis/diagnostics/version_findings.hpp"
#include "analysis/repair/repair_hooks.hpp"

namespace lookahead {

Evaluation evaluate_without_counts(const Snapshot& snapshot, const Change& change,
                                   const Cancellation& stop) {
  try {
    RewriteResult result = apply_change(snapshot, change, stop);
    return {.edits = std::move(result.edits),
            .notes = std::move(result.notes),
            .snapshot = std::move(result.after),
            .language = change.language,
            .is_guess = result.is_guess};
  } catch (const rewrite::Refusal& refusal) {
    return {.refusal = refusal.what()};
  } catch (const LimitExceeded& limit) {
    return {.refusal = concat("it would take ", limit.what())};
  } catch (const std::logic_error& fault) {
    // A fault in one fix must not cost the user the diagnostics and the other fixes.
    return {.refusal = concat("an internal error stopped it: ", fault.what())};
  }
}

Evaluation evaluate(const Snapshot& snapshot, const Change& change, const Cancellation& stop) {
  Evaluation evaluation = evaluate_without_counts(snapshot, change, stop);
  if (evaluation.snapshot) evaluation.after = problem_counts(*evaluation.snapshot, stop);
  return evaluation;
}

void update_expected_conflicts(const Snapshot& snapshot, Evaluation& evaluation) {
  const auto update = repair_hooks_of(snapshot).update_conflict_suppression;
  if (update != nullptr && evaluation.snapshot &&
      evaluation.after.total(Code::LimitExceeded) == 0) {
    update(snapshot, problem_counts(snapshot), evaluation);
  }
}

std::optional<FixEffect> effect_of(const Snapshot& snapshot, const Evaluation& evaluation,
                                   EffectOptions options) {
  static constexpr Query<bool> has_parser_query{"has a parser", DependsOn::Text};
  const auto has_parser = [&](const Snapshot& version) {
    return version.get(has_parser_query, options.stop,
                       [&] { return errors_of_meaning(version, options.stop).empty(); });
  };
  options.language = evaluation.language;
  try {
    if (!has_parser(snapshot) || !has_parser(*evaluation.snapshot)) return std::nullopt;
    return find_effect(snapshot, *evaluation.snapshot, options);
  } catch (const LimitExceeded&) {
    return std::nullopt;
  }
}

std::string title_with_result(std::string title, const std::string& counts,
                              const std::optional<FixEffect>& effect,
                              const std::vector<std::string>& notes) {
  constexpr std::size_t max_notes = 3;
  std::vector<std::string> clauses;
  if (!counts.empty()) clauses.push_back(counts);
  if (effect) append(clauses, effect->clauses);
  append(clauses, std::span(notes).first(std::min(notes.size(), max_notes)));
  if (!clauses.empty()) title += concat(" (", join(clauses, "; "), ")");
  return title;
}

std::size_t evaluation_cost(const Snapshot& snapshot) {
  constexpr std::size_t bytes_per_step = 40;
  const Grammar& grammar = snapshot.grammar();
  std::size_t cost = 1 + snapshot.source().size() / bytes_per_step;
  for (const ProductionId production : grammar.productions())
    cost += 1 + grammar.rhs(production).size();
  return cost;
}

}  // namespace lookahead
