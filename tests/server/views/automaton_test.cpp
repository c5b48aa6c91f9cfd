#include "tests/server/views/view_fixture.hpp"

namespace lookahead::test {
namespace {

using testing::HasSubstr;

constexpr std::string_view sums_and_products = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n";

TEST(ShowAutomaton, ListsItemsLookaheadsAndActions) {
  EXPECT_THAT(view_text("automaton", "S -> S a | a"),
              AllOf(HasSubstr("LALR(1) automaton: 4 states, 0 conflicts"),
                    HasSubstr("  S  go to 1\n"), testing::EndsWith(R"(
State 1, after S
  $accept → S • $
  S → S • a        {a, $}

  $  accept
  a  shift 3

State 2, after a
  S → a •  {a, $}

  reduce S → a  on {a, $}

State 3, after S a
  S → S a •  {a, $}

  reduce S → S a  on {a, $}
)")));
}

TEST(ShowAutomaton, HasTheTextbookNumberOfStates) {
  const auto states = [](std::string_view grammar, ParserKind method) {
    return view_json("automaton", grammar, {.parser = Parser{method}})["states"].size();
  };
  EXPECT_EQ(states(sums_and_products, ParserKind::Slr1), 12U);
  EXPECT_EQ(states(sums_and_products, ParserKind::Lr1), 22U);
  EXPECT_EQ(states("E -> E + T | T\nT -> ( E ) | id", ParserKind::Lr0), 9U);
  EXPECT_EQ(states("S -> ( S ) S | ε", ParserKind::Slr1), 6U);
  EXPECT_EQ(states("S -> L = R | R\nL -> * R | id\nR -> L", ParserKind::Lalr1), 10U);
}

TEST(ShowAutomaton, NamesConflictsAndWhatPrecedenceMadeOfThem) {
  const std::string rules = "%%\ne: e '<' e | 'n';";
  EXPECT_THAT(view_text("automaton", rules, {}, "g.y"), HasSubstr("conflict on {'<'}"));
  EXPECT_THAT(view_text("automaton", "%nonassoc '<'\n" + rules, {}, "g.y"),
              AllOf(HasSubstr("0 conflicts"), HasSubstr("error on {'<'}, by %nonassoc")));
}

TEST(ShowAutomaton, OneStateOrItsNeighbours) {
  const Json one = view_json("automaton", sums_and_products, {.state = 0})["states"];
  ASSERT_EQ(one.size(), 1U);
  EXPECT_EQ(one[0]["items"].size(), 7U);
  EXPECT_EQ(one[0]["transitions"].size(), 5U);
  EXPECT_EQ(view_json("automaton", sums_and_products, {.state = 0, .depth = 1})["states"].size(),
            6U);
  EXPECT_THROW(view_text("automaton", sums_and_products, {.state = 12}), CannotAnswer);
}

TEST(ShowItems, ValidAfterAViablePrefix) {
  for (const char* prefix : {"E + T *", "E+T*"}) {
    EXPECT_EQ(view_json("items", sums_and_products, {.prefix = prefix})["valid"],
              Json({"T → T * • F", "F → • ( E )", "F → • id"}));
  }
}

TEST(ShowItems, SaysWhyAPrefixIsNotViable) {
  const auto refusal = [](const std::string& prefix) -> std::string {
    try {
      return view_text("items", sums_and_products, {.prefix = prefix});
    } catch (const CannotAnswer& error) {
      return error.what();
    }
  };
  EXPECT_THAT(refusal("id +"), HasSubstr("after id a parser must reduce"));
  EXPECT_THAT(refusal("E + +"), HasSubstr("after E + the stack can only go on with {(, id, T, F}"));
  EXPECT_THAT(refusal("E ?"), HasSubstr("'?', which is not a symbol"));
}

TEST(ShowItems, ListsTheNfa) {
  EXPECT_THAT(view_text("items", "S -> S a | a"), testing::EndsWith(R"(
0  $accept → • S $  S → 1          2 and 5
1  $accept → S • $  $ → accept
2  S → • S a        S → 3          2 and 5
3  S → S • a        a → 4
4  S → S a •
5  S → • a          a → 6
6  S → a •
)"));
}

}  // namespace
}  // namespace lookahead::test
