#pragma once

#include "analysis/repair/repair_all.hpp"
#include "server/render/views/view.hpp"

namespace lookahead {

/// The keys `effect`, `witnesses` and `losesNothing`.
Json effect_json(const FixEffect& effect);

Json repair_json(const Repair& repair, ColumnUnit columns);

enum class RepairDetail { Titles, Witnesses };

/// Each step with its effect, then what is left and why. The last line counts both.
void write_repair(StyledText& out, const std::string& path, const Repair& repair,
                  RepairDetail detail = RepairDetail::Titles);

}  // namespace lookahead
