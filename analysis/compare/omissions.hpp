// What a file says about its parser that neither its productions nor its table show: exceptions
// such as `A - B`, counts too large to spell out, GLR's tie breakers, and tokens that stand in for
// others. A proof about the productions is one about the files only if these cannot have changed.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/compare/proof.hpp"

namespace lookahead::diff {

bool has_exceptions(const Snapshot& snapshot);

/// What stands in the way of believing the proof, as a clause; nothing if nothing does.
std::optional<std::string> doubt_about(const Proof& proof, const Matching& matching);

/// Sentences about what the witnesses and the proof take no account of.
std::vector<std::string> omission_notes(const Matching& matching, const Cancellation& stop);

}  // namespace lookahead::diff
