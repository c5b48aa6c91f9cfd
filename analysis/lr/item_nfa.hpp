#pragma once

#include <span>
#include <vector>

#include "analysis/grammar/grammar.hpp"
#include "analysis/grammar/sets.hpp"

namespace lookahead {

/// The automaton whose states are the LR(0) items of the useful productions. An item moves over the
/// symbol after its dot, and on ε to the first item of each production of that symbol. Its
/// arguments must outlive it.
class ItemNfa {
 public:
  ItemNfa(const Grammar& grammar, const Usefulness& usefulness)
      : grammar_(grammar), useful_(usefulness.useful) {}

  const Grammar& grammar() const { return grammar_; }
  /// Without the item after the end of input, which textbooks leave out.
  std::vector<Item> items() const;
  std::vector<Item> on_epsilon(Item item) const;

  /// The items that are valid for the empty prefix.
  std::vector<Item> start() const;
  /// One step of the subset construction: the kernel, then what it predicts. Empty if none moves.
  std::vector<Item> step(std::span<const Item> items, SymbolId symbol) const;

 private:
  std::vector<Item> first_items(SymbolId nonterminal) const;
  std::vector<Item> with_predictions(std::vector<Item> items) const;

  const Grammar& grammar_;
  const IdVector<ProductionId, bool>& useful_;
};

}  // namespace lookahead
