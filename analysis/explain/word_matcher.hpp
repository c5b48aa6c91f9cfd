#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "analysis/grammar/sets.hpp"

namespace lookahead {

/// Which pieces of one short word of tokens each symbol derives, and what it can add after the
/// word. Each place of the word is a set of tokens, any one of which matches there.
class WordMatcher {
 public:
  /// Bit i stands for "the first i tokens are matched".
  using Positions = std::uint32_t;

  /// `sets` are those of the productions that are `useful`. The empty word costs nothing.
  WordMatcher(const Grammar& grammar, const Sets& sets, const IdVector<ProductionId, bool>& useful,
              std::span<const TokenSet> word, Budget& budget);

  /// Where `symbols` can end if they start at one of `from`. Calls `beyond(tokens)` with tokens
  /// that they can put right after the whole word.
  template <class Beyond>
  Positions advance(std::span<const SymbolId> symbols, Positions from, const Beyond& beyond) const {
    for (const SymbolId symbol : symbols) {
      if (from == 0) break;
      Positions to = sets_.nullable[symbol] ? from : 0;
      if ((from >> matches_.size() & 1U) != 0) beyond(sets_.first[symbol]);
      for (std::size_t start = 0; start < matches_.size(); ++start) {
        if ((from >> start & 1U) == 0) continue;
        const auto match = matches_[start].find(symbol);
        if (match == matches_[start].end()) continue;
        to |= match->second.ends;
        beyond(match->second.beyond);
      }
      from = to;
    }
    return from;
  }

 private:
  /// Of derivations that take at least one token of the word.
  struct Match {
    Positions ends = 0;
    TokenSet beyond;
  };

  const Sets& sets_;
  std::vector<std::unordered_map<SymbolId, Match>> matches_;  ///< By where they start.
};

}  // namespace lookahead
