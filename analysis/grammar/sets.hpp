#pragma once

#include <span>

#include "analysis/base/budget.hpp"
#include "analysis/grammar/grammar.hpp"
#include "analysis/grammar/token_set.hpp"

namespace lookahead {

/// Which parts of a grammar can take part in a sentence.
struct Usefulness {
  IdVector<SymbolId, bool> productive;  ///< Derives some string of tokens.
  IdVector<SymbolId, bool> reachable;   ///< From a start symbol, by any productions.
  IdVector<ProductionId, bool> useful;  ///< Takes part in the derivation of some sentence.
};

Usefulness find_useful(const Grammar& grammar);

/// By any productions, ascending, and with `start` itself.
std::vector<SymbolId> symbols_reached_from(const Grammar& grammar, SymbolId start);

/// Marks each symbol that has an included production made only of marked symbols, until none is
/// left.
void close_under_productions(const Grammar& grammar, const IdVector<ProductionId, bool>& included,
                             IdVector<SymbolId, bool>& marked);

struct Sets {
  IdVector<SymbolId, bool> nullable;
  IdVector<SymbolId, TokenSet> first;   ///< A token's is itself.
  IdVector<SymbolId, TokenSet> follow;  ///< Of nonterminals only.

  bool all_nullable(std::span<const SymbolId> symbols) const;
  TokenSet first_of(std::span<const SymbolId> symbols) const;
  /// The tokens on which an LL(1) parser chooses this production.
  TokenSet predict(const Grammar& grammar, ProductionId production) const;
};

/// Of all productions, except that an unreachable rule adds nothing to what follows a reachable
/// one.
Sets compute_sets(const Grammar& grammar, const Usefulness& usefulness,
                  const Cancellation& stop = {});

/// Of the useful productions alone, which is the grammar that an LR generator sees.
Sets compute_useful_sets(const Grammar& grammar, const Usefulness& usefulness,
                         const Cancellation& stop = {});

}  // namespace lookahead
