// Strongly connected components by Tarjan's algorithm ("Depth-First Search and Linear Graph
// Algorithms", 1972), with a stack of its own, because the input decides how deep the search goes.
//
// A component is finished after all that it reaches. So one pass in that order solves equations of
// the form "this set includes those sets", which is how FIRST, FOLLOW and LALR(1) lookaheads are
// found. With the edges a → b, b → a and b → c, the set of c is final first, and a and b then share
// one.

#include "analysis/base/digraph.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <numeric>

#include "analysis/base/ranges.hpp"

namespace lookahead {

Digraph::Digraph(std::size_t size, std::span<const Edge> edges)
    : first_edge_(size + 1), targets_(edges.size()) {
  assert(all_of(edges, [&](Edge e) { return e.from < size && e.to < size; }));
  for (const Edge& edge : edges) ++first_edge_[edge.from];
  std::partial_sum(first_edge_.begin(), first_edge_.end(), first_edge_.begin());
  for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
    targets_[--first_edge_[edge->from]] = edge->to;
  }
}

Components strong_components(const Digraph& graph) {
  constexpr std::uint32_t finished = std::numeric_limits<std::uint32_t>::max();
  struct Frame {
    std::uint32_t node;
    std::uint32_t depth;
    std::uint32_t next_edge;
  };
  Components components{std::vector<std::uint32_t>(graph.size()), {}};
  components.nodes.reserve(graph.size());
  std::vector<std::uint32_t> low(graph.size());
  std::vector<std::uint32_t> open;
  std::vector<Frame> frames;
  std::uint32_t count = 0;

  const auto enter = [&](std::uint32_t node) {
    open.push_back(node);
    low[node] = static_cast<std::uint32_t>(open.size());
    frames.push_back({node, low[node], 0});
  };
  const auto close_component = [&](std::uint32_t depth) {
    for (; open.size() >= depth; open.pop_back()) {
      low[open.back()] = finished;
      components.of_node[open.back()] = count;
      components.nodes.push_back(open.back());
    }
    ++count;
  };

  for (std::uint32_t root = 0; root < graph.size(); ++root) {
    if (low[root] == 0) enter(root);
    while (!frames.empty()) {
      Frame& frame = frames.back();
      const auto successors = graph.successors(frame.node);
      if (frame.next_edge == successors.size()) {
        if (low[frame.node] == frame.depth) close_component(frame.depth);
        frames.pop_back();
      } else if (const std::uint32_t next = successors[frame.next_edge]; low[next] == 0) {
        enter(next);
      } else {
        low[frame.node] = std::min(low[frame.node], low[next]);
        ++frame.next_edge;
      }
    }
  }
  return components;
}

std::vector<std::vector<std::uint32_t>> cyclic_components(const Digraph& graph) {
  const Components components = strong_components(graph);
  std::vector<std::vector<std::uint32_t>> members(graph.size());
  for (std::uint32_t node = 0; node < graph.size(); ++node) {
    const bool on_cycle = any_of(graph.successors(node), [&](auto next) {
      return components.of_node[next] == components.of_node[node];
    });
    if (on_cycle) members[components.of_node[node]].push_back(node);
  }
  std::erase_if(members, [](const auto& nodes) { return nodes.empty(); });
  sort(members);
  return members;
}

}  // namespace lookahead
