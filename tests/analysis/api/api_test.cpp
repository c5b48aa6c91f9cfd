#include "analysis/api/api.hpp"

#include <gmock/gmock.h>

#include <stdexcept>

namespace lookahead::api {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(Api, CountsPlacesFromOneInCodePoints) {
  const Analysis analysis("%%\ns: 'a'\n | /* é */ t ;\n", {.path = "g.y"});
  EXPECT_EQ(analysis.dialect(), "yacc");
  const Diagnostic found = analysis.diagnostics().at(0);
  EXPECT_EQ(found.code, "undefined-symbol");
  EXPECT_EQ(found.severity, "error");
  EXPECT_THAT((std::vector{found.begin.line, found.begin.column, found.end.column}),
              ElementsAre(3, 12, 13));
}

TEST(Api, GivesTheSetsOfEachRule) {
  const std::vector<RuleSets> sets = Analysis("S -> A b\nA -> a | ε\n").sets();
  ASSERT_EQ(sets.size(), 2U);
  EXPECT_THAT(sets[0].first, ::testing::UnorderedElementsAre("a", "b"));
  EXPECT_TRUE(sets[1].nullable);
  EXPECT_THAT(sets[1].follow, ElementsAre("b"));
}

TEST(Api, FollowsSettingsAndRefusesWrongOnes) {
  const std::string_view text = "S -> S a | b\n";
  EXPECT_EQ(Analysis(text, {.settings = "parser=ll1"}).diagnostics().at(0).code, "left-recursion");
  EXPECT_TRUE(Analysis(text, {.settings = "dialect=bnf parser=lalr1"}).diagnostics().empty());
  EXPECT_THROW(Analysis(text, {.settings = "parser=best"}), std::invalid_argument);
  EXPECT_THROW(Analysis(text, {.settings = "ll1"}), std::invalid_argument);
}

TEST(Api, ExplainsOnRequest) {
  const Analysis analysis("%%\ne: e '+' e | 'n';\n", {.path = "g.y", .explain = true});
  EXPECT_THAT(analysis.diagnostics().at(0).notes, ::testing::Contains(HasSubstr("ambiguous")));
}

TEST(Api, AsksForImportedFiles) {
  const auto load = [](std::string_view path) -> std::optional<std::string> {
    if (path != "B.g4") return std::nullopt;
    return "grammar B;\nb: 'b';\n";
  };
  const Analysis analysis("grammar A;\nimport B;\na: b;\n", {.path = "A.g4", .load = load});
  EXPECT_THAT(analysis.sets().at(0).first, ElementsAre("'b'"));
}

}  // namespace
}  // namespace lookahead::api
