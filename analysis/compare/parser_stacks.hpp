#pragma once

#include <optional>

#include "analysis/compare/version.hpp"

namespace lookahead::diff {

enum class StackId : std::uint32_t {};

/// The stacks that a version's LR parser goes through. They share their lower parts, so a search
/// can try each token on one of them without a copy.
class ParserStacks {
 public:
  /// The version must have a table, and outlive this.
  explicit ParserStacks(const Version& version) : version_(version) {}

  StackId initial(SymbolId start);
  /// The stack once the parser has shifted `token`, and taken the reductions that then need no
  /// lookahead, so that all literals lead to one stack. None if it rejects the token.
  std::optional<StackId> after(StackId stack, SymbolId token, Budget& budget);
  /// The shortest end of a sentence of the grammar, which the parser may yet reject for a ban.
  TokenString shortest_completion(StackId stack, Budget& budget) const;

  StateId top(StackId stack) const { return entries_[stack].state; }
  /// An initial stack is below itself.
  StackId below(StackId stack) const { return entries_[stack].below; }
  std::uint32_t depth(StackId stack) const { return entries_[stack].depth; }

 private:
  struct Entry {
    StackId below{};
    StateId state{};
    std::uint32_t depth = 0;
  };

  StackId push(StackId stack, StateId state) {
    return entries_.add({stack, state, depth(stack) + 1});
  }
  StackId pop(StackId stack, std::size_t count) const;
  StackId reduce(StackId stack, ProductionId production);
  std::optional<ProductionId> only_action(StackId stack) const;

  const Version& version_;
  const Grammar& grammar_ = version_.grammar();
  const ParseTable& table_ = *version_.table();
  IdVector<StackId, Entry> entries_;
};

}  // namespace lookahead::diff
