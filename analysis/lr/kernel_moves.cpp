// Where the items of a closure lead. Each rule's productions are grouped by their first symbol
// once, and each group is a kernel. A closure then only has to put its rules' moves in order,
// unless two of its rules begin with the same symbol:
//
//   A → x y | x z | w     has the moves   x: {A → x • y, A → x • z}   w: {A → w •}
//   B → x                 has the move    x: {B → x •}
//
// A closure with both rules keeps the move on w, and unites the kernels for x.

#include "analysis/lr/kernel_moves.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/ranges.hpp"

namespace lookahead {
namespace {

/// Whether the symbol's bit was clear.
bool meet(std::uint64_t* bits, SymbolId symbol) {
  std::uint64_t& word = bits[index_of(symbol) / 64];
  const std::uint64_t bit = std::uint64_t{1} << index_of(symbol) % 64;
  return (std::exchange(word, word | bit) & bit) == 0;
}

}  // namespace

KernelMoves::KernelMoves(const Grammar& grammar, const IdVector<ProductionId, bool>& useful)
    : grammar_(grammar),
      is_met_(grammar.symbol_count() / 64 + 1),
      kernel_after_(grammar.symbol_count()) {
  for (const ProductionId production : grammar.productions()) {
    first_item_.push_back(all_items_.size());
    for (Item item{production, 0}; item <= complete_item(grammar, production); ++item.dot) {
      all_items_.push_back(item);
    }
  }
  // Going through the uses of each symbol in turn sorts each rule's productions by first symbol.
  std::vector<Item> starts;
  for (const SymbolId symbol : grammar.symbols()) {
    for (const Item use : grammar.uses_of(symbol)) {
      if (use.dot == 0 && useful[use.production]) starts.push_back({use.production, 1});
    }
  }
  const FlatLists<SymbolId, Item> by_rule(grammar.symbol_count(), [&](const auto& add) {
    for (const Item item : starts) add(grammar.lhs(item.production), item);
  });
  for (const SymbolId rule : grammar.symbols()) add_moves_of_rule(by_rule[rule]);
}

void KernelMoves::add_moves_of_rule(std::span<const Item> items) {
  const auto first_symbol = [&](Item item) { return grammar_.rhs(item.production).front(); };
  FirstSymbols symbols{};
  for (auto first = items.begin(), last = first; first != items.end(); first = last) {
    const SymbolId symbol = first_symbol(*first);
    last =
        std::find_if(first, items.end(), [&](Item item) { return first_symbol(item) != symbol; });
    of_rule_.push_back({symbol, add({first, last})});
    symbols = {index_of(symbol) / 64, symbols.bits | std::uint64_t{1} << index_of(symbol) % 64};
    if (last == items.end() || index_of(first_symbol(*last)) / 64 != symbols.word) {
      first_symbols_.push_back(std::exchange(symbols, {}));
    }
  }
  of_rule_.close_list();
  first_symbols_.close_list();
}

void KernelMoves::close(std::vector<SymbolId>& nonterminals) {
  for (const SymbolId seed : nonterminals) meet(is_met_.data(), seed);
  for (std::size_t index = 0; index < nonterminals.size(); ++index) {
    const std::span<const KernelMove> moves = of_rule_[nonterminals[index]];
    for (auto move = moves.rbegin(); move != moves.rend(); ++move) {
      if (grammar_.is_token(move->symbol)) break;
      if (meet(is_met_.data(), move->symbol)) nonterminals.push_back(move->symbol);
    }
  }
  for (const SymbolId nonterminal : nonterminals) is_met_[index_of(nonterminal) / 64] = 0;
  sort(nonterminals);
}

std::size_t KernelMoves::gather(std::span<const SymbolId> nonterminals) {
  further_moves_.clear();
  std::size_t count = 0;
  for (const SymbolId nonterminal : nonterminals) {
    for (const auto [word, bits] : first_symbols_[nonterminal]) {
      // A move that is about to be overwritten is put aside.
      for_each_symbol({word, is_met_[word] & bits}, [&](SymbolId symbol) {
        further_moves_.push_back({symbol, kernel_after_[symbol]});
      });
      is_met_[word] |= bits;
    }
    for (const KernelMove move : of_rule_[nonterminal]) kernel_after_[move.symbol] = move.kernel;
    count += of_rule_[nonterminal].size();
  }
  sort(further_moves_);
  for (auto move = further_moves_.begin(); move != further_moves_.end();) {
    const SymbolId symbol = move->symbol;
    parts_.assign(1, kernel_after_[symbol]);
    for (; move != further_moves_.end() && move->symbol == symbol; ++move) {
      parts_.push_back(move->kernel);
    }
    kernel_after_[symbol] = union_of_parts();
  }
  return count - further_moves_.size();
}

KernelId KernelMoves::union_of_parts() {
  const auto [parts, are_new] = known_parts_.add(parts_);
  if (are_new) {
    items_.clear();
    for (const KernelId part : parts_) append(items_, (*this)[part]);
    sort(items_);
    unions_.push_back(add(items_));
  }
  return unions_[parts];
}

}  // namespace lookahead
