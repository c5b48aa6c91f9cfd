#include "protocol/text_buffer.hpp"

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "tests/support/random_grammar.hpp"
#include "tests/support/scale.hpp"

namespace lookahead::protocol {
namespace {

using Change = TextDocumentContentChangeEvent;

std::string after_changes(const std::string& text, const std::vector<Change>& changes) {
  return std::string(TextBuffer(text, ColumnUnit::Utf16).changed(changes)->source()->text());
}

TEST(TextBuffer, CountsColumnsInTheAgreedUnit) {
  const std::string text = "a\r\né😀x";
  for (const auto& [unit, column] :
       {std::pair{ColumnUnit::Utf8, 6U}, {ColumnUnit::Utf16, 3U}, {ColumnUnit::CodePoint, 2U}}) {
    const TextBuffer buffer(text, unit);
    EXPECT_EQ(buffer.position_of(9), (Position{1, column}));
    EXPECT_EQ(buffer.offset_of({1, column}), 9U);
  }
}

TEST(TextBuffer, CountsColumnsFarIntoALongLine) {
  std::string text = "first\n";
  for (int count = 0; count < 1000; ++count) text += "é😀";
  const TextBuffer buffer(text, ColumnUnit::Utf16);
  for (std::uint32_t pairs = 0; pairs <= 1000; pairs += 125) {
    EXPECT_EQ(buffer.position_of(6 + 6 * pairs), (Position{1, 3 * pairs}));
  }
}

TEST(TextBuffer, KeepsAByteOrderMarkOutOfTheSourceButInPositions) {
  const TextBuffer buffer("\uFEFFab", ColumnUnit::Utf16);
  EXPECT_EQ(buffer.source()->text(), "ab");
  EXPECT_EQ(buffer.position_of(1), (Position{0, 2}));
  EXPECT_EQ(buffer.offset_of({0, 0}), 0U);
  EXPECT_EQ(after_changes("\uFEFFab", {{Range{{0, 2}, {0, 3}}, "c"}}), "ac");
}

TEST(TextBuffer, TakesAPositionPastTheEndAsTheEnd) {
  EXPECT_EQ(after_changes("a\r\nb", {{Range{{0, 9}, {0, 99}}, "x"}}), "ax\r\nb");
  EXPECT_EQ(after_changes("a\nb", {{Range{{7, 0}, {9, 9}}, "x"}}), "a\nbx");
  EXPECT_EQ(after_changes("a", {{std::nullopt, "new"}, {Range{{0, 3}, {0, 3}}, "er"}}), "newer");
}

TEST(TextBuffer, AppliesChangesTogetherAsItWouldOneByOne) {
  test::Random random(1);
  const std::vector<std::string> pieces{"", "a", "\n", "\r", "\r\n", "😀", "é\nb"};
  const auto position = [&] {
    return Position{static_cast<std::uint32_t>(random.below(5)),
                    static_cast<std::uint32_t>(random.below(5))};
  };
  for (std::uint32_t round = 0; round < test::scaled(500); ++round) {
    const std::string text = "ab😀\r\né\rcd\n\nxyz";
    std::string one_by_one = text;
    std::vector<Change> changes;
    for (int count = 0; count < 4; ++count) {
      const Position a = position();
      const Position b = random.percent(60) ? a : position();
      changes.push_back(
          {Range{std::min(a, b), std::max(a, b)}, pieces[random.below(pieces.size())]});
      one_by_one = after_changes(one_by_one, {changes.back()});
    }
    ASSERT_EQ(after_changes(text, changes), one_by_one) << "round " << round;
  }
}

}  // namespace
}  // namespace lookahead::protocol
