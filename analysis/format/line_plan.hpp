#pragma once

#include <string_view>
#include <vector>

#include "analysis/format/habits.hpp"

namespace lookahead::format {

/// Where the lines of one rule are to end.
struct LinePlan {
  bool is_tall = false;
  Head head = Head::AfterBody;
  std::vector<BarSide> bars;
  bool terminator_starts_line = false;
};

LinePlan plan_lines(const RuleShape& shape, const Habits& habits, Generator generator,
                    std::string_view text);

}  // namespace lookahead::format
