#include "tests/analysis/ll/ll_fixture.hpp"

namespace lookahead::test {
namespace {

TEST(LeftRecursion, DirectWithItsClashesFoldedIn) {
  const Findings found =
      check_ll("E -> ⟦E⟧ + T | E - T | T\nT -> ⟦T⟧ * F | F\nF -> ( E ) | id",
               {"left-recursion: 'E' is left recursive", "left-recursion: 'T' is left recursive"});
  EXPECT_THAT(found[0].notes, testing::Contains("cycle: E ⇒ E + T"));
  EXPECT_EQ(found[0].subject.productions.size(), 2U);
  EXPECT_EQ(found[0].subject.tokens.size(), 2U);
  check_ll("L -> ⟦L⟧ a | ε", {"left-recursion: 'L' is left recursive"});
}

TEST(LeftRecursion, IndirectShowsItsCycle) {
  const Findings found = check_ll("S -> a S b | X Y | c\nX -> ⟦Y⟧ X c | b\nY -> X S",
                                  {"left-recursion: 'X' is left recursive through 'Y'"});
  EXPECT_THAT(found[0].notes, testing::Contains("cycle: X ⇒ Y X c ⇒ X S X c"));
}

TEST(LeftRecursion, HiddenBehindANullableRuleWhoseClashIsFoldedToo) {
  const Findings found =
      check_ll("A -> B ⟦A⟧ c | d\nB -> b | ε",
               {"left-recursion: 'A' is left recursive, because 'B' can be empty"});
  EXPECT_THAT(found[0].notes, testing::Contains("cycle: A ⇒ B A c ⇒ A c"));
}

TEST(LeftRecursion, ClashesWithACauseOfTheirOwnRemain) {
  check_ll("E -> ⟦E⟧ + a | ⟦a⟧ | a b", {"left-recursion: 'E' is left recursive",
                                        "first-first: two alternatives of 'E' can begin with 'a'"});
  check_ll("A -> B ⟦A⟧ c | d B b\nB -> b | ⟦ε⟧",
           {"left-recursion: 'A' is left recursive, because 'B' can be empty",
            "first-follow: 'B' can be empty, and 'b' can both begin and follow it"});
}

TEST(LeftRecursion, ThroughAGroupIsStillDirect) {
  const Findings found =
      check_ll("e ::= (⟦e⟧ '+' | '-') 'n'", {"left-recursion: 'e' is left recursive"}, "style=w3c",
               "test.ebnf");
  EXPECT_THAT(found[0].notes, testing::Contains("cycle: e ⇒ (e '+' | '-') 'n' ⇒ e '+' 'n'"));
}

TEST(LeftRecursion, FollowsTheTarget) {
  const std::string text = "E -> E + a | a";
  const auto findings_for = [&](Settings flags) {
    return ll_findings_of(*snapshot_of(text, "test.bnf", std::move(flags)));
  };
  EXPECT_EQ(findings_for({}).at(0).severity, Severity::Warning);
  EXPECT_EQ(findings_for(settings_of("parser=ll2")).at(0).severity, Severity::Error);
  EXPECT_EQ(findings_for(settings_of("parser=lalr1,general,antlr")), Findings());
}

TEST(LeftRecursion, ARingOfThousandsOfRulesIsOneShortFinding) {
  constexpr int count = 3000;
  std::string text = "R0 -> y\n";
  for (int rule = 0; rule < count; ++rule)
    text += concat("R", rule, " -> R", (rule + 1) % count, " x\n");
  const Findings found = ll_findings_of(*snapshot_of(text));
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].subject.symbols.size(), std::size_t{count});
  EXPECT_LT(found[0].message.size() + found[0].notes[0].size(), 500U);
}

/// What ANTLR 4.7.2 accepts and refuses.
TEST(LeftRecursion, AgreesWithAntlr) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"a: a X | Y;", ""},
      {"a: a X | ;", ""},
      {"a: l=a X | ls+=a Y | <assoc=right> a Z a | Y;", ""},
      {"a: a X? a | Z;", ""},
      {"a: X | X Y | (X?)? Z;", ""},
      {"a: a X;", "left-recursion"},
      {"a: a X? | Y;", "left-recursion"},
      {"a: a | Y;", "left-recursion"},
      {"a: a {int i;} | Y;", "left-recursion"},
      {"a: X? a Y | Z;", "left-recursion"},
      {"a: (a X | Y) Z;", "left-recursion"},
      {"a: (a X) | Y;", "left-recursion"},
      {"a: a? X | Y;", "left-recursion"},
      {"a: a+ X | Y;", "left-recursion"},
      {"a: {true}? a X | Y;", "left-recursion"},
      {"a: a X | {int i;} a Y | Z;", "left-recursion"},
      {"a: a a X | ;", "left-recursion"},
      {"a: a X | b; b: a Y | Z;", "left-recursion"},
      {"a: W; W: W 'w' | 'q';", "left-recursion"},
      {"a: W; W: V 'w' | 'q'; fragment V: W 'v';", "left-recursion"},
      {"a: W; W: '(' W* ')' | 'w'* 'q';", ""},
      {"a: W; W: ('w'?)* 'q';", "cycle"},
      {"a: (X?)* Y;", "cycle"},
      {"a: (X|)+ Y;", "cycle"},
      {"a: b*? X; b: Y?;", "cycle"}};
  for (const auto& [rules, expected] : cases) {
    const std::string text =
        concat("grammar G;\ns: a EOF;\n", rules, "\nX: 'x'; Y: 'y'; Z: 'z';\n");
    Strings codes;
    for (const Finding& finding : ll_findings_of(*snapshot_of(text, "G.g4"))) {
      EXPECT_EQ(finding.severity, Severity::Error) << rules;
      codes.emplace_back(code_name(finding.code));
    }
    EXPECT_EQ(join(codes, " "), expected) << rules;
  }
}

}  // namespace
}  // namespace lookahead::test
