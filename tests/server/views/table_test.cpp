#include "analysis/base/strings.hpp"
#include "tests/server/views/view_fixture.hpp"

namespace lookahead::test {
namespace {

ViewRequest table_for(std::string_view parser) { return {.parser = parser_named(parser)}; }

TEST(ShowTable, Ll1Grid) {
  EXPECT_EQ(view_json("table", predictive_expressions)["cells"].size(), 13U);
  EXPECT_EQ(view_text("table", "S -> a R | b\nR -> e | e S | ε"),
            "   a    b  e          $\n"
            "   -    -  -          -\n"
            "S  a R  b\n"
            "R          ! e / e S  ε\n"
            "\n"
            "LL(1): 4 filled cells, 1 conflict (marked !)\n");
}

TEST(ShowTable, LlkLooksFurtherOnlyWhereOneTokenFails) {
  const Json table = view_json("table", "S -> a A a a | b A b a\nA -> b | ε", table_for("ll2"));
  Strings cells;
  for (const Json& cell : table["cells"]) {
    EXPECT_EQ(cell["conflict"], false);
    cells.push_back(concat(cell["rule"].get<std::string>(), " on ",
                           join(cell["lookahead"].get<Strings>(), " "), ": ",
                           cell["alternatives"].size()));
  }
  // On "b a" the caller decides, which is what makes this grammar LL(2) but not strong LL(2).
  EXPECT_THAT(cells, testing::ElementsAre("S on a: 1", "S on b: 1", "A on a: 1", "A on b a: 2",
                                          "A on b b: 1"));
}

TEST(ShowTable, AnEbnfConstructIsARowOfItsRule) {
  EXPECT_THAT(view_text("table", "s ::= 'a'* 'b'", {}, "test.ebnf"),
              testing::ContainsRegex("'a'\\* in s +repeat +stop"));
}

TEST(ShowTable, ActionAndGotoGrid) {
  EXPECT_EQ(view_text("table", "S -> S + S | n", table_for("slr1")),
            "state  +       n   $    |  S\n"
            "-----  -       -   -    -  -\n"
            "    0          s2       |  1\n"
            "    1  s3          acc  |\n"
            "    2  r2          r2   |\n"
            "    3          s2       |  4\n"
            "    4  !s3/r1      r1   |\n"
            "\n"
            "r1  S → S + S\n"
            "r2  S → n\n"
            "\n"
            "SLR(1): 5 states, 1 conflict (marked !)\n");
}

TEST(ShowTable, YaccShowsWhatPrecedenceLeftUnderBisonsNumbers) {
  const Json table =
      view_json("table", "%nonassoc '<'\n%%\ne: e '<' e | 'n';", {.state = 5}, "test.y");
  EXPECT_EQ(table["states"], Json::parse(R"([{"state": 5, "shift": {}, "goto": {}, "accept": false,
      "reduce": [{"production": 1, "on": ["$end"]}], "error": ["'<'"], "conflicts": []}])"));
  EXPECT_EQ(table["productions"][1], Json::parse(R"({"rule": "e", "symbols": ["e", "'<'", "e"]})"));
}

TEST(ShowTable, AWideTableBecomesLists) {
  std::string grammar = "S -> S S";
  for (int token = 0; token < 60; ++token) grammar += concat(" | keyword", token);
  const std::string text = view_text("table", grammar, table_for("lalr1"));
  EXPECT_THAT(text, testing::ContainsRegex("conflict +keyword0 !s[0-9]+/r1"));
  EXPECT_THAT(text, testing::HasSubstr("Long lists are cut; --state N"));
  for (const std::string_view line : split(text, '\n')) EXPECT_LE(display_width(line), 100U);
}

TEST(ShowTable, RefusesWhatThereIsNot) {
  EXPECT_THROW(view_text("table", "S -> a", {.state = 3}), CannotAnswer);
  EXPECT_THROW(view_text("table", "S -> a", {.rule = "a"}), CannotAnswer);
  EXPECT_THROW(view_text("table", "S -> a", table_for("general")), CannotAnswer);
  EXPECT_THROW(view_text("table", "S -> a", {.format = Format::Dot}), CannotAnswer);
  EXPECT_THROW(view_text("table", ""), CannotAnswer);
}

}  // namespace
}  // namespace lookahead::test
