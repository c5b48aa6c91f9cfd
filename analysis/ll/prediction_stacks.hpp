#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "analysis/base/hash.hpp"
#include "analysis/grammar/sets.hpp"

namespace lookahead {

enum class StackId : std::uint32_t {};

/// On any of `tokens`, a stack can become `rest`.
struct StackMove {
  TokenSet tokens;
  StackId rest{};
};

/// The stacks of a top-down parser, each cut to what can matter for the next few tokens, so that
/// there are only finitely many, even under left recursion. Its arguments must outlive it.
class PredictionStacks {
 public:
  static constexpr StackId empty{};

  PredictionStacks(const Grammar& grammar, const Usefulness& usefulness, const Sets& sets);

  /// `top` above `below`, as far as it decides the next `needed` tokens.
  StackId make(std::span<const SymbolId> top, std::span<const SymbolId> below, unsigned needed,
               Budget& budget);
  /// Top first. It stays valid.
  std::span<const SymbolId> symbols(StackId stack) const { return *stacks_[stack]; }
  bool can_be_empty(StackId stack) const { return sets_.all_nullable(symbols(stack)); }

  /// Every way to read one token, of `needed` in all. Empty if the budget runs out.
  std::span<const StackMove> moves(StackId stack, unsigned needed, Budget& budget);

  bool is_productive(ProductionId production) const;

 private:
  /// What a nonterminal can begin with.
  struct Corners {
    TokenSet lone_tokens;  ///< With nothing after them. Keyword lists thus cost one step.
    std::vector<Item> others;
  };

  const Corners& corners_of(SymbolId rule);

  const Grammar& grammar_;
  const Usefulness& usefulness_;
  const Sets& sets_;
  std::unordered_map<std::vector<SymbolId>, StackId, SequenceHash> ids_;
  IdVector<StackId, const std::vector<SymbolId>*> stacks_;
  std::map<SymbolId, Corners> corners_;
  std::map<std::pair<StackId, unsigned>, std::vector<StackMove>> moves_;
  std::vector<SymbolId> scratch_;
  std::vector<unsigned> run_;
};

}  // namespace lookahead
