#pragma once

#include "analysis/repair/repair_all.hpp"
#include "server/render/views/view.hpp"

namespace lookahead {

/// The keys `effect`, `witnesses` and `losesNothing`.
Json effect_json(const FixEffect& effect);

Json repair_json(const Repair& repair, ColumnUnit columns);

/// Each step with its effect, then what is left and why.
void write_repair(StyledText& out, const std::string& path, const Repair& repair);

}  // namespace lookahead
