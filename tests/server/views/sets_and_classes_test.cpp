#include <algorithm>

#include "analysis/base/strings.hpp"
#include "tests/server/views/view_fixture.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {
namespace {

Strings sorted_names(const Json& names) {
  Strings sorted = names.get<Strings>();
  std::sort(sorted.begin(), sorted.end());
  return sorted;
}

/// Each rule as "name [nullable] FIRST / FOLLOW".
void check_sets(std::string_view grammar, const Strings& expected) {
  const Json sets = view_json("sets", grammar);
  Strings lines;
  for (const auto& [name, rule] : sets["rules"].items()) {
    lines.push_back(concat(name, rule["nullable"] == true ? " nullable: " : ": ",
                           join(sorted_names(rule["first"]), " "), " / ",
                           join(sorted_names(rule["follow"]), " ")));
  }
  EXPECT_EQ(lines, expected);
}

TEST(ShowSets, TextbookExamples) {
  check_sets(predictive_expressions, {"E: ( id / $ )", "E' nullable: + / $ )", "F: ( id / $ ) * +",
                                      "T: ( id / $ ) +", "T' nullable: * / $ ) +"});
  check_sets("S -> B A a\nA -> ε | B c A\nB -> ε | b",
             {"A nullable: b c / a", "B nullable: b / a b c", "S: a b c / $"});
}

TEST(ShowSets, TextHasPredictSetsAndMarksClashes) {
  EXPECT_EQ(view_text("sets", "S -> B b\nB -> ε | b"),
            "rule  nullable  FIRST  FOLLOW\n"
            "----  --------  -----  ------\n"
            "S     no        {b}    {$}\n"
            "B     yes       {b}    {b}\n"
            "\n"
            "alternative  predict\n"
            "-----------  -------\n"
            "S → B b      {b}\n"
            "B → ε        {b}      clash\n"
            "B → b        {b}      clash\n");
}

TEST(ShowSets, LongSetsAreCutUnlessOneRuleIsAskedFor) {
  std::string grammar = "S -> K\nK -> first";
  for (int token = 0; token < 99; ++token) grammar += concat(" | keyword", token);
  EXPECT_THAT(view_text("sets", grammar), testing::HasSubstr("… 70 more"));
  EXPECT_THAT(view_text("sets", grammar, {.rule = "S"}), testing::HasSubstr("keyword98"));
}

TEST(ShowSets, HelpersAreNeverShownAsRules) {
  const Json sets = view_json("sets", "s ::= 'a'* ('b' | 'c')?", {}, "test.ebnf");
  EXPECT_EQ(sets["rules"].size(), 1U);
  EXPECT_EQ(sets["rules"]["s"]["nullable"], true);
}

/// `expected` is a part of the JSON.
void check_classes(std::string_view grammar, std::string_view expected) {
  const Json classes = view_json("classes", grammar);
  const Json wanted = Json::parse(expected);
  for (const auto& [key, value] : wanted.items())
    EXPECT_EQ(classes.at(key), value) << key << " of " << grammar;
  for (const auto& [key, value] : classes.items()) {
    if (value == false || value.is_null()) {
      EXPECT_NE(classes["reasons"].value(key, ""), "") << key;
    }
  }
}

TEST(ShowClasses, TextbookExamples) {
  check_classes(predictive_expressions, R"({"ll1": true, "unambiguous": true, "operator": false})");
  check_classes("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id",
                R"({"ll1": false, "llk": false, "lr0": false, "slr1": true, "operator": true})");
  check_classes("Expr -> number | number + Expr | number * Expr",
                R"({"ll1": false, "leastK": {"ll": 2, "lr": 1}, "rightLinear": true})");
  check_classes("E -> E + T | T\nT -> ( E ) | id",
                R"({"lr0": true, "leastK": {"ll": null, "lr": 0}})");
  check_classes("E -> E + T | T\nT -> ( E ) | id | id [ E ]", R"({"lr0": false, "slr1": true})");
  check_classes("S -> ( S ) S | ε", R"({"ll1": true, "lr0": false, "slr1": true})");
  check_classes("S -> L = R | R\nL -> * R | id\nR -> L", R"({"slr1": false, "lalr1": true})");
  check_classes("S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c",
                R"({"lalr1": false, "lr1": true})");
  check_classes("S -> S a | a", R"({"leftLinear": true, "rightLinear": false, "lr0": true})");
}

TEST(ShowClasses, BeyondOneToken) {
  check_classes("A -> B c d | E c f\nB -> x y\nE -> x y",
                R"({"lr1": false, "leastK": {"ll": 4, "lr": 2}})");
  check_classes("A -> B C d | E C f\nB -> x y\nE -> x y\nC -> c | C c",
                R"({"lr1": false, "lrk": false, "unambiguous": null})");
  check_classes("E -> E + E | E * E | ( E ) | id",
                R"({"lrk": false, "unambiguous": false, "operator": true})");
  check_classes(
      "X -> Call | Elem\nCall -> name ( P )\nElem -> name ( I )\nP -> name | name , P\nI -> name | "
      "name , I",
      R"({"llk": false, "lrk": false, "unambiguous": false})");
}

TEST(ShowClasses, IgnoresPrecedence) {
  EXPECT_EQ(view_json("classes", "%left '+'\n%%\ne: e '+' e | 'n';", {}, "test.y")["lalr1"], false);
}

/// Names such as `(*` and `'` are quoted, so that no notation can mistake them.
std::string as_quoted_bnf(const Json& entry) {
  std::string text;
  for (const Json& production : entry["productions"]) {
    for (const Json& symbol : production) {
      const std::string name = symbol;
      text += entry["rules"].contains(name) ? concat("<", name, "> ") : concat("\"", name, "\" ");
      if (&symbol == &production.front()) text += "::= ";
    }
    text += production.size() == 1 ? "ε\n" : "\n";
  }
  return text;
}

TEST(Calgary, EverySetAndClassMatches) {
  SKIP_WITHOUT_CORPUS();
  const Json corpus = Json::parse(read_file(corpus_path("textbook/calgary.json")));
  EXPECT_EQ(corpus.size(), 52U);
  for (const auto& [name, entry] : corpus.items()) {
    const std::string grammar = as_quoted_bnf(entry);
    check_classes(grammar, entry["classes"].dump());
    const Json rules = view_json("sets", grammar)["rules"];
    EXPECT_EQ(rules.size(), entry["rules"].size()) << name;
    for (const auto& [rule, expected] : entry["rules"].items()) {
      const Json& found = rules.at(concat("<", rule, ">"));
      EXPECT_EQ(found["nullable"], expected["nullable"]) << name << " " << rule;
      for (const char* set : {"first", "follow"}) {
        Json quoted = expected[set];
        for (Json& token : quoted)
          token = token == "$" ? "$" : concat("\"", token.get<std::string>(), "\"");
        EXPECT_EQ(sorted_names(found[set]), sorted_names(quoted))
            << name << " " << set << " " << rule;
      }
    }
  }
}

}  // namespace
}  // namespace lookahead::test
