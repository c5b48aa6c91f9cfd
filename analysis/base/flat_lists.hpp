#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "analysis/base/id.hpp"

namespace lookahead {

/// A list for each id, all in one block of memory, so that many short lists cost no allocations.
template <IdType Id, class Element>
class FlatLists {
 public:
  FlatLists() = default;

  /// `for_each(add)` must call `add(id, element)` for all elements, alike each time it is asked.
  FlatLists(std::size_t count, const auto& for_each) : first_(count + 2) {
    for_each([&](Id id, const Element&) { ++first_[index_of(id) + 2]; });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    elements_.resize(first_.back());
    for_each([&](Id id, const Element& each) { elements_[first_[index_of(id) + 1]++] = each; });
    first_.pop_back();
  }

  /// Adds to the list that the next `close_list` ends.
  void push_back(const Element& element) { elements_.push_back(element); }
  Id close_list() {
    first_.push_back(elements_.size());
    return id_at<Id>(size() - 1);
  }
  Id add(std::span<const Element> list) {
    elements_.insert(elements_.end(), list.begin(), list.end());
    return close_list();
  }

  std::size_t size() const { return first_.size() - 1; }
  /// Valid until something is added.
  std::span<const Element> operator[](Id id) const {
    const std::uint32_t* first = &first_[index_of(id)];
    return {elements_.data() + first[0], first[1] - first[0]};
  }

 private:
  std::vector<std::uint32_t> first_{0};
  std::vector<Element> elements_;
};

}  // namespace lookahead
