#pragma once

#include "analysis/findings/trial.hpp"
#include "server/views/view.hpp"

namespace lookahead {

/// What `parse_input` prints. Throws as a view does.
Trial requested_trial(const Snapshot& snapshot, const ParseRequest& request);

Json trial_json(const Trial& trial, const ParseRequest& request);
void write_trial(const Trial& trial, const ParseRequest& request, StyledText& out);

/// Longer derivations are not given, since their size is the square of their length.
constexpr std::size_t most_derivation_steps = 500;

}  // namespace lookahead
