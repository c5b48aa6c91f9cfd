#include "analysis/lr/set_inclusions.hpp"

#include <gmock/gmock.h>

#include "analysis/base/digraph.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/scale.hpp"

namespace lookahead::test {
namespace {

TokenSet set_of_one(std::size_t token) {
  TokenSet set;
  set.insert(id_at<SymbolId>(token));
  return set;
}

TEST(SetPool, GivesAUnionOneNumberHoweverItIsMade) {
  SetPool pool;
  const std::uint32_t low = pool.add(set_of_one(1));
  const std::uint32_t high = pool.add(set_of_one(100));
  const std::uint32_t both = pool.unite(std::vector{low, high});
  EXPECT_EQ(pool[both].size(), 2U);
  EXPECT_EQ(pool.unite(std::vector{high, SetPool::empty_set, both, high}), both);
  EXPECT_EQ(pool.unite(std::vector{low, low}), low);
  EXPECT_EQ(pool.unite({}), SetPool::empty_set);
}

TEST(SetInclusions, AgreesWithPropagation) {
  constexpr std::size_t token_count = 5;
  for (std::uint32_t seed = 0; seed < scaled(300); ++seed) {
    Random random(seed);
    SetPool pool;
    std::vector<TokenSet> sets(1);
    for (std::size_t token = 0; token < token_count; ++token) {
      pool.add(sets.emplace_back(set_of_one(30 * token)));
    }
    SetInclusions inclusions(pool);
    std::vector<std::uint32_t> unknowns(1 + random.below(12));
    for (std::uint32_t& unknown : unknowns) unknown = inclusions.add_unknown();
    sets.resize(sets.size() + unknowns.size());
    std::vector<Edge> edges(random.below(30));
    for (Edge& edge : edges) {
      edge.from = unknowns[random.below(unknowns.size())];
      edge.to = random.below(sets.size());
      inclusions.include(edge.from, edge.to);
    }
    propagate(Digraph(sets.size(), edges), sets);
    const std::vector<std::uint32_t> solution = inclusions.solve();
    for (std::size_t node = 0; node < sets.size(); ++node) {
      ASSERT_TRUE(pool[solution[node]] == sets[node]) << "seed " << seed;
    }
  }
}

TEST(SetInclusions, FollowsALongChainWithoutRecursing) {
  SetPool pool;
  const std::uint32_t set = pool.add(set_of_one(1));
  SetInclusions inclusions(pool);
  const std::uint32_t first = inclusions.add_unknown();
  std::uint32_t last = first;
  for (int link = 0; link < 100'000; ++link, ++last)
    inclusions.include(last, inclusions.add_unknown());
  inclusions.include(last, set);
  EXPECT_EQ(inclusions.solve()[first], set);
}

}  // namespace
}  // namespace lookahead::test
