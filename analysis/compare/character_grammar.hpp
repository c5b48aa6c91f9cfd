// Two grammars that spell out characters cut the same text into different tokens: `"ab"` against
// `"a" "b"`, or `[a-z]` against `[a-m] | [n-z]`. Before they are compared, both are written again
// over one set of disjoint blocks of characters.

#pragma once

#include <array>
#include <optional>

#include "analysis/snapshot/snapshot.hpp"

namespace lookahead::diff {

struct CharacterGrammar {
  /// A token that is not exactly one block has become a helper. Productions keep their numbers.
  Grammar grammar;
  Usefulness usefulness;
  Sets sets;
  IdVector<SymbolId, CharSet> chars;  ///< Of each token that is a block.
  IdVector<SymbolId, std::optional<SymbolId>> written_symbol;
  /// For a production of a new helper, one that uses the token.
  IdVector<ProductionId, ProductionId> written_production;
};

/// Both are empty unless one grammar is over characters, and the other's tokens allow it too.
std::array<std::optional<CharacterGrammar>, 2> character_grammars(const Snapshot& first,
                                                                  const Snapshot& second,
                                                                  const Cancellation& stop);

}  // namespace lookahead::diff
