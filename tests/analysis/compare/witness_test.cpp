// What the witnesses are, what they point to, and how tokens are matched.

#include "analysis/diagnostics/version_findings.hpp"
#include "analysis/run/parse_input.hpp"
#include "tests/analysis/compare/compared.hpp"

namespace lookahead::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(Witnesses, AreOneForEachChangeAndPointToIt) {
  const Compared result("%%\nl: s | l s; s: 'a' e ';' | 'b' e ';' | 'c' ';'; e: 'n' | '(' e ')';",
                        "%%\nl: s | l s; s: 'a' e ';' | 'b' e; e: 'n' | '(' e ')' | '-' '-' e;");
  ASSERT_THAT(result.lines(),
              ElementsAre("lost: b n ;", "lost: c ;", "gained: b n", "gained: b - - n"));
  EXPECT_EQ(result.places(result.lost[1]), "'c' ';' | s");
  EXPECT_EQ(result.lost[1].change.description, "`s → 'c' ';'` is gone");
  EXPECT_EQ(result.places(result.lost[0]), "'b' e ';' | 'b' e");
  EXPECT_EQ(result.places(result.gained[1]), "e | '-' '-' e");
}

TEST(Witnesses, AreNotBlamedOnOtherChangesThatTheyPass) {
  const char* set = "%%\ns: '{' l '}' | '{' l ',' '}';";
  const Compared result(
      concat("%left '-'\n", set, "l: e | l ',' e; e: e '-' e | 'n';"),
      concat("%right '-'\n", set, "l: e | e ',' l; e: e '-' e | 'n' | '(' e ')';"));
  EXPECT_THAT(result.lines(), ElementsAre("lost: { n , }", "gained: { ( n ) }",
                                          "{ (n - n) - n } => { n - (n - n) }"));

  const char* rule = " e: e '-' e | 'n';";
  const Compared extracted(concat("%left '-'\n%%\ns: 'a' 'b' e;", rule),
                           concat("%right '-'\n%%\ns: h e; h: 'a' 'b';", rule));
  ASSERT_EQ(extracted.regrouped.size(), 1U);
  EXPECT_EQ(extracted.places(extracted.regrouped[0]), "%left '-' | %right '-'");
}

TEST(Witnesses, AreFoundWhereOnlyOneContextShowsTheLoss) {
  const auto with = [](std::string_view more) {
    return concat("%%\ns: v | w | '[' '[' v ']' ']'; w: 'y' 'y'; v: 'x'", more, ";");
  };
  EXPECT_THAT(Compared(with(" | 'y' 'y'"), with("")).lines(), ElementsAre("lost: [ [ y y ] ]"));
}

TEST(Witnesses, AreFoundWhereOnlyLongerPartsShowASwap) {
  const char* options = " a: %empty | 'a'; b: %empty | 'b';";
  EXPECT_THAT(Compared(concat("%%\ns: a b;", options), concat("%%\ns: b a;", options)).lines(),
              ElementsAre("lost: a b", "gained: b a"));
}

TEST(Witnesses, BlameTheDeclarationThatChanged) {
  const char* rules = "%%\ne: e '+' e | e '*' e | e '<' e | '-' e %prec '*' | 'n';";
  const std::string before = concat("%left '<'\n%left '+'\n%left '*'\n", rules);
  const Compared flipped(before, concat("%left '<'\n%right '+'\n%left '*'\n", rules));
  ASSERT_THAT(flipped.lines(), ElementsAre("(n + n) + n => n + (n + n)"));
  EXPECT_EQ(flipped.places(flipped.regrouped[0]), "%left '+' | %right '+'");

  const Compared strict(before, concat("%nonassoc '<'\n%left '+'\n%left '*'\n", rules));
  ASSERT_THAT(strict.lines(), ElementsAre("lost: n < n < n"));
  EXPECT_EQ(strict.lost[0].change.description,
            "'<' was left associative, and is now not associative");

  const Compared moved(before, concat("%left '+'\n%left '*'\n%left '<'\n", rules));
  ASSERT_EQ(moved.regrouped.size(), 1U);
  EXPECT_EQ(moved.places(moved.regrouped[0]), "%left '<' | %left '<'");

  const Compared split(concat("%left '<'\n%left '+' '*'\n", rules), before);
  ASSERT_EQ(split.regrouped.size(), 1U);
  EXPECT_THAT(split.places(split.regrouped[0]), testing::StartsWith("%left '+' '*' | %left"));

  const Compared marked(before, before.substr(0, before.find("%prec")) + "%prec '<' | 'n';");
  ASSERT_EQ(marked.regrouped.size(), 1U);
  EXPECT_EQ(marked.regrouped[0].change.description, "`e → '-' e` has another precedence");
}

TEST(Witnesses, BlameANewAlternativeForWhatItsConflictCosts) {
  const Compared result("%%\ns: a 'y'; a: 'x';", "%%\ns: a 'y'; a: 'x' | 'x' 'y' 'z';");
  ASSERT_THAT(result.lines(), ElementsAre("lost: x y", "gained: x y z y"));
  EXPECT_EQ(result.places(result.lost[0]), "a | 'x' 'y' 'z'");
}

TEST(Witnesses, AreOneForAlternativesThatMovedTogether) {
  const Compared result(
      "%left '|'\n%left '+' '-' '*'\n%%\ne: e '|' e | e '+' e | e '-' e | e '*' e | '!' e %prec "
      "'|' | 'n';",
      "%left '|'\n%left '+' '-' '*'\n%%\ne: e '|' e | '!' e %prec '|' | t; t: t '+' t | t '-' t | "
      "t '*' t | 'n';");
  ASSERT_THAT(result.lines(), ElementsAre(testing::MatchesRegex("lost: n . ! n")));
  EXPECT_THAT(result.lost[0].change.description, testing::EndsWith("e` and 3 more moved to 't'"));
}

TEST(Witnesses, AreOneForEachChangeOfAnImport) {
  const auto with = [](std::string_view rule) {
    return snapshot_of("grammar g; import part; s: p EOF;", "g.g4", {},
                       {{"part.g4", concat("parser grammar part; ", rule)}});
  };
  EXPECT_THAT(Compared(with("p: 'a' | 'b' | 'c' 'c';"), with("p: 'a';")).lines(),
              ElementsAre("lost: b", "lost: c c"));
}

TEST(Witnesses, DoNotStartAtARuleThatIsMerelyUnused) {
  const Compared result("grammar g; s: 'a' | t; t: 'b';", "grammar g; s: 'a'; t: 'b';", "g.g4");
  EXPECT_THAT(result.lines(), ElementsAre("lost: b"));
  EXPECT_THAT(result.notes, ElementsAre(HasSubstr("nothing in the new version uses 't'")));
}

TEST(Witnesses, ShowWhatTheOrderOfRulesDecides) {
  const char* start = "%%\ns: a 'y' 'a' | b 'y' 'b';";
  EXPECT_THAT(Compared(concat(start, "a: 'x'; b: 'x';"), concat(start, "b: 'x'; a: 'x';")).lines(),
              ElementsAre("lost: x y a", "gained: x y b"));
  const Compared alike("%%\ns: a | b; a: 'x'; b: 'x';", "%%\ns: a | b; b: 'x'; a: 'x';");
  EXPECT_NE(alike.verdict, ComparisonVerdict::Different);
  EXPECT_EQ(alike.relabelled.size(), 1U);
}

TEST(Witnesses, ShowAnotherStartRule) {
  const char* rules = "%%\na: b b; b: 'x';";
  const Compared result(rules, concat("%start b\n", rules));
  ASSERT_THAT(result.lines(), ElementsAre("lost: x x", "gained: x"));
  EXPECT_EQ(result.places(result.lost[0]), "a | b");
  const Compared fewer(concat("%start a b\n", rules), concat("%start a\n", rules));
  ASSERT_THAT(fewer.lines(), ElementsAre("lost: x"));
  EXPECT_EQ(fewer.lost[0].rule, "b");
}

TEST(Witnesses, FollowEveryActionOfAGlrParser) {
  const auto with = [](std::string_view item) {
    return concat("%glr-parser\n%%\ns: '{' l ',' '}'; l: 'w' | ", item, ";");
  };
  EXPECT_THAT(Compared(with("l ',' 'w'"), with("'w' ',' l")).lines(), ElementsAre("same"));
  EXPECT_THAT(Compared(with("'w' ',' l"), with("'w' ',' 'w'")).lines(),
              ElementsAre("lost: { w , w , w , }"));
}

TEST(Witnesses, FollowTheOrderOfOperatorsWhereThatIsPrecedence) {
  const auto with = [](std::string_view operators) {
    return concat("grammar g; s: e EOF; e: ", operators, " | N; N: [0-9]+;");
  };
  const std::string before = with("e '*' e | e '+' e");
  const std::string after = with("e '+' e | e '*' e");
  EXPECT_EQ(Compared(before, after, "g.g4").regrouped.empty(), false);
  EXPECT_THAT(Compared(before, after, "g.g4", true).lines(), ElementsAre("same"));
}

TEST(Witnesses, AreTextOnlyWhereEachTokenHasASpelling) {
  const char* before = "%token NUM\n%%\ns: NUM;";
  const char* after = "%token NUM\n%%\ns: NUM | NUM '!';";
  const Compared bare(before, after);
  EXPECT_EQ(bare.gained.at(0).input, "NUM !");
  EXPECT_FALSE(bare.gained[0].is_text);
  const std::map<std::string, std::string> files{
      {"g.l", "%%\n[0-9]+ return NUM;\n\" \" ;\n. return yytext[0];\n"}};
  const Compared scanned(snapshot_of(before, "g.y", {}, files),
                         snapshot_of(after, "g.y", {}, files));
  EXPECT_EQ(scanned.gained.at(0).input, "1 !");
  EXPECT_TRUE(scanned.gained[0].is_text);
  EXPECT_TRUE(parse_input(*scanned.after, *scanned.gained[0].input).accepted());
}

TEST(TokenMatching, GoesByNameAliasOrText) {
  const SnapshotPtr specification =
      snapshot_of("stmt = 'if', name, 'then', stmt | name, ':=', name, {'+', name} ;", "spec.ebnf");
  const char* rules = "%%\ns: IF NAME THEN s | NAME ASSIGN e; e: NAME | e PLUS NAME;";
  const SnapshotPtr parser =
      snapshot_of(concat("%token IF THEN NAME ASSIGN \":=\" PLUS\n", rules), "g.y", {},
                  {{"g.l", "%%\n\"+\" return PLUS;\n[a-z]+ return NAME;\n"}});
  const Compared same(specification, parser);
  EXPECT_THAT(same.lines(), ElementsAre("same"));
  EXPECT_FALSE(same.is_of_parsers);

  const Compared unscanned(
      specification, snapshot_of(concat("%token IF THEN NAME ASSIGN \":=\" PLUS\n", rules), "g.y"));
  EXPECT_THAT(unscanned.only_old_tokens, ElementsAre("'+'"));
  EXPECT_THAT(unscanned.only_new_tokens, ElementsAre("PLUS"));
}

TEST(TokenMatching, KeepsApartTwoTokensOfOneFile) {
  const Compared result("%token a A\n%%\ns: a;", "%token a A\n%%\ns: A;");
  EXPECT_THAT(result.lines(), ElementsAre("lost: a", "gained: A"));
  EXPECT_THAT(result.only_old_tokens, IsEmpty());
}

TEST(TokenMatching, FollowsARenamedTokenAndNotesAChangedPattern) {
  const char* before = "grammar g; s: N EOF; N: [0-9]+;";
  EXPECT_THAT(Compared(before, "grammar g; s: INT EOF; INT: [0-9]+;", "g.g4").lines(),
              ElementsAre("same"));
  EXPECT_THAT(Compared(before, "grammar g; s: N EOF; N: [0-7]+;", "g.g4").notes,
              ElementsAre(HasSubstr("patterns for N have changed")));
}

TEST(TokenMatching, NotesAChangedPatternOfSeveralTokens) {
  const auto with = [](std::string_view chars) {
    return snapshot_of("%%\ns: '+' | '-';", "g.y", {},
                       {{"g.l", concat("%%\n[", chars, "] return yytext[0];\n")}});
  };
  EXPECT_THAT(Compared(with("-+"), with("-+")).notes, IsEmpty());
  EXPECT_THAT(Compared(with("-+"), with("+")).notes,
              ElementsAre(HasSubstr("patterns have changed")));
}

TEST(TokenMatching, TakesAWrittenEndForTheEnd) {
  const Compared result(snapshot_of("grammar g; s: 'a'+ EOF;", "g.g4"),
                        snapshot_of("%%\nl: 'a' | l 'a';", "g.y"));
  EXPECT_THAT(result.lines(), ElementsAre("same"));
}

TEST(TokenMatching, CutsCharactersAlike) {
  const char* before = "s = %x61-7A \"ab\"\n";
  EXPECT_THAT(Compared(before, "s = (%x61-6D / %x6E-7A) \"a\" \"b\"\n", "g.abnf").lines(),
              ElementsAre("same"));
  EXPECT_THAT(Compared(before, "s = %x61-79 \"a\" \"b\"\n", "g.abnf").lines(),
              ElementsAre(testing::MatchesRegex("lost: z[aA][bB]")));
}

TEST(ConflictChanges, AreThoseThatCameAndWentWhateverTheNames) {
  const Compared result("%%\ne: e '+' e | a | b; a: 'x'; b: 'x';",
                        "%%\nf: f '+' f | a | 'i' f; a: 'x';");
  const ConflictChanges changes = conflict_changes(*result.before, *result.after, result);
  ASSERT_EQ(changes.removed.size(), 1U);
  EXPECT_EQ(changes.removed[0].code, Code::ReduceReduce);
  ASSERT_EQ(changes.added.size(), 1U);
  EXPECT_EQ(result.after->source().slice(changes.added[0].span), "'i' f");
}

TEST(Comparing, ReportsProgressAndCanBeCancelled) {
  const SnapshotPtr before = snapshot_of("S -> a S b S | b S a S | ε\n");
  const SnapshotPtr after = snapshot_of("S -> a B | b A | ε\nA -> a S | b A A\nB -> b S | a B B\n");
  CompareOptions options{.stop = Cancellation::make()};
  std::vector<std::size_t> reports;
  options.progress = [&](std::size_t done, std::size_t) {
    reports.push_back(done);
    if (reports.size() == 3) options.stop.cancel();
  };
  EXPECT_THROW(compare_grammars(*before, *after, options), Cancelled);
  EXPECT_TRUE(std::is_sorted(reports.begin(), reports.end()));
}

}  // namespace
}  // namespace lookahead::test
