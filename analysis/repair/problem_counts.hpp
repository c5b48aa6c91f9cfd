#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>

#include "analysis/diagnostics/finding.hpp"
#include "analysis/snapshot/snapshot.hpp"

namespace lookahead {

/// What is wrong with a file, suppressed or not, in terms that outlast a rewrite: conflicts are
/// counted by their tokens.
struct ProblemCounts {
  using Counts = std::map<std::string, std::size_t>;

  std::map<Code, Counts> categories;  ///< By `category_of`.
  std::size_t shift_reduce = 0;
  std::size_t reduce_reduce = 0;
  std::size_t shifts_overruled = 0;  ///< Conflicts that precedence settles against the shift.

  std::size_t total(Code category) const;
  std::size_t count(Code category, const std::string& key) const;
};

/// One code stands for all LL conflicts, and one for all LR conflicts.
Code category_of(Code code);

const ProblemCounts& problem_counts(const Snapshot& snapshot, const Cancellation& stop = {});

/// Whether the finding, which is one of `snapshot`, is gone or smaller, and the file no worse.
bool is_repaired(const Snapshot& snapshot, const Finding& finding, const ProblemCounts& after);

/// Whether that category has more problems afterwards.
bool has_grown(const ProblemCounts& before, const ProblemCounts& after, Code category);

/// "removes 2 clashes, leaves 1; adds 1 conflict"; empty if nothing differs. `about` comes first.
std::string describe_counts(const ProblemCounts& before, const ProblemCounts& after,
                            std::optional<Code> about = std::nullopt);

}  // namespace lookahead
