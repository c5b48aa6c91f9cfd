#include "analysis/grammar/token_set.hpp"

#include <gmock/gmock.h>

#include <functional>

#include "tests/support/random_grammar.hpp"

namespace lookahead::test {
namespace {

TEST(TokenSet, InsertsManyTokensAsItWouldOneByOne) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const std::size_t first = random.below(200);
    const std::size_t count = random.below(200);
    const std::size_t new_first = random.below(200);
    const std::size_t density = random.below(100);
    std::vector<SymbolId> tokens;
    TokenSet all;
    TokenSet moved;
    for (std::size_t token = 0; token < 300; ++token) {
      if (!random.percent(density)) continue;
      all.insert(tokens.emplace_back(id_at<SymbolId>(token)));
      if (token < first || token >= first + count) continue;
      moved.insert(id_at<SymbolId>(token - first + new_first));
    }
    TokenSet set;
    set.insert_ascending(tokens, std::identity());
    ASSERT_TRUE(set == all);
    set.clear();
    set.insert_renumbered(all, id_at<SymbolId>(first), count, id_at<SymbolId>(new_first));
    ASSERT_TRUE(set == moved);
  }
}

}  // namespace
}  // namespace lookahead::test
