#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "analysis/grammar/grammar.hpp"
#include "analysis/grammar/token_set.hpp"
#include "analysis/grammar/tree.hpp"

namespace lookahead {

/// The length of something that derives no sentence.
constexpr std::uint64_t no_length = std::numeric_limits<std::uint64_t>::max();
/// Lengths stop growing here: a small grammar's shortest sentence can have 2^80 tokens.
constexpr std::uint64_t huge_length = std::uint64_t{1} << 62U;

/// A shortest sentence of each symbol. One that needs `error` or a half-typed alternative is
/// chosen only if there is no other.
struct Shortest {
  IdVector<SymbolId, std::uint64_t> length;
  /// Its first step, for each productive nonterminal. Following these always ends.
  IdVector<SymbolId, ProductionId> production;

  std::uint64_t length_of(std::span<const SymbolId> symbols) const;
};

/// A token that is `avoided` counts as this many.
constexpr std::uint64_t avoided_token_length = 32;

/// Of two sentences of one length, that with more `preferred` tokens wins.
Shortest find_shortest(const Grammar& grammar, const TokenSet& avoided = {},
                       const TokenSet& preferred = {});

/// Adds the derivation of a symbol's shortest sentence. Once `max_nodes` have been added,
/// nonterminals stay unexpanded, as unproductive ones always do.
TreeNodeId add_shortest_tree(Tree& tree, const Grammar& grammar, const Shortest& shortest,
                             SymbolId symbol, std::size_t max_nodes = 2000);

/// The leaves of that derivation for each of `symbols`.
std::vector<SymbolId> shortest_sentence(const Grammar& grammar, const Shortest& shortest,
                                        std::span<const SymbolId> symbols,
                                        std::size_t max_nodes = 2000);

}  // namespace lookahead
