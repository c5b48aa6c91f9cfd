#include "analysis/derive/coverage.hpp"

#include <gtest/gtest.h>

#include "analysis/grammar/spelling.hpp"
#include "tests/support/fixture.hpp"

namespace lookahead::test {
namespace {

Strings redundant_productions(std::string_view text, std::uint64_t steps = 10'000) {
  const SnapshotPtr snapshot = snapshot_of(text);
  const Grammar& grammar = snapshot->grammar();
  Strings found;
  for (const ProductionId production : grammar.productions()) {
    Budget budget(steps);
    if (grammar.lhs(production) != grammar.accept() && is_redundant(grammar, production, budget)) {
      found.push_back(spell(grammar, production));
    }
  }
  return found;
}

TEST(Coverage, FindsASpecialCaseOfAnotherAlternative) {
  EXPECT_EQ(redundant_productions("S -> a E | a n | b E\nE -> n | m\n"), Strings{"S → a n"});
}

TEST(Coverage, LooksThroughEmptyRules) {
  EXPECT_EQ(redundant_productions("L -> ε | x | L x\n"), Strings{"L → x"});
}

TEST(Coverage, NeedsEachContextOfARule) {
  EXPECT_EQ(redundant_productions("L -> L I | ε\nI -> x | ε\n"), Strings{"I → ε"});
  EXPECT_EQ(redundant_productions("L -> L I | L ( I ) | ε\nI -> x | ε\n"), Strings{});
}

TEST(Coverage, TakesARuleCaseByCase) {
  EXPECT_EQ(redundant_productions("S -> V | W | ( V ) | [ W ]\nV -> a | b\nW -> a | b | c\n"),
            Strings{"S → V"});
}

TEST(Coverage, ProvesNothingWithoutABudget) {
  EXPECT_EQ(redundant_productions("L -> ε | x | L x\n", 1), Strings{});
}

}  // namespace
}  // namespace lookahead::test
