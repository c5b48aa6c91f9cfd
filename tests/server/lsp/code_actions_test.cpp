#include <gmock/gmock.h>

#include "tests/server/test_client.hpp"

namespace lookahead::test {
namespace {

Json actions_over(TestClient& client, const Json& range, const Json& only = nullptr) {
  Json params = client.whole();
  params["range"] = range;
  params["context"]["diagnostics"] = Json::array();
  if (!only.is_null()) params["context"]["only"] = Json::array({only});
  return client.request("textDocument/codeAction", params);
}

Json fixes_of_first(TestClient& client, std::string_view code) {
  for (const Json& diagnostic : client.diagnostics()) {
    if (diagnostic["code"] == code) return actions_over(client, diagnostic["range"], "quickfix");
  }
  ADD_FAILURE() << "there is no " << code << " in\n" << client.text();
  return Json::array();
}

/// Applies the action whose title starts so, and returns the whole title.
std::string apply_action(TestClient& client, const Json& actions, std::string_view start) {
  for (const Json& action : actions) {
    const std::string title = action["title"];
    if (!title.starts_with(start)) continue;
    client.edit(std::string(client.text()), client.edited(action["edit"]));
    return title;
  }
  ADD_FAILURE() << "no title starts with " << start << " in " << actions;
  return "";
}

std::string repair(TestClient& client, std::string_view code, std::string_view title) {
  return apply_action(client, fixes_of_first(client, code), title);
}

bool has_problem(const TestClient& client, std::string_view code) {
  return testing::Value(client.problems(),
                        testing::Contains(testing::StartsWith(std::string(code))));
}

TEST(QuickFix, RemovesDirectLeftRecursion) {
  TestClient client;
  client.open("g.bnf", "E → E+T | T\nT → T*F | F\nF → (E) | id\n");
  EXPECT_THAT(repair(client, "left-recursion", "Remove left recursion from 'E'"),
              testing::HasSubstr("left associativity is lost"));
  repair(client, "left-recursion", "Remove left recursion from 'T'");
  EXPECT_EQ(client.text(), "E → TE'\nE' → +TE' | ε\nT → FT'\nT' → *FT' | ε\nF → (E) | id\n");
}

TEST(QuickFix, RemovesIndirectLeftRecursion) {
  TestClient client;
  client.open("g.bnf", "S → aSb | XY | c\nX → YXc | b\nY → XS\n");
  repair(client, "left-recursion", "Remove left recursion");
  EXPECT_EQ(client.text(), "S → aSb | XY | c\nX → YXc | b\nY → bSY'\nY' → XcSY' | ε\n");
  EXPECT_FALSE(has_problem(client, "left-recursion"));
}

TEST(QuickFix, SaysThatAClashRemainsAfterFactoring) {
  TestClient client;
  client.open("g.bnf", "S → iEtS | iEtSeS | a\nE → b\n");
  EXPECT_EQ(repair(client, "first-first", "Left-factor"),
            "Left-factor 'S' (removes 1 clash, leaves 1: a FIRST/FOLLOW clash on 'e' remains)");
  EXPECT_EQ(client.text(), "S → iEtSS' | a\nS' → ε | eS\nE → b\n");
}

TEST(QuickFix, FactorsAPrefixThatARuleHides) {
  TestClient client;
  client.open("g.bnf", "S → XS | aY\nX → a | b\nY → (S)\n");
  repair(client, "first-first", "Left-factor");
  EXPECT_EQ(client.text(), "S → aS' | bS\nS' → S | Y\nY → (S)\n");
}

TEST(QuickFix, MergesRulesWithTheSameBody) {
  TestClient client;
  client.open("g.bnf", "A → B C d | E C f\nB → x y\nE → x y\nC → c | C c\n");
  repair(client, "reduce-reduce", "Merge 'E' into 'B'");
  EXPECT_EQ(client.text(), "A → B C d | B C f\nB → x y\nC → c | C c\n");
  EXPECT_FALSE(has_problem(client, "reduce-reduce"));
}

TEST(QuickFix, SettlesOperatorsByLevelsOrByPrecedence) {
  const std::string operators = "E → E + E | E * E | ( E ) | id\n";
  TestClient client;
  client.open("levels.bnf", operators);
  repair(client, "shift-reduce", "Stratify 'E' (");
  EXPECT_EQ(client.text(), "E → E + T | T\nT → T * F | F\nF → ( E ) | id\n");
  client.open("declared.bnf", operators);
  repair(client, "shift-reduce", "Declare the usual precedence");
  EXPECT_THAT(client.text(), testing::HasSubstr("%left +\n%left *\n"));
  EXPECT_FALSE(has_problem(client, "shift-reduce"));
}

TEST(QuickFix, RepairsEachCauseInYacc) {
  const std::array<const char*, 3> cases[] = {
      {"%%\ns: 'i' s | 'i' s 'e' s | 'x';\n", "shift-reduce", "Bind 'e' to the nearest"},
      {"%%\ns: 'a' { f(); } 'b' 'c' | 'a' 'b' 'd';\n", "shift-reduce", "Move the mid-rule action"},
      {"%%\ns: o 'a' 'b' | 'a' 'c';\no: %empty | 'o';\n", "shift-reduce",
       "Write `o 'a' 'b'` with and without 'o'"},
      {"%%\ns: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e';\nx: 'c';\ny: 'c';\n", "reduce-reduce",
       "Switch to IELR(1)"},
      {"%%\ns: iten;\nitem: 'x';\n", "undefined-symbol", "Change 'iten' to 'item'"},
      {"%%\ns: NAME;\n", "undefined-symbol", "Declare 'NAME' as a token"},
      {"%token A B\n%%\ns: A;\n", "unused-token", "Remove the token 'B'"},
      {"%%\ns: 'a';\nt: 'b';\n", "unreachable-rule", "Remove the rule"},
      {"%%\ns: 'a';\nt: 'b';\n", "unreachable-rule", "Silence unreachable-rule"}};
  for (const auto& [text, code, title] : cases) {
    TestClient client;
    client.open("g.y", text);
    repair(client, code, title);
    EXPECT_FALSE(has_problem(client, code)) << client.text();
  }
}

TEST(QuickFix, OffersExpectLastAndGivesPlainChangesToAPlainClient) {
  TestClient client;
  client.open("g.y", "%%\ns: s '+' s | 'x';\n");
  const Json fixes = fixes_of_first(client, "shift-reduce");
  EXPECT_EQ(fixes.front()["isPreferred"], true);
  EXPECT_TRUE(fixes.front()["edit"].contains("changes"));
  EXPECT_THAT(fixes.back()["title"].get<std::string>(), testing::StartsWith("Set %expect 1"));
}

TEST(Refactoring, ExtractsASelectionAndRenumbersReferences) {
  TestClient client;
  client.open("g.y", "%%\ns: ⟦'a' 'b'⟧ 'c' { f($3); };\n");
  apply_action(client, actions_over(client, client.over()["range"]), "Extract into a rule");
  EXPECT_THAT(client.text(), testing::HasSubstr("'c' { f($2); }"));
  EXPECT_EQ(client.problems(), Strings{});
}

TEST(Refactoring, ThatWouldChangeTheMeaningIsDisabledWithTheReason) {
  TestClient client({R"({"textDocument": {"codeAction": {
      "codeActionLiteralSupport": {}, "disabledSupport": true}}})"});
  client.open("g.y", "%left '+'\n%%\n⟦e⟧: e '+' e { $$ = $1 + $3; } | 'x';\n");
  Strings reasons;
  for (const Json& action : actions_over(client, client.over()["range"])) {
    if (action.contains("disabled")) reasons.push_back(action["disabled"]["reason"]);
  }
  EXPECT_THAT(reasons, testing::Contains(testing::HasSubstr("stratify it first")));
}

TEST(Refactoring, OfTheWholeGrammarIsResolvedLaterAndOnlyForItsVersion) {
  TestClient client({R"({"textDocument": {"codeAction": {
      "codeActionLiteralSupport": {}, "resolveSupport": {"properties": ["edit"]}}}})"});
  client.open("g.bnf", "⟦S⟧ -> S a | b\n");
  Json lazy;
  for (const Json& action : actions_over(client, client.over()["range"], "source")) {
    if (!action.contains("edit")) lazy = action;
  }
  ASSERT_FALSE(lazy.is_null());
  EXPECT_NE(client.edited(client.request("codeAction/resolve", lazy)["edit"]), client.text());
  client.edit("b", "c");
  EXPECT_EQ(client.response("codeAction/resolve", lazy)["error"]["code"], -32801);
}

TEST(FixAll, IsOfferedOnlyWhenAskedForAndRepairsEverything) {
  TestClient client;
  // A file that other Yaccs could read would get %right for %precedence, and a hint about it.
  client.open("g.y", "%require \"3.0\"\n%%\ns: 'i' s | 'i' s 'e' s | e;\ne: e '+' e | 'n';\n");
  const Json range = client.diagnostics().at(0)["range"];
  for (const Json& action : actions_over(client, range)) EXPECT_NE(action["kind"], "source.fixAll");
  const Json actions = actions_over(client, range, "source.fixAll");
  EXPECT_EQ(actions.at(0)["data"]["effect"], "regroups");
  apply_action(client, actions, "Fix all");
  EXPECT_EQ(client.problems(), Strings{});
  EXPECT_EQ(actions_over(client, client.range_of({}), "source.fixAll"), Json::array());
}

TEST(FixCommand, WordsItsStepsAndWhatIsLeft) {
  TestClient client;
  client.open("g.y", "%token A N\n%%\ns: e | '#' p;\ne: e '+' e | N;\np: A p A | %empty;\n");
  const std::string report =
      client.request("workspace/executeCommand", client.command("lookahead.fix"))["report"];
  EXPECT_THAT(report, testing::StartsWith("fixed[regroups]: "));
  EXPECT_THAT(report, testing::HasSubstr("\n  = was: N + (N + N)\n  = now: (N + N) + N\n"));
  EXPECT_THAT(report, testing::HasSubstr("\n  = left: "));
  EXPECT_THAT(report, testing::EndsWith("\n1 step; 1 conflict or clash is left.\n"));
}

TEST(FixesCommand, ListsOnlyOneFindingsFixesEvenIfAnotherHasItsCause) {
  TestClient client;
  client.open("g.y", "%token A B\n%%\ns: A s A | B s B | %empty;\n");
  const auto ids_of = [&](int ordinal) {
    const Json finding{{"code", "shift-reduce"}, {"cause", "s → ε"}, {"ordinal", ordinal}};
    const Json answer =
        client.request("workspace/executeCommand", client.command("lookahead.fixes", finding));
    std::string ids;
    for (const Json& fix : answer["fixes"]) ids += fix["fix"];
    return ids;
  };
  EXPECT_THAT(ids_of(0), testing::AllOf(testing::HasSubstr("prefer-shift(A"),
                                        testing::Not(testing::HasSubstr("prefer-shift(B"))));
  EXPECT_THAT(ids_of(1), testing::HasSubstr("prefer-shift(B"));
  EXPECT_EQ(ids_of(2), "");
}

}  // namespace
}  // namespace lookahead::test
