#include "analysis/findings/check.hpp"

namespace lookahead {

// PLACEHOLDER
void add_name_findings(const Snapshot&, const CheckOptions&, Findings&) {}

}  // namespace lookahead
