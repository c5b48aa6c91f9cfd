#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "analysis/repair/fixes.hpp"

namespace lookahead::ide {

struct QuickFix {
  Fix fix;
  std::vector<const Finding*> findings;  ///< All those for which it was offered.
};

/// The fixes for the findings at the selection, and then for those whose spans are `named`. If
/// there are neither, the findings that have a related place there count. Suppressions come last.
std::vector<QuickFix> quick_fixes(const Snapshot& snapshot, const Findings& findings,
                                  Span selection, const std::set<Span>& named,
                                  const Cancellation& stop);

/// Those of one finding, with a whole budget to itself.
const std::vector<Fix>& fixes_of(const Snapshot& snapshot, const Finding& finding,
                                 const Cancellation& stop);

constexpr std::string_view fix_all_title = "Fix all conflicts and clashes that can be fixed safely";

/// All that `repair_all` does, as one fix. It has no edits if there is nothing to do.
Fix fix_all(const Snapshot& snapshot, const Cancellation& stop);

}  // namespace lookahead::ide
