#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/snapshot/snapshot.hpp"

namespace lookahead {

/// The alternative or declaration that a witness is due to.
struct GrammarChange {
  std::string description;  ///< "`e → e '-' e` is new".
  /// Where it is or was in each text. For what one lacks, the name of the rule, if it has that.
  std::optional<Span> old_span;
  std::optional<Span> new_span;
  /// Tells changes apart where their spans do not: alternatives that moved together are one, and
  /// those of an imported file are not.
  std::string identity;
  bool is_removal = false;  ///< It is best shown in the old text.
};

/// An input on which two versions differ. It is told in the terms of the version that accepts it,
/// and of the new one if both do.
struct DifferenceWitness {
  std::string rule;
  std::vector<std::string> tokens;
  std::optional<std::string> input;  ///< What `parse` reads as these tokens.
  bool is_text = false;              ///< `input` has no token's name in place of its text.
  GrammarChange change;
  /// If both accept it, the old tree and the new one, without helpers. A leaf's span is its
  /// position.
  std::vector<Tree> trees;
  /// The input twice, with brackets round what only that tree groups: "(a - b) - c".
  std::vector<std::string> groupings;

  /// For messages: on one line, and with the tokens' names if there is no input.
  std::string shown() const;
};

enum class ComparisonVerdict { Same, Different, Undecided };

struct Comparison {
  ComparisonVerdict verdict = ComparisonVerdict::Undecided;
  bool is_of_parsers = false;  ///< Otherwise it is of the languages.
  std::string reason;          ///< How `Same` was proved.
  std::string searched;        ///< How far the search for witnesses went.

  // One witness for each change: the shortest first, and those with an unmatched token last.
  std::vector<DifferenceWitness> lost;
  std::vector<DifferenceWitness> gained;
  std::vector<DifferenceWitness> regrouped;
  /// These nest alike, but other alternatives read them. They do not decide the verdict.
  std::vector<DifferenceWitness> relabelled;
  std::size_t omitted = 0;  ///< Changes with a witness, beyond those that are listed.

  /// It is looked for only if `rejection_steps` are given. Both parsers reject it, though another
  /// choice in a conflict of the old one would have accepted it, and none in the new one does.
  std::optional<DifferenceWitness> hidden;

  // These are proofs, which an empty list of witnesses is not.
  bool loses_nothing = false;
  bool gains_nothing = false;

  std::vector<std::string> only_old_tokens;
  std::vector<std::string> only_new_tokens;
  std::vector<std::string> notes;  ///< What was left out of the comparison.
  /// For each production of the old Grammar, the same one in the new, whatever their rules' names.
  IdVector<ProductionId, std::optional<ProductionId>> new_production;
};

struct CompareOptions {
  bool languages = false;  ///< Even if both files are for LR parsers.
  Cancellation stop;
  std::function<void(std::size_t done, std::size_t total)> progress;
  /// For each of three wider searches, if there is neither a witness near the changes nor a proof.
  std::uint64_t wide_steps = 10'000'000;
  std::uint64_t proof_steps = 12'000'000;
  std::uint64_t max_aimed_steps = 30'000'000;
  std::size_t max_enumerated_length = 2000;  ///< Of the shortest sentences, which are all tried.
  /// For a further search for sentences that the new parser rejects, whatever the verdict is.
  std::uint64_t rejection_steps = 0;
  bool parsers = false;  ///< Even if the files have other targets beside an LR parser.
};

constexpr std::size_t max_witnesses_of_a_kind = 20;

/// Whether the comparison is of the languages alone, with no look at the trees.
bool compares_languages(const Snapshot& old_version, const Snapshot& new_version,
                        const CompareOptions& options);

/// Each grammar must have a rule and no syntax error. Throws `LimitExceeded`.
Comparison compare_grammars(const Snapshot& old_version, const Snapshot& new_version,
                            const CompareOptions& options = {});

}  // namespace lookahead
