#include "analysis/findings/check.hpp"

namespace lookahead {

// PLACEHOLDER
void add_example_findings(const Snapshot&, const CheckOptions&, Findings&) {}

}  // namespace lookahead
