#include "analysis/lr/kernel_moves.hpp"

#include <gmock/gmock.h>

#include "analysis/base/strings.hpp"
#include "tests/support/fixture.hpp"

namespace lookahead::test {
namespace {

/// Each move of the rule's closure as "symbol: the productions that it moves on".
Strings moves_after_predicting(KernelMoves& kernels, const Grammar& grammar,
                               std::string_view rule) {
  std::vector<SymbolId> rules{symbol_named(grammar, rule)};
  kernels.close(rules);
  const std::size_t count = kernels.gather(rules);
  Strings moves;
  kernels.take_gathered([&](KernelMove move) {
    std::string& line = moves.emplace_back(concat(grammar.name(move.symbol), ":"));
    for (const Item item : kernels[move.kernel]) line += concat(" ", index_of(item.production));
  });
  EXPECT_EQ(moves.size(), count);
  return moves;
}

TEST(KernelMoves, UnitesTheKernelsOfRulesThatBeginAlike) {
  const SnapshotPtr snapshot = snapshot_of("S -> A | B\nA -> x y | w | x z\nB -> x | ε\n");
  const Grammar& grammar = snapshot->grammar();
  KernelMoves kernels(grammar, snapshot->usefulness().useful);
  EXPECT_EQ(moves_after_predicting(kernels, grammar, "S"),
            (Strings{"x: 3 5 6", "w: 4", "A: 1", "B: 2"}));
  EXPECT_EQ(moves_after_predicting(kernels, grammar, "A"), (Strings{"x: 3 5", "w: 4"}));
}

TEST(KernelMoves, LeavesOutUselessProductions) {
  const SnapshotPtr snapshot = snapshot_of("S -> x | x U | U\nU -> y U\n");
  KernelMoves kernels(snapshot->grammar(), snapshot->usefulness().useful);
  EXPECT_EQ(moves_after_predicting(kernels, snapshot->grammar(), "S"), Strings{"x: 1"});
}

}  // namespace
}  // namespace lookahead::test
