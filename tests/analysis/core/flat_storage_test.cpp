#include <gmock/gmock.h>

#include <map>
#include <string>

#include "analysis/base/sequence_pool.hpp"
#include "tests/support/random_grammar.hpp"

namespace lookahead::test {
namespace {

using testing::ElementsAre;

enum class ListId : std::uint32_t {};

std::vector<int> list_at(const FlatLists<ListId, int>& lists, std::size_t index) {
  const std::span<const int> list = lists[id_at<ListId>(index)];
  return {list.begin(), list.end()};
}

TEST(FlatLists, GroupsElementsAndKeepsTheirOrder) {
  const FlatLists<ListId, int> lists(4, [](const auto& add) {
    for (const int number : {5, 3, 2, 9, 8}) add(id_at<ListId>(number % 3), number);
  });
  ASSERT_EQ(lists.size(), 4U);
  EXPECT_THAT(list_at(lists, 0), ElementsAre(3, 9));
  EXPECT_THAT(list_at(lists, 1), ElementsAre());
  EXPECT_THAT(list_at(lists, 2), ElementsAre(5, 2, 8));
  EXPECT_THAT(list_at(lists, 3), ElementsAre());
}

TEST(FlatLists, GrowsAListAtATime) {
  FlatLists<ListId, int> lists;
  lists.close_list();
  lists.push_back(1);
  EXPECT_EQ(lists.add(std::vector{2, 3}), id_at<ListId>(1));
  EXPECT_THAT(list_at(lists, 0), ElementsAre());
  EXPECT_THAT(list_at(lists, 1), ElementsAre(1, 2, 3));
}

TEST(HashIndex, TellsApartValuesWithOneHash) {
  constexpr std::uint32_t count = 100;
  HashIndex index;
  for (std::uint32_t number = 0; number < count; ++number) {
    EXPECT_EQ(index.add(UINT32_MAX - number % 2), number);
  }
  for (std::uint32_t number = 0; number < count; ++number) {
    const auto is_wanted = [&](std::uint32_t each) { return each == number; };
    EXPECT_EQ(index.find(UINT32_MAX - number % 2, is_wanted), number);
    EXPECT_EQ(index.find(0, is_wanted), std::nullopt);
  }
}

TEST(SequencePool, NumbersSequencesAsAMapWould) {
  Random random(1);
  SequencePool<ListId, char> pool;
  std::map<std::string, ListId> known;
  for (int round = 0; round < 2000; ++round) {
    std::string text(random.below(20), '\0');
    if (!text.empty()) text[random.below(text.size())] = static_cast<char>(random.below(3));
    ASSERT_EQ(pool.find(text).has_value(), known.contains(text));
    const auto [entry, is_new] = known.try_emplace(text, id_at<ListId>(known.size()));
    ASSERT_EQ(pool.add(text), std::pair(entry->second, is_new));
    ASSERT_EQ(std::string(pool[entry->second].begin(), pool[entry->second].end()), text);
  }
}

}  // namespace
}  // namespace lookahead::test
