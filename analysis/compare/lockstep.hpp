// A loss can need several choices to go wrong together, deep in an input, where random sentences
// seldom get. So both parsers are run side by side on all continuations of a prefix, until the old
// one shifts a token that the new one rejects.
//
// The prefixes are endless, so those that bring something new come first. The *novelty* of a pair
// of stacks is the least k for which no earlier pair had the same top k states; a pair that has
// none within a bound is dropped. Half of the work goes to pairs that have *parted*, that is, hold
// other symbols.
//
// N. Lipovetzky and H. Geffner, "Width and Serialization of Classical Planning Problems", 2012.

#pragma once

#include <functional>
#include <span>

#include "analysis/compare/aimed_sentences.hpp"

namespace lookahead::diff {

/// Both versions must have a table. The prefixes of `seeds` are the first to be continued. Each
/// input that the new parser fails on goes to `is_lost`, until that confirms one. All tokens are
/// the old version's.
void walk_in_lockstep(const Matching& matching, std::span<const StartedSentence> seeds,
                      const std::function<bool(StartedSentence)>& is_lost, Budget& budget);

}  // namespace lookahead::diff
