#pragma once

#include <set>
#include <string>
#include <utility>

#include "analysis/repair/candidate.hpp"
#include "analysis/repair/evaluation.hpp"

namespace lookahead {

/// How far a changed grammar is from being rid of one finding.
struct Progress {
  bool is_repaired = false;  ///< The finding is gone or smaller, and the file no worse.
  /// How many causes are *open*: what is left of the finding, and what the changes have added.
  std::size_t open_causes = 0;
};

/// Follows one finding through changes. Rules, states and spans do not survive those, so a conflict
/// is known by the symbols that are reduced and the token, and a clash by its rule and its tokens.
class ProgressGauge {
 public:
  /// Both must outlive it.
  ProgressGauge(const Snapshot& snapshot, const Finding& finding, Cancellation stop);

  Progress measure(const Evaluation& evaluation) const;
  /// The further steps for the first few causes that are open.
  FixCandidates next_steps(const Snapshot& changed) const;

 private:
  using Signature = std::pair<std::string, std::string>;

  Findings open_clashes(const Snapshot& changed) const;

  const Snapshot& snapshot_;
  const Finding& finding_;
  Cancellation stop_;
  Code category_;
  std::set<Signature> others_;  ///< Of the problems that were there before, and are not its own.
  std::size_t own_conflicts_ = 0;
};

}  // namespace lookahead
