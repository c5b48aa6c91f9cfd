#pragma once

#include <vector>

#include "analysis/model/node.hpp"

namespace lookahead::notation {

/// `x (s x)*` for a list of `x`, within the list's bounds. `separator` is the `s`.
Node spelled_list(const Node& list, std::vector<Node> separator);

/// One alternative in brackets.
Node group_of(Span span, std::vector<Node> elements);
Node repeated(const Node& operand, std::uint32_t min, std::uint32_t max);

}  // namespace lookahead::notation
