#include "analysis/reader/notation/separated_lists.hpp"

#include <algorithm>
#include <utility>

#include "analysis/reader/builders.hpp"

namespace lookahead::notation {

Node group_of(Span span, std::vector<Node> elements) {
  return with_child({.kind = NodeKind::Choice, .span = span},
                    {.span = span, .children = std::move(elements)});
}

Node repeated(const Node& operand, std::uint32_t min, std::uint32_t max) {
  return with_child({.kind = NodeKind::Repeat, .span = operand.span, .min = min, .max = max},
                    operand);
}

Node spelled_list(const Node& list, std::vector<Node> separator) {
  const Node& loop = list.children.front();
  if (loop.max == 0) return loop;
  const Node& item = loop.children.front();
  separator.push_back(item);
  const Node more = group_of(list.span, std::move(separator));
  const std::uint32_t max = loop.max == unbounded ? unbounded : loop.max - 1;
  const Node items = group_of(list.span, {item, repeated(more, std::max(loop.min, 1U) - 1, max)});
  return loop.min == 0 ? repeated(items, 0, 1) : items;
}

}  // namespace lookahead::notation
