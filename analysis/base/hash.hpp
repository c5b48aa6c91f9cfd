#pragma once

#include <cstddef>
#include <cstdint>

namespace lookahead {

/// Folds `value` into `seed`. The same on every machine, unlike `std::hash`.
constexpr std::uint64_t mix_hash(std::uint64_t seed, std::uint64_t value) {
  const std::uint64_t product = (seed ^ value) * 0x9E3779B97F4A7C15ULL;
  return (product ^ (product >> 29)) + 1;
}

/// For unordered containers whose key is a sequence of ids or integers.
struct SequenceHash {
  template <class Sequence>
  std::size_t operator()(const Sequence& sequence) const {
    std::uint64_t hash = 0;
    for (const auto value : sequence) hash = mix_hash(hash, static_cast<std::uint64_t>(value));
    return hash;
  }
};

}  // namespace lookahead
