#include <gmock/gmock.h>

#include "analysis/repair/reduction_paths.hpp"
#include "analysis/repair/repair_all.hpp"
#include "analysis/run/parse_input.hpp"
#include "analysis/snapshot/conflict_queries.hpp"
#include "tests/analysis/repair/repair_fixture.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/scale.hpp"

namespace lookahead::test {
namespace {

using testing::HasSubstr;

std::string repaired(std::string_view text, const RepairOptions& options = {}) {
  return std::string(repair_all(*snapshot_of(text, "g.y"), options).result->source().text());
}

TEST(ReductionPaths, LeadUpToWhereTheTokenIsRead) {
  const SnapshotPtr snapshot =
      snapshot_of("%%\ns: v '(' ')' | 'w' '(' '=' | '[' v ']';\nv: n;\nn: 'w';\n", "g.y");
  const auto paths = reduction_paths(*snapshot, ParserKind::Lalr1,
                                     conflict_groups(*snapshot, ParserKind::Lalr1).at(0));
  ASSERT_EQ(paths.size(), 2U);
  EXPECT_EQ(paths[1].chain.size(), 1U);
  EXPECT_EQ(
      paths[1].uses,
      (std::vector<Item>{
          {snapshot->grammar().productions_of(symbol_named(snapshot->grammar(), "s"))[0], 0}}));
  EXPECT_FALSE(paths[1].is_chosen);
}

TEST(PlanSearch, TakesAFirstStepThatRemovesNothing) {
  const SnapshotPtr snapshot =
      snapshot_of("%%\ns: a 'x' 'y' | b 'x' 'z';\na: 'k';\nb: 'k' | 'l';\n", "g.y");
  const Fix fix = all_fixes(*snapshot).at(0);
  EXPECT_EQ(fix.id.kind, "sequence");
  EXPECT_TRUE(fix.is_preferred);
  EXPECT_EQ(findings_of(*snapshot->with_text(apply_edits(snapshot->source().text(), fix.edits))),
            Strings{});
}

TEST(PlanSearch, PrefersACureToADeclaration) {
  EXPECT_EQ(repaired("%%\nl: l i | %empty;\ni: 'a' | %empty;\n"),
            "%%\nl: l i | %empty;\ni: 'a';\n");
}

TEST(PlanSearch, PrefersADeclarationToDroppingAnActionThatRuns) {
  const std::string text =
      repaired("%%\ns: 'a' e ';' { wide(); } | 'a' 'n' ';' { special(); };\ne: 'n' | 'm';\n");
  EXPECT_THAT(text, HasSubstr("special();"));
  EXPECT_EQ(findings_of(*snapshot_of(text, "g.y")), Strings{});
}

TEST(PlanSearch, KeepsAListsOneItemCaseIfTheStepLooksIntoTheList) {
  EXPECT_THAT(repaired("%%\nl: %empty { $$ = 0; } | 'a' { $$ = one(); } | l 'a' { $1->add(); };\n"),
              HasSubstr("one()"));
}

TEST(PlanSearch, OffersASeparatorButNeverTakesIt) {
  const SnapshotPtr snapshot =
      snapshot_of("%%\nl: s | l s;\ns: e | '-' 'x' '!';\ne: 'n' | e '-' 'n';\n", "g.y");
  const Fix fix = fix_of_kind(*snapshot, "insert-separator");
  EXPECT_EQ(fix.effect->kind, EffectKind::ChangesLanguage);
  EXPECT_FALSE(fix.is_preferred);
  EXPECT_THAT(apply_edits(snapshot->source().text(), fix.edits), HasSubstr("l: s | l ';' s;"));
}

TEST(RepairAll, NamesTheChangeOfSyntaxThatWouldCureWhatIsLeft) {
  const SnapshotPtr snapshot = snapshot_of(
      "%%\nl: s { f(); } | l s { g(); };\ns: e { h(); };\ne: 'n' | e '(' e ')' | '(' e ';' e "
      "')';\n",
      "g.y");
  EXPECT_THAT(repair_all(*snapshot).remaining.at(0).notes.at(1),
              HasSubstr("a change of syntax would cure it: put ';' between the items of 'l'"));
}

TEST(PlanSearch, RemovesARepeatedCaseOnlyIfItsCodeIsTheSame) {
  const std::string tower = "e: a;\na: b;\nb: c;\nc: d;\nd: f;\nf: 'n' | 'm';\n";
  EXPECT_EQ(repaired("%%\ns: e ';' { f($1); } | 'n' ';' {f($1);};\n" + tower),
            "%%\ns: e ';' { f($1); };\n" + tower);
  EXPECT_THAT(repaired("%%\ns: e ';' { f($1); } | 'n' ';' { g($1); };\n" + tower),
              HasSubstr("g($1)"));
}

TEST(RepairAll, SplitsARuleOnceForSeveralCases) {
  const std::string text = repaired(
      "%%\ns: 'l' v ';' { any(); } | 'l' 'd' ';' { d(); } | 'l' 'f' ';' { f(); } | 'p' v;\n"
      "v: 'i' { one(); } | 's' { two(); } | 'd' { three(); } | 'f' { four(); };\n");
  EXPECT_THAT(text, HasSubstr("'l' v_other ';'"));
  EXPECT_EQ(findings_of(*snapshot_of(text, "g.y")), Strings{});
}

TEST(RepairAll, UsesOneMarkForAllShifts) {
  const std::string text = repaired(
      "%token ELSE\n%%\ns: 'i' s | 'i' s ELSE s | 'w' s | 'w' s 'd' s | 't' s | 't' s 'c' s | "
      "'x';\n");
  EXPECT_THAT(text, testing::Not(HasSubstr("PREFER_SHIFT2")));
  EXPECT_EQ(problem_counts(*snapshot_of(text, "g.y")).shift_reduce, 0U);
}

TEST(RemoveCovered, LeavesNoRuleThatIsOnlyEmpty) {
  const SnapshotPtr snapshot = snapshot_of(
      "%%\nl: item | l item_nonempty;\nitem: %empty | item_nonempty;\nitem_nonempty: 'a' | 'b';\n",
      "g.y");
  EXPECT_EQ(productions_of(repair_all(*snapshot).result->grammar()),
            (Strings{"l → ε", "l → l item", "item → 'a'", "item → 'b'"}));
}

TEST(PlanSearch, NamesANewRuleAsTheFileNamesItsOwn) {
  EXPECT_THAT(repaired("%%\nSTMTS: STMTS STMTS | 'a' { f(); } | 'b';\n"), HasSubstr("STMTS_ITEM"));
  EXPECT_THAT(repaired("%%\nstmtList: stmtList stmtList | 'a' { f(); } | 'b';\n"),
              HasSubstr("stmtListItem"));
}

// The loss needs an empty operand on each side of a bar, within an assignment.
TEST(PlanSearch, OffersNoFixThatLosesARareInput) {
  const SnapshotPtr snapshot = snapshot_of(
      "%left '+' '-' '*' '/' '!'\n%right '='\n%%\nline: %empty | e ';';\n"
      "e: %empty | '(' e ')' | '|' e '|' | e '!' | e '|' e | t;\n"
      "t: %empty | t '+' f | t '-' f | t '*' f | t '/' f | f;\nf: 'n' | 'v' '=' e;\n",
      "g.y");
  const auto accepts = [](const Snapshot& version) {
    return parse_input(version, "v = ( ) | ! + n ;", {.method = ParseMethod::Lr}).accepted();
  };
  ASSERT_TRUE(accepts(*snapshot));
  for (const Fix& fix : all_fixes(*snapshot)) {
    if (!fix.effect || fix.effect->kind == EffectKind::ChangesLanguage) continue;
    EXPECT_TRUE(accepts(*snapshot->with_text(apply_edits(snapshot->source().text(), fix.edits))))
        << fix.title;
  }
}

TEST(RepairAll, TakesNoStepThatAddsMoreThanTwentyAlternatives) {
  std::string text = "%%\ns: 'z' | o 'a' 'b' | 'a' 'c'";
  for (int index = 0; index < 25; ++index) text += concat(" | o 'a' \"t", index, "\"");
  const SnapshotPtr snapshot = snapshot_of(text + ";\no: %empty | 'o';\n", "g.y");
  EXPECT_EQ(repair_all(*snapshot).result->grammar().production_count(),
            snapshot->grammar().production_count());
}

TEST(RepairAll, KeepsTheTreesIfAsked) {
  const std::string rules = "%%\ne: e '-' e | 'n';\n";
  EXPECT_EQ(repaired(rules), "%left '-'\n" + rules);
  EXPECT_EQ(repaired(rules, {.keeps_trees = true}), "%right '-'\n" + rules);
}

TEST(RepairAll, GuessesNoLevelAndLetsTheUserPickATree) {
  const SnapshotPtr snapshot =
      snapshot_of("%token N FOO BAR\n%%\ne: e FOO e | e BAR e | N;\n", "g.y");
  const Repair repair = repair_all(*snapshot);
  EXPECT_TRUE(repair.steps.empty());
  EXPECT_THAT(repair.remaining.at(0).notes.at(0), HasSubstr("is for you to decide"));
  Strings titles;
  for (const Fix& fix : all_fixes(*snapshot)) {
    EXPECT_FALSE(fix.is_preferred) << fix.title;
    titles.push_back(fix.title);
  }
  EXPECT_THAT(titles, testing::Contains(testing::StartsWith("Group as `(e FOO e) BAR e`")));
  EXPECT_THAT(titles, testing::Contains(testing::StartsWith("Group as `e FOO (e BAR e)`")));
}

TEST(RepairAll, LearnsLevelsFromTheFlexFile) {
  const SnapshotPtr snapshot =
      snapshot_of("%token N MAL MEHR\n%%\ne: e MAL e | e MEHR e | N;\n", "g.y", {},
                  {{"g.l", "%%\n\"*\" return MAL;\n\"+\" return MEHR;\n[0-9]+ return N;\n"}});
  EXPECT_THAT(std::string(repair_all(*snapshot).result->source().text()),
              HasSubstr("%left MEHR\n%left MAL\n"));
}

TEST(RepairAll, KeepsANewOperatorOffANonAssociativeLevel) {
  EXPECT_THAT(
      repaired("%token EQ\n%nonassoc '=' NEQ '<'\n%%\ne: e EQ e | e NEQ e | e '<' e | 'n';\n"),
      HasSubstr("%left EQ\n%nonassoc '='"));
}

TEST(RepairAll, LowersExpectOnceForAWholePlanAndLeavesWhatIsAllowed) {
  EXPECT_THAT(repaired("%expect 1\n%%\ns: 'i' s | 'i' s 'e' s | 'x';\n"), HasSubstr("%expect 0\n"));
  const std::string allowed = "%%\n/* lookahead: allow shift-reduce */\ne: e '+' e | 'n';\n";
  EXPECT_EQ(repaired(allowed), allowed);
}

TEST(RepairAll, MovesATrailingSeparatorIntoAnLlList) {
  const SnapshotPtr snapshot = snapshot_of("S -> [ L T ]\nL -> x R\nR -> , x R | ε\nT -> , | ε\n",
                                           "g.bnf", settings_of("parser=ll1"));
  const Repair repair = repair_all(*snapshot);
  EXPECT_EQ(repair.left, 0U) << repair.result->source().text();
  EXPECT_EQ(sentences_up_to(repair.result->grammar(), 8), sentences_up_to(snapshot->grammar(), 8));
}

// The effects rest on it: a step that claims to keep the language is not compared as a language.
TEST(FixCandidates, KeepTheLanguageWhereTheySaySo) {
  Random random(7);
  std::set<std::string_view> kinds;
  for (std::size_t round = 0; round < scaled(150); ++round) {
    const bool is_ll = round % 4 == 0;
    RandomGrammar grammar(random);
    if (round % 5 == 1)
      grammar.rules.back().alternatives = {{"a"}, {"a", "b", grammar.rules.back().name}};
    const SnapshotPtr snapshot =
        is_ll ? snapshot_of(grammar.as_bnf(), "g.bnf", settings_of("parser=ll1"))
              : snapshot_of(grammar.as_yacc(), "g.y");
    const std::set<Sentence> sentences = sentences_up_to(snapshot->grammar(), 6);
    std::set<FixId> tried;
    for (const Finding& finding : check(*snapshot)) {
      if (!is_to_repair(finding)) continue;
      for (const FixCandidate& candidate : repairs_for(*snapshot, finding)) {
        if (candidate.change.language != Language::Kept ||
            !tried.insert(candidate.change.id).second)
          continue;
        const Evaluation result = evaluate_without_counts(*snapshot, candidate.change);
        ASSERT_THAT(result.refusal.value_or(""), testing::Not(HasSubstr("internal error")));
        if (!result.snapshot) continue;
        kinds.insert(candidate.change.id.kind);
        ASSERT_EQ(sentences_up_to(result.snapshot->grammar(), 6), sentences)
            << candidate.title << "\n"
            << snapshot->source().text() << result.snapshot->source().text();
      }
    }
  }
  EXPECT_THAT(kinds, testing::IsSupersetOf({"remove-covered", "take-out-case", "write-out-case",
                                            "absorb-follower", "turn-list"}));
}

}  // namespace
}  // namespace lookahead::test
