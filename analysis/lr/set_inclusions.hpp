#pragma once

#include <cstdint>
#include <vector>

#include "analysis/lr/set_pool.hpp"

namespace lookahead {

/// Equations of the form "this set includes that one". The first nodes stand for the sets that are
/// in the pool at the start, and those that are added are the unknowns.
class SetInclusions {
 public:
  /// The pool must outlive it.
  explicit SetInclusions(SetPool& pool)
      : pool_(pool), known_count_(pool.size()), last_edge_(pool.size(), no_edge) {}

  bool is_known(std::uint32_t node) const { return node < known_count_; }
  std::uint32_t add_unknown() {
    last_edge_.push_back(no_edge);
    return last_edge_.size() - 1;
  }
  void include(std::uint32_t unknown, std::uint32_t part) {
    if (edge_count_ == edges_.size()) grow();
    edges_[edge_count_] = {part, last_edge_[unknown]};
    last_edge_[unknown] = edge_count_++;
  }

  /// The least solution, as a set of the pool for each node.
  std::vector<std::uint32_t> solve(const Cancellation& stop = {});

 private:
  static constexpr std::uint32_t no_edge = UINT32_MAX;

  /// A node's edges are a linked list, so they need no sorting.
  struct Inclusion {
    std::uint32_t part;
    std::uint32_t previous;
  };

  void grow();

  SetPool& pool_;
  std::size_t known_count_;
  std::vector<std::uint32_t> last_edge_;
  std::vector<Inclusion> edges_;
  std::size_t edge_count_ = 0;
};

}  // namespace lookahead
