#pragma once

#include <vector>

#include "analysis/explain/conflict_group.hpp"
#include "analysis/explain/state_graph.hpp"
#include "analysis/explain/verdicts.hpp"

namespace lookahead {

/// Sets `blamed` and `follower` of groups whose kind leaves open which alternative to change.
/// That is the one which takes part in the most groups. Among equals, one that serves a single
/// place is likelier to be at fault than one that works in a thousand others.
void assign_blame(StateGraph& graph, const ConflictSetting& setting,
                  std::vector<ConflictGroup>& groups);

}  // namespace lookahead
