#include "analysis/base/digraph.hpp"

#include <gmock/gmock.h>

#include <random>

#include "analysis/grammar/token_set.hpp"
#include "tests/support/scale.hpp"

namespace lookahead::test {
namespace {

TEST(Digraph, PropagatesLikeAFixedPoint) {
  std::mt19937 random(3);
  constexpr std::uint32_t size = 12;
  const auto some_node = [&] { return static_cast<std::uint32_t>(random() % size); };
  for (std::size_t round = 0; round < scaled(100); ++round) {
    std::vector<Edge> edges(random() % 24);
    for (Edge& edge : edges) edge = {some_node(), some_node()};
    std::vector<TokenSet> sets(size);
    for (std::uint32_t node = 0; node < size; ++node) sets[node].insert(SymbolId{node * 13});
    std::vector<TokenSet> expected = sets;
    for (std::uint32_t pass = 0; pass < size; ++pass) {
      for (const Edge& edge : edges) expected[edge.from].merge(expected[edge.to]);
    }
    propagate(Digraph(size, edges), sets);
    ASSERT_TRUE(sets == expected) << "round " << round;
  }
}

TEST(Digraph, FindsALongCycleWithoutRecursing) {
  constexpr std::uint32_t size = 100'000;
  std::vector<Edge> edges;
  for (std::uint32_t node = 0; node < size; ++node) edges.push_back({node, (node + 1) % size});
  EXPECT_THAT(cyclic_components(Digraph(size + 1, edges)),
              ::testing::ElementsAre(::testing::SizeIs(size)));
}

}  // namespace
}  // namespace lookahead::test
