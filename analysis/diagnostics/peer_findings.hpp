#pragma once

#include "analysis/diagnostics/finding.hpp"
#include "analysis/snapshot/snapshot.hpp"

namespace lookahead {

/// In a grammar of several files, each reports its own findings. This puts one note in place of
/// those that lie wholly in the others.
void leave_findings_to_peers(const Snapshot& snapshot, Findings& findings);

}  // namespace lookahead
