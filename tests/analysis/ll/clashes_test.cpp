#include "tests/analysis/ll/ll_fixture.hpp"

namespace lookahead::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

TEST(Clashes, NoneInAnLl1Grammar) {
  check_ll("E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id", {});
}

TEST(Clashes, FirstFirstNamesBothPlacesAndAnInput) {
  const Findings found = check_ll("P -> go S\nS -> ⟦i E t S⟧ | i E t S e S | a\nE -> b",
                                  {"first-first: two alternatives of 'S' can begin with 'i'"});
  ASSERT_EQ(found[0].related.size(), 1U);
  EXPECT_EQ(found[0].related[0].span.size(), std::string_view("i E t S e S").size());
  EXPECT_THAT(found[0].notes, Contains("example: go • i"));
  EXPECT_THAT(found[0].notes, Contains(StartsWith("ambiguous: ")));
}

TEST(Clashes, FirstFirstHiddenBehindARule) {
  const Findings found = check_ll("S -> ⟦X S⟧ | a Y\nX -> a | b\nY -> ( S )",
                                  {"first-first: two alternatives of 'S' can begin with 'a'"});
  EXPECT_EQ(found[0].label, "can begin with 'a', through 'X'");
  EXPECT_THAT(found[0].notes, Contains("example: • a"));
}

TEST(Clashes, TwoEmptyAlternatives) {
  check_ll("S -> A x\nA -> ⟦B⟧ | C\nB -> b | ε\nC -> c | ε",
           {"first-first: two alternatives of 'A' can be empty before 'x'"});
  check_ll("S -> ⟦B⟧ | ε\nB -> b | ε",
           {"first-first: two alternatives of 'S' can be empty before the end of input"});
}

TEST(Clashes, OverlappingAlternativesAreOneFindingAndSeparateOnesTwo) {
  check_ll("S -> ⟦A⟧ | a x | b y\nA -> a | b",
           {"first-first: 3 alternatives of 'S' overlap in beginning with 'a' or 'b'"});
  check_ll("S -> ⟦a⟧ | a x | ⟦b⟧ | b y",
           {"first-first: two alternatives of 'S' can begin with 'a'",
            "first-first: two alternatives of 'S' can begin with 'b'"});
}

TEST(Clashes, FirstFollow) {
  check_ll("S -> B A a\nA -> ε | B c A\nB -> ⟦ε⟧ | b",
           {"first-follow: 'B' can be empty, and 'b' can both begin and follow it"});
  check_ll("S -> A a | b B\nA -> a B m S | ⟦C⟧\nB -> ( S )\nC -> ε",
           {"first-follow: 'A' can be empty, and 'a' can both begin and follow it"});
}

TEST(Clashes, FirstFollowGivesTheChainOfRulesAndAnInputWhereTheTokenFollows) {
  const Findings found =
      check_ll("S -> i E t S R | a\nR -> ⟦ε⟧ | e S\nE -> b",
               {"first-follow: 'R' can be empty, and 'e' can both begin and follow it"});
  EXPECT_THAT(found[0].notes, Contains("example: i b t i b t a • e"));
  EXPECT_THAT(found[0].notes, Contains("follow: 'R' can be last in S → i E t S R,\n"
                                       "        and 'e' can come after 'S' in S → i E t S R"));
  EXPECT_THAT(found[0].notes, Contains(StartsWith("ambiguous: ")));
}

TEST(Clashes, EachTokenHasItsOwnReasonToFollow) {
  const Findings found =
      check_ll("S -> x A a | y y A b\nA -> ⟦ε⟧ | B\nB -> a | b",
               {"first-follow: 'A' can be empty, and 'a' or 'b' can both begin and follow it"});
  EXPECT_THAT(found[0].notes, Contains("follow: 'a' can come after 'A' in S → x A a"));
  EXPECT_THAT(found[0].notes, Contains("follow: 'b' can come after 'A' in S → y y A b"));
}

TEST(Clashes, SaysWhichKSettlesItAndNeverCallsThatAmbiguous) {
  const Findings found = check_ll("A -> ⟦B c d⟧ | E c f\nB -> x y\nE -> x y",
                                  {"first-first: two alternatives of 'A' can begin with 'x'"});
  EXPECT_THAT(found[0].notes, Contains("lookahead: 4 tokens decide it (parser=ll4)"));
  EXPECT_THAT(found[0].notes, Not(Contains(StartsWith("ambiguous"))));
}

TEST(Clashes, SearchesOnlyWhenAskedAndKeepsWhatItFound) {
  const SnapshotPtr snapshot = snapshot_of("S -> a b | a c");
  const auto settled = Contains(StartsWith("lookahead: 2"));
  EXPECT_THAT(ll_findings_of(*snapshot, Explanations::Ready).at(0).notes, Not(settled));
  EXPECT_THAT(ll_findings_of(*snapshot, Explanations::Search).at(0).notes, settled);
  EXPECT_THAT(ll_findings_of(*snapshot, Explanations::Ready).at(0).notes, settled);
  EXPECT_THAT(ll_findings_of(*snapshot, Explanations::None).at(0).notes, Not(settled));
}

TEST(Clashes, LlConflictForALargerK) {
  check_ll("A -> ⟦B c d⟧ | E c f\nB -> x y\nE -> x y",
           {"ll-conflict: 3 tokens of lookahead cannot decide 'A' at: x y c"}, "parser=ll3");
  check_ll("A -> B c d | E c f\nB -> x y\nE -> x y", {}, "parser=ll4");
  check_ll("Expr -> number | number + Expr | number * Expr", {}, "parser=ll2");
}

TEST(Clashes, FullLl2IsMoreThanStrongLl2) {
  check_ll("S -> a A a a | b A b a\nA -> b | ε", {}, "parser=ll2");
}

TEST(Clashes, EbnfConstructsAreReportedInTheirOwnTerms) {
  const auto check_ebnf = [](std::string_view text, const std::string& expected) {
    return check_ll(text, {expected}, "style=w3c", "test.ebnf")[0];
  };
  const Finding option = check_ebnf(
      "s ::= 'x' ⟦'a'?⟧ 'a'", "first-follow: 'a' can both begin and follow the option 'a'? in 's'");
  EXPECT_THAT(option.notes,
              Contains("follow: 'a' can come after the option 'a'? in s → 'x' 'a'? 'a'"));
  check_ebnf("s ::= 'x' ⟦(',' 'x')*⟧ ','",
             "first-follow: ',' can both continue and follow the repetition (',' 'x')* in 's'");
  check_ebnf(
      "s ::= 'x' (⟦'a' 'b'⟧ | 'a')",
      "first-first: two alternatives of the group ('a' 'b' | 'a') in 's' can begin with 'a'");
  check_ebnf("s ::= ⟦[a-z]⟧ | 'k' '!'", "first-first: two alternatives of 's' can begin with 'k'");
}

TEST(Clashes, ALoopWithAnEmptyBodyIsNeitherLeftRecursiveNorAClashItself) {
  check_ll("s ::= (⟦'a'?⟧)* 'b'",
           {"first-follow: 'a' can both begin and follow the option 'a'? in 's'"}, "style=w3c",
           "test.ebnf");
}

TEST(Clashes, ASecondEmptyAlternativeIsLabelledAsEmpty) {
  const SnapshotPtr snapshot = snapshot_of("P -> Q | ε | a b\nQ -> c Q P | ε\n");
  Strings labels;
  for (const Finding& finding : check(*snapshot)) {
    if (finding.code != Code::FirstFollow || finding.subject.productions.size() < 3) continue;
    for (const Related& related : finding.related) labels.push_back(related.label);
  }
  EXPECT_THAT(labels, testing::Contains("this alternative can be empty before 'a' or 'c'"));
}

TEST(Clashes, AnExampleIsShortEvenWhereTheShortestInputIsAstronomic) {
  std::string text = "S -> N0 T\nT -> a b | a c\n";
  for (int level = 0; level < 80; ++level) {
    text += concat("N", level, " -> N", level + 1, " N", level + 1, "\n");
  }
  const Findings found = ll_findings_of(*snapshot_of(text + "N80 -> x"));
  EXPECT_THAT(found.at(0).notes, Contains("example: N0 • a"));
}

TEST(Clashes, TheCauseSurvivesReorderingAndOtherTokens) {
  EXPECT_EQ(ll_findings_of(*snapshot_of("S -> A x | A y\nA -> a")).at(0).cause,
            ll_findings_of(*snapshot_of("\nS -> z | A y | A x\nA -> a | b")).at(0).cause);
  EXPECT_THAT(ll_findings_of(*snapshot_of("S -> A x | A z\nA -> a")).at(0).cause, HasSubstr("A z"));
}

}  // namespace
}  // namespace lookahead::test
