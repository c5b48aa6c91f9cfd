#include "analysis/base/digraph.hpp"

#include <cassert>
#include <numeric>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strong_components.hpp"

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
  Components components{std::vector<std::uint32_t>(graph.size()), {}};
  components.nodes.reserve(graph.size());
  std::uint32_t count = 0;
  for_each_component(graph, [&](std::span<const std::uint32_t> members) {
    for (auto member = members.rbegin(); member != members.rend(); ++member) {
      components.of_node[*member] = count;
      components.nodes.push_back(*member);
    }
    ++count;
  });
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
