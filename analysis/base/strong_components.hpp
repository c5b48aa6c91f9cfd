// Strongly connected components by Tarjan's algorithm ("Depth-First Search and Linear Graph
// Algorithms", 1972), with a stack of its own, because the input decides how deep the search goes.
//
// A component is finished after all that it reaches. So one pass in that order solves equations of
// the form "this set includes those sets", which is how FIRST, FOLLOW and LALR(1) lookaheads are
// found. With the edges a → b, b → a and b → c, the set of c is final first, and a and b then share
// one.

#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "analysis/base/digraph.hpp"

namespace lookahead {

/// Calls `visit` with the nodes of each component, after those of all that it reaches.
void for_each_component(const Digraph& graph, const auto& visit) {
  constexpr std::uint32_t finished = UINT32_MAX;
  struct Frame {
    std::uint32_t depth;  ///< The node's place in `open`, counted from 1.
    std::uint32_t next_edge;
  };
  std::vector<std::uint32_t> low(graph.size());
  std::vector<std::uint32_t> open;
  std::vector<Frame> callers;
  for (std::uint32_t root = 0; root < graph.size(); ++root) {
    if (low[root] != 0) continue;
    open.push_back(root);
    Frame frame{low[root] = 1, 0};
    while (!open.empty()) {
      const std::uint32_t node = open[frame.depth - 1];
      const std::span<const std::uint32_t> successors = graph.successors(node);
      std::uint32_t lowest = low[node];
      std::uint32_t edge = frame.next_edge;
      for (; edge < successors.size() && low[successors[edge]] != 0; ++edge) {
        lowest = std::min(lowest, low[successors[edge]]);
      }
      low[node] = lowest;
      if (edge < successors.size()) {
        callers.push_back({frame.depth, edge});
        open.push_back(successors[edge]);
        frame = {low[successors[edge]] = open.size(), 0};
        continue;
      }
      if (lowest == frame.depth) {
        const std::span<const std::uint32_t> members = std::span(open).subspan(frame.depth - 1);
        for (const std::uint32_t member : members) low[member] = finished;
        visit(members);
        open.resize(frame.depth - 1);
      }
      if (callers.empty()) break;
      frame = callers.back();
      callers.pop_back();
    }
  }
}

}  // namespace lookahead
