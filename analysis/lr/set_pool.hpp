#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "analysis/base/budget.hpp"
#include "analysis/base/sequence_pool.hpp"
#include "analysis/grammar/token_set.hpp"

namespace lookahead {

constexpr Limit lookahead_set_limit{500'000, "different sets of lookaheads"};

/// Gives equal token sets one number. An automaton has far fewer different sets than items.
class SetPool {
 public:
  static constexpr std::uint32_t empty_set = 0;

  SetPool() { add({}); }

  std::uint32_t add(const TokenSet& set);
  /// The number of the union of those sets. Similar states ask for the same unions, so each is
  /// kept.
  std::uint32_t unite(std::span<const std::uint32_t> parts);

  /// Valid until the next `add`.
  const TokenSet& operator[](std::uint32_t set) const { return sets_[set]; }
  std::size_t size() const { return sets_.size(); }
  std::vector<TokenSet> release() { return std::move(sets_); }

 private:
  enum class PartsId : std::uint32_t {};

  std::vector<TokenSet> sets_;
  HashIndex index_;
  SequencePool<PartsId, std::uint32_t> known_parts_;
  IdVector<PartsId, std::uint32_t> unions_;

  // Scratch space for `unite`, which drops repeated parts by stamping each set.
  std::vector<std::uint32_t> last_united_in_;
  std::uint32_t union_count_ = 0;
  std::vector<std::uint32_t> distinct_;
  TokenSet union_;
};

}  // namespace lookahead
