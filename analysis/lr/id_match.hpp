#pragma once

#include <cstddef>
#include <cstdint>

#include "analysis/base/id.hpp"

namespace lookahead {

/// Pairs some ids of an earlier version with ids of the present one, each at most once.
template <IdType Id>
class IdMatch {
 public:
  IdMatch() = default;
  IdMatch(std::size_t earlier_count, std::size_t count)
      : present_(earlier_count, unpaired), earlier_(count, unpaired) {}

  void pair(Id earlier, Id present) {
    present_[earlier] = present;
    earlier_[present] = earlier;
  }

  bool is_kept(Id earlier) const { return present_[earlier] != unpaired; }
  bool is_new(Id present) const { return earlier_[present] == unpaired; }
  /// One that has no partner gives an id that nothing has.
  Id present(Id earlier) const { return present_[earlier]; }
  Id earlier(Id present) const { return earlier_[present]; }

 private:
  static constexpr Id unpaired = id_at<Id>(UINT32_MAX);

  IdVector<Id, Id> present_;
  IdVector<Id, Id> earlier_;
};

}  // namespace lookahead
