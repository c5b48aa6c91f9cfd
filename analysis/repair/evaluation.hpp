#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/repair/change.hpp"
#include "analysis/repair/problem_counts.hpp"

namespace lookahead {

/// What came of one or more changes that were made in memory and analysed again.
struct Evaluation {
  std::optional<std::string> refusal;  ///< Empty text if there is no reason worth showing.
  std::vector<TextEdit> edits;         ///< None if it was refused or had nothing to do.
  std::vector<std::string> notes;
  ProblemCounts after;
  std::shared_ptr<const Snapshot> snapshot;  ///< Of the result; null if there are no edits.
  Language language = Language::Kept;
  bool is_guess = false;  ///< It rests on something that only the user can know.
};

/// Applies the change, and counts what is wrong with the result.
Evaluation evaluate(const Snapshot& snapshot, const Change& change, const Cancellation& stop = {});
/// The same, but it leaves `after` empty.
Evaluation evaluate_without_counts(const Snapshot& snapshot, const Change& change,
                                   const Cancellation& stop = {});

/// Adds the edits that keep a declared number of conflicts true.
void update_expected_conflicts(const Snapshot& snapshot, Evaluation& evaluation);

/// None if either version has an error that leaves no parser to compare, or is too large.
std::optional<FixEffect> effect_of(const Snapshot& snapshot, const Evaluation& evaluation,
                                   EffectOptions options);

/// `title`, followed in brackets by the change in the counts, the effect and the first notes.
std::string title_with_result(std::string title, const std::string& counts,
                              const std::optional<FixEffect>& effect,
                              const std::vector<std::string>& notes);

/// How much one evaluation costs, in steps: about one for each symbol of the grammar.
std::size_t evaluation_cost(const Snapshot& snapshot);

}  // namespace lookahead
