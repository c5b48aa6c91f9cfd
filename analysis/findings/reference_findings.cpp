#include "analysis/findings/check.hpp"

namespace lookahead {

// PLACEHOLDER
void add_reference_findings(const Snapshot&, const CheckOptions&, Findings&) {}

}  // namespace lookahead
