#pragma once

#include <cstdint>
#include <span>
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
  KernelId add(std::span<const Item> items) { return kernels_.add(items).first; }
  /// Valid until a kernel is added.
  std::span<const Item> operator[](KernelId kernel) const { return kernels_[kernel]; }
  std::size_t size() const { return kernels_.size(); }

  /// Adds all nonterminals that those in the list predict, and sorts it.
  void close(std::vector<SymbolId>& nonterminals);
  /// The moves of all productions of the nonterminals, by symbol. Valid until the next call.
  std::span<const KernelMove> of_closure(std::span<const SymbolId> nonterminals);

 private:
  enum class PartsId : std::uint32_t {};

  KernelId union_of_parts();

  const Grammar& grammar_;
  SequencePool<KernelId, Item> kernels_;
  FlatLists<SymbolId, KernelMove> of_rule_;  ///< By symbol, so those over nonterminals are last.
  SequencePool<PartsId, KernelId> known_parts_;
  IdVector<PartsId, KernelId> unions_;

  // Scratch space, kept to spare allocations. `is_met_` has a bit for each symbol, and is all zero
  // between uses.
  std::vector<std::uint64_t> is_met_;
  IdVector<SymbolId, KernelId> kernel_after_;
  std::vector<KernelMove> moves_;
  std::vector<KernelMove> further_moves_;
  std::vector<KernelId> parts_;
  std::vector<Item> items_;
};

}  // namespace lookahead
