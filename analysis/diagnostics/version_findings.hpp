#pragma once

#include "analysis/compare/comparison.hpp"
#include "analysis/diagnostics/finding.hpp"

namespace lookahead {

/// The errors that leave it unclear what grammar a file means, so that it cannot be compared.
Findings errors_of_meaning(const Snapshot& snapshot, const Cancellation& stop = {});

struct ConflictChanges {
  Findings added;    ///< Of the new version.
  Findings removed;  ///< Of the old one.
};

/// The conflicts and clashes that only one version has, for the targets that both have. One whose
/// rules were only renamed is the same.
ConflictChanges conflict_changes(const Snapshot& old_version, const Snapshot& new_version,
                                 const Comparison& comparison, const Cancellation& stop = {});

}  // namespace lookahead
