#pragma once

#include <array>
#include <optional>

#include "analysis/explain/explanation.hpp"
#include "analysis/explain/search_space.hpp"

namespace lookahead {

struct AmbiguitySearch {
  std::optional<std::array<Reading, 2>> proof;  ///< Already checked.
  bool is_worth_more = false;                   ///< It stopped for want of budget.
};

/// Each finds at once some proofs in which the other drowns.
enum class Tactic {
  Shortest,  ///< Tries all contexts, short examples first.
  Deepest,   ///< Starts in a context where both actions make sense, and presses on to the end.
};

/// Looks for one sentential form that the table lets two parsers read, who part at `conflict`.
/// It takes about 80 bytes of memory for each step of the budget.
AmbiguitySearch search_ambiguity(SearchSpace& space, const Conflict& conflict, Tactic tactic,
                                 Budget& budget);

}  // namespace lookahead
