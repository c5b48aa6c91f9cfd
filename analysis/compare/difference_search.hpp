#pragma once

#include <map>
#include <memory>
#include <set>
#include <tuple>
#include <unordered_set>
#include <vector>

#include "analysis/compare/aimed_sentences.hpp"
#include "analysis/compare/blame.hpp"
#include "analysis/compare/grouping.hpp"

namespace lookahead::diff {

enum class Difference { Lost, Gained, Regrouped, Relabelled };

using CauseKey = std::tuple<Difference, std::optional<Span>, std::optional<Span>, std::string>;

/// A witness that has not been replayed yet.
struct Candidate {
  Difference difference{};
  Side side{};  ///< Whose tokens these are. It accepts them.
  StartedSentence sentence;
  bool has_unmatched_token = false;
  bool needs_glr = false;
  GrammarChange change;

  CauseKey cause() const {
    if (!change.identity.empty()) return {difference, {}, {}, change.identity};
    return {difference, change.old_span, change.new_span, ""};
  }
  /// The lowest is the best to show.
  auto rank() const { return std::tuple(has_unmatched_token, needs_glr, sentence.tokens.size()); }
};

/// Takes the end markers off. False if one stands in the middle, which no input has.
bool strip_ends(const Grammar& grammar, TokenString& tokens);
/// The numbers below `count`, in an order of which any beginning is spread over all of them.
std::vector<std::size_t> spread_order(std::size_t count);

/// Tries sentences on both versions, and keeps the best witness of each kind for each change.
class DifferenceSearch {
 public:
  /// `on_step` is called often.
  DifferenceSearch(const Matching& matching, const Grouping& grouping, Cancellation stop,
                   std::function<void()> on_step);

  /// Each aim gets `min_attempts`, and more, up to `max_attempts`, until it has given a witness.
  void try_aims(const std::vector<Aim>& aims, std::size_t min_attempts, std::size_t max_attempts,
                Budget& budget);
  /// Tries each version's shortest sentences, as far as the budget goes.
  void try_shortest(std::size_t count, std::size_t max_length, Budget& budget);

  AimedSentences& sentences(Side side);
  std::vector<Candidate> candidates() const;
  bool has_found(Difference difference) const;
  std::size_t sentences_tried() const { return tried_.size(); }
  /// Every sentence with fewer tokens has been tried.
  std::size_t exhausted_length() const { return exhausted_length_; }

 private:
  struct Outcome {
    std::optional<Difference> difference;
    Side side{};
    StartedSentence sentence;
    BySide<Reading> readings;
  };

  struct Cause {
    Candidate best;
    std::size_t shrunk = 0;
  };

  struct Shrinking {
    Outcome outcome;
    Candidate candidate;
    std::set<TokenString> tried;
  };
  /// A phrase gives way to a part of itself, or else to other tokens.
  struct Cut {
    Span removed;
    std::optional<Span> kept;
    TokenString inserted;
  };

  Outcome run_both(Side side, StartedSentence sentence, Budget& budget) const;
  /// Whether it is a witness that decides the verdict, with a cause that shrinking has confirmed.
  bool try_sentence(Side side, StartedSentence sentence, Budget& budget);
  Candidate candidate_of(const Outcome& outcome);
  bool try_cut(const Cut& cut, Shrinking& witness, Budget& budget);
  bool shrink_once(Shrinking& witness, Budget& budget);

  const Matching& matching_;
  const Grouping& grouping_;
  Cancellation stop_;
  std::function<void()> on_step_;
  Blame blame_;
  BySide<std::unique_ptr<AimedSentences>> sentences_;
  std::unordered_set<std::uint64_t> tried_;
  std::map<CauseKey, Cause> causes_;
  std::size_t exhausted_length_ = 0;
};

}  // namespace lookahead::diff
