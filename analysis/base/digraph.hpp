#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "analysis/base/budget.hpp"

namespace lookahead {

struct Edge {
  std::uint32_t from;
  std::uint32_t to;
};

/// A fixed directed graph on the nodes 0 to `size() - 1`.
class Digraph {
 public:
  Digraph(std::size_t size, std::span<const Edge> edges);

  std::size_t size() const { return first_edge_.size() - 1; }
  std::span<const std::uint32_t> successors(std::uint32_t node) const {
    return {targets_.data() + first_edge_[node], targets_.data() + first_edge_[node + 1]};
  }

 private:
  std::vector<std::uint32_t> first_edge_;
  std::vector<std::uint32_t> targets_;
};

/// Strongly connected components, numbered so that no edge leads to a higher number.
struct Components {
  std::vector<std::uint32_t> of_node;
  std::vector<std::uint32_t> nodes;  ///< All nodes, ordered by their component.
};

Components strong_components(const Digraph& graph);

/// The nodes of each component that holds a cycle, each list ascending.
std::vector<std::vector<std::uint32_t>> cyclic_components(const Digraph& graph);

/// Adds to each node's set the sets of all nodes that it reaches. `Set` needs `merge`.
template <class Set>
void propagate(const Digraph& graph, std::vector<Set>& sets, const Cancellation& stop = {}) {
  const Components components = strong_components(graph);
  const std::vector<std::uint32_t>& nodes = components.nodes;
  for (std::size_t first = 0, last = 0; first < nodes.size(); first = last) {
    stop.check();
    const std::uint32_t component = components.of_node[nodes[first]];
    Set& total = sets[nodes[first]];
    for (; last < nodes.size() && components.of_node[nodes[last]] == component; ++last) {
      if (last != first) total.merge(sets[nodes[last]]);
      for (const std::uint32_t next : graph.successors(nodes[last])) {
        if (components.of_node[next] != component) total.merge(sets[next]);
      }
    }
    for (std::size_t member = first + 1; member < last; ++member) sets[nodes[member]] = total;
  }
}

}  // namespace lookahead
