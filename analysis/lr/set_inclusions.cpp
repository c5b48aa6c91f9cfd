// Solves inclusions between sets in one depth-first search. It is the Digraph algorithm of DeRemer
// and Pennello ("Efficient Computation of LALR(1) Look-Ahead Sets", 1982), on numbers of sets.
//
// The search notes each finished set that it meets, and unites them when their strongly connected
// component closes. With a ⊇ b, b ⊇ a, b ⊇ {x} and a ⊇ {y}, it notes {x} under b and {y} under a.
// Then a closes, and both get {x, y}. Most nodes meet only one set, and then nothing is copied.

#include "analysis/lr/set_inclusions.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace lookahead {

void SetInclusions::grow() {
  constexpr Limit limit{30'000'000, "steps in finding LALR(1) lookaheads"};
  enforce(limit, edge_count_ + 1);
  edges_.resize(std::min<std::size_t>(2 * std::max(edge_count_, last_edge_.size()), limit.max));
}

std::vector<std::uint32_t> SetInclusions::solve(const Cancellation& stop) {
  // A node's mark is its set once it has one. Before that it is `open` plus the lowest place on the
  // stack that the node is known to reach.
  constexpr std::uint32_t open = 1U << 31U;
  constexpr std::uint32_t unvisited = UINT32_MAX;
  std::vector<std::uint32_t> marks(last_edge_.size(), unvisited);
  std::iota(marks.begin(), marks.begin() + known_count_, 0);

  struct Visit {
    std::uint32_t place;
    std::uint32_t lowest;
    std::uint32_t edge;
    std::uint32_t first_part;
  };
  std::vector<Visit> callers;
  std::vector<std::uint32_t> stack;
  std::vector<std::uint32_t> parts;
  const auto enter = [&](std::uint32_t node) -> Visit {
    const auto place = static_cast<std::uint32_t>(stack.size());
    stack.push_back(node);
    marks[node] = open + place;
    return {place, open + place, last_edge_[node], static_cast<std::uint32_t>(parts.size())};
  };

  for (std::uint32_t root = known_count_; root < marks.size(); ++root) {
    if (marks[root] != unvisited) continue;
    for (Visit visit = enter(root);;) {
      while (visit.edge != no_edge) {
        const Inclusion edge = edges_[visit.edge];
        const std::uint32_t mark = marks[edge.part];
        if (mark == unvisited) {
          callers.push_back(visit);
          visit = enter(edge.part);
          continue;
        }
        if (mark >= open) {
          visit.lowest = std::min(visit.lowest, mark);
        } else if (parts.size() == visit.first_part || parts.back() != mark) {
          parts.push_back(mark);
        }
        visit.edge = edge.previous;
      }
      if (visit.lowest == open + visit.place) {
        const std::span<const std::uint32_t> met = std::span(parts).subspan(visit.first_part);
        if (met.size() > 1) stop.check();
        const std::uint32_t set = met.size() == 1 ? met.front() : pool_.unite(met);
        parts.erase(parts.begin() + visit.first_part, parts.end());
        for (; stack.size() > visit.place; stack.pop_back()) marks[stack.back()] = set;
      } else {
        marks[stack[visit.place]] = visit.lowest;
      }
      if (callers.empty()) break;
      visit = callers.back();
      callers.pop_back();
    }
  }
  return marks;
}

}  // namespace lookahead
