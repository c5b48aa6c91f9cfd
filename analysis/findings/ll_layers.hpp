#pragma once

#include <vector>

#include "analysis/findings/snapshot.hpp"
#include "analysis/ll/left_recursion.hpp"
#include "analysis/ll/ll_table.hpp"

namespace lookahead {

const LlTable& ll_table(const Snapshot& snapshot, const Cancellation& stop = {});

/// All of them, those that left recursion causes included.
const std::vector<Clash>& ll_clashes(const Snapshot& snapshot, const Cancellation& stop = {});

const std::vector<LeftRecursion>& left_recursions(const Snapshot& snapshot,
                                                  const Cancellation& stop = {});

}  // namespace lookahead
