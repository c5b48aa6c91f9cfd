#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "analysis/base/budget.hpp"
#include "analysis/base/hash_index.hpp"
#include "analysis/grammar/token_set.hpp"

namespace lookahead {

constexpr Limit lookahead_set_limit{500'000, "different sets of lookaheads"};

/// Gives equal token sets one number. An automaton has far fewer different sets than items.
class SetPool {
 public:
  static constexpr std::uint32_t empty_set = 0;

  SetPool() { add({}); }

  std::uint32_t add(const TokenSet& set) {
    const std::uint32_t hash = set.hash();
    const auto is_equal = [&](std::uint32_t known) { return sets_[known] == set; };
    if (const auto known = index_.find(hash, is_equal)) return *known;
    enforce(lookahead_set_limit, sets_.size());
    sets_.push_back(set);
    return index_.add(hash);
  }

  /// The number of the union of those sets.
  std::uint32_t unite(std::span<const std::uint32_t> parts) {
    if (parts.size() < 2) return parts.empty() ? empty_set : parts.front();
    union_ = sets_[parts.front()];
    bool has_grown = false;
    for (const std::uint32_t part : parts.subspan(1)) has_grown |= union_.merge(sets_[part]);
    return has_grown ? add(union_) : parts.front();
  }

  /// Valid until the next `add`.
  const TokenSet& operator[](std::uint32_t set) const { return sets_[set]; }
  std::size_t size() const { return sets_.size(); }
  std::vector<TokenSet> release() { return std::move(sets_); }

 private:
  std::vector<TokenSet> sets_;
  HashIndex index_;
  TokenSet union_;  ///< Scratch space.
};

}  // namespace lookahead
