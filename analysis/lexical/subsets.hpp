#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "analysis/base/budget.hpp"
#include "analysis/base/hash.hpp"
#include "analysis/lexical/nfa.hpp"

namespace lookahead {

constexpr Limit subset_size_limit{20'000'000, "NFA states in all states of a scanner together"};
constexpr Limit scanner_step_limit{200'000'000, "steps of a scanner"};

enum class SubsetId : std::uint32_t {};
/// The empty set, from which nothing matches.
constexpr SubsetId dead_subset{};

/// The subset construction, carried out only as far as it is asked for: a scanner needs few of the
/// states of a large DFA. Everything throws `LimitExceeded` and `Cancelled`.
///
/// A loop that is not greedy works as in ANTLR: once its pattern has matched, the paths that the
/// pattern likes less are dropped.
class Subsets {
 public:
  explicit Subsets(const Nfa& nfa, Cancellation stop = {});

  /// `starts` are in the order of their patterns.
  SubsetId start(std::span<const NfaStateId> starts);
  SubsetId step(SubsetId from, BlockId block);
  /// The patterns that match here, ascending.
  std::span<const PatternId> accepted(SubsetId subset) const { return subsets_[subset].accepted; }
  /// The blocks on which one pattern, or any, can go on; ascending.
  std::vector<BlockId> exits(SubsetId subset, std::optional<PatternId> pattern = {}) const;
  std::size_t size() const { return subsets_.size(); }
  std::uint64_t steps() const { return steps_; }

 private:
  /// Twice an NFA state, plus one if the way to it led through a lazy loop.
  using Thread = std::uint32_t;
  struct Subset {
    const std::vector<Thread>* threads;
    std::vector<PatternId> accepted;
  };

  const NfaState& state_of(Thread thread) const {
    return nfa_.states[id_at<NfaStateId>(thread / 2)];
  }
  SubsetId close(std::vector<Thread> pending);
  SubsetId intern(std::vector<Thread> threads);

  const Nfa& nfa_;
  Cancellation stop_;
  std::vector<bool> is_lazy_pattern_;
  IdVector<SubsetId, Subset> subsets_;
  std::unordered_map<std::vector<Thread>, SubsetId, SequenceHash> by_threads_;
  std::unordered_map<std::uint64_t, SubsetId> transitions_;
  std::vector<std::uint32_t> seen_in_;
  std::uint32_t closure_count_ = 0;
  std::uint64_t thread_count_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace lookahead
