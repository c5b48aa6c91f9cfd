#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace lookahead {

/// Finds values by their hash, while the caller keeps them in a list. Unlike a standard hash table,
/// it allocates nothing for an entry.
class HashIndex {
 public:
  /// The number of the value with that hash for which `is_wanted(number)` holds.
  std::optional<std::uint32_t> find(std::uint32_t hash, const auto& is_wanted) const {
    for (std::size_t at = hash & mask_; slots_[at].number != vacant; at = (at + 1) & mask_) {
      if (slots_[at].hash == hash && is_wanted(slots_[at].number)) return slots_[at].number;
    }
    return std::nullopt;
  }

  /// Values are numbered from 0, in the order in which they are added.
  std::uint32_t add(std::uint32_t hash) {
    if (2 * std::size_t{size_} > mask_) grow();
    place({hash, size_});
    return size_++;
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;

  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = vacant;
  };

  void place(Slot slot) {
    std::size_t at = slot.hash & mask_;
    while (slots_[at].number != vacant) at = (at + 1) & mask_;
    slots_[at] = slot;
  }

  void grow() {
    mask_ = 4 * mask_ + 3;
    for (const Slot slot : std::exchange(slots_, std::vector<Slot>(mask_ + 1))) {
      if (slot.number != vacant) place(slot);
    }
  }

  std::size_t mask_ = 15;
  std::vector<Slot> slots_ = std::vector<Slot>(mask_ + 1);
  std::uint32_t size_ = 0;
};

}  // namespace lookahead
