#pragma once

namespace lookahead::cli {

/// Sets the heap up for analyses that touch megabytes in milliseconds. Call it once,
/// before any thread starts.
void tune_heap();

}  // namespace lookahead::cli
