#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "analysis/base/sequence_pool.hpp"
#include "analysis/lr/automaton.hpp"

namespace lookahead {

enum class KernelId : std::uint32_t {};

/// A transition to a kernel, which need not have become a state.
struct KernelMove {
  SymbolId symbol;
  KernelId kernel;
  auto operator<=>(const KernelMove&) const = default;
};

/// Numbers kernels, and says where the items of a closure lead. Its grammar must outlive it.
class KernelMoves {
 public:
  KernelMoves(const Grammar& grammar, const IdVector<ProductionId, bool>& useful);

  /// The items must be ascending.
  KernelId add(std::span<const Item> items) {
    return id_at<KernelId>(items.size() == 1
                               ? first_item_[items[0].production] + items[0].dot
                               : all_items_.size() + index_of(kernels_.add(items).first));
  }
  /// Most kernels have one item. Those are numbered as the items are, and need no hashing.
  bool is_single(KernelId kernel) const { return index_of(kernel) < all_items_.size(); }
  /// Valid until a kernel is added.
  std::span<const Item> operator[](KernelId kernel) const {
    if (is_single(kernel)) return {&all_items_[index_of(kernel)], 1};
    return kernels_[id_at<PooledId>(index_of(kernel) - all_items_.size())];
  }
  std::size_t size() const { return all_items_.size() + kernels_.size(); }

  /// Adds all nonterminals that those in the list predict, and sorts it.
  void close(std::vector<SymbolId>& nonterminals);
  /// Finds the moves of all productions of the nonterminals, and gives their count.
  std::size_t gather(std::span<const SymbolId> nonterminals);
  /// Visits the moves that were gathered, by symbol, and forgets them.
  void take_gathered(const auto& visit) {
    const KernelId* kernel_after = kernel_after_.data();
    for (std::size_t word = 0; word < is_met_.size(); ++word) {
      for_each_symbol({word, std::exchange(is_met_[word], 0)}, [&](SymbolId symbol) {
        visit(KernelMove{symbol, kernel_after[index_of(symbol)]});
      });
    }
  }

 private:
  enum class PooledId : std::uint32_t {};
  enum class PartsId : std::uint32_t {};

  /// Those of 64 neighbouring symbols with which a rule begins.
  struct FirstSymbols {
    std::size_t word;
    std::uint64_t bits;
  };

  static void for_each_symbol(FirstSymbols symbols, const auto& visit) {
    for (; symbols.bits != 0; symbols.bits &= symbols.bits - 1) {
      visit(id_at<SymbolId>(64 * symbols.word + std::countr_zero(symbols.bits)));
    }
  }

  void add_moves_of_rule(std::span<const Item> items);
  KernelId union_of_parts();

  const Grammar& grammar_;
  std::vector<Item> all_items_;
  IdVector<ProductionId, std::uint32_t> first_item_;
  SequencePool<PooledId, Item> kernels_;
  FlatLists<SymbolId, KernelMove> of_rule_;  ///< By symbol, so those over nonterminals are last.
  FlatLists<SymbolId, FirstSymbols> first_symbols_;
  SequencePool<PartsId, KernelId> known_parts_;
  IdVector<PartsId, KernelId> unions_;

  // Scratch space, kept to spare allocations. `is_met_` has a bit for each symbol, and is all zero
  // between uses.
  std::vector<std::uint64_t> is_met_;
  IdVector<SymbolId, KernelId> kernel_after_;
  std::vector<KernelMove> further_moves_;
  std::vector<KernelId> parts_;
  std::vector<Item> items_;
};

}  // namespace lookahead
