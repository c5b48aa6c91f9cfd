#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/lexical/lexicon.hpp"
#include "analysis/lexical/subsets.hpp"

namespace lookahead {

/// Whether a pattern ever gets its turn.
struct Witness {
  enum class Kind {
    Wins,       ///< On `text`.
    Shadowed,   ///< Proved: `winners` match all that it matches, `text` for one, and come first.
    Undecided,  ///< The search was too large, or the pattern matches nothing.
  };
  Kind kind = Kind::Undecided;
  std::string text;
  std::vector<PatternId> winners;
};

/// Walks only the part of the DFA in which the pattern is alive, and stops at its first win.
class WitnessSearch {
 public:
  explicit WitnessSearch(const Lexicon& lexicon, const Cancellation& stop = {});

  /// A shortest text, preferably not empty. Earlier patterns that may decline do not count.
  Witness find(PatternId pattern);
  bool matches_empty_text(PatternId pattern);

 private:
  Witness find_in_mode(PatternId pattern, const std::string& mode);
  /// The pattern that takes the text away from `pattern` here, or that pattern itself.
  std::optional<PatternId> winner_over(PatternId pattern, SubsetId subset) const;

  const Lexicon& lexicon_;
  Subsets subsets_;
  std::vector<char32_t> samples_;  ///< One for each block.
  std::map<std::pair<std::string, bool>, SubsetId> starts_;
};

}  // namespace lookahead
