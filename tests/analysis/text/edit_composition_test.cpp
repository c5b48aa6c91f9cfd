#include "analysis/text/edit_composition.hpp"

#include <gtest/gtest.h>

#include "tests/support/random_grammar.hpp"

namespace lookahead::test {
namespace {

std::vector<TextEdit> random_edits(Random& random, std::size_t size) {
  std::vector<TextEdit> edits;
  for (std::size_t begin = random.below(5); begin <= size;) {
    const std::size_t end = std::min(begin + random.below(3), size);
    edits.push_back({span_between(begin, end),
                     std::string(random.below(4), static_cast<char>('A' + random.below(26)))});
    begin = end + 1 + random.below(8);
  }
  return edits;
}

TEST(ComposeEdits, LeavesDistantEditsApart) {
  const std::vector<TextEdit> expected{{{0, 1}, "XX"}, {{5, 6}, "Y"}};
  EXPECT_EQ(compose_edits("abcdef", {{{0, 1}, "XX"}}, {{{6, 7}, "Y"}}), expected);
}

TEST(ComposeEdits, DoesWhatBothListsDo) {
  Random random(1);
  const std::string text = "abcdefghijklmnopqrstuvwxyz";
  for (int round = 0; round < 500; ++round) {
    const std::vector<TextEdit> first = random_edits(random, text.size());
    const std::string between = apply_edits(text, first);
    const std::vector<TextEdit> second = random_edits(random, between.size());
    const std::vector<TextEdit> both = compose_edits(text, first, second);
    ASSERT_EQ(apply_edits(text, both), apply_edits(between, second));
    for (std::size_t at = 1; at < both.size(); ++at)
      ASSERT_LT(both[at - 1].span.end, both[at].span.begin);
  }
}

}  // namespace
}  // namespace lookahead::test
