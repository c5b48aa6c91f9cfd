#include "analysis/repair/effect.hpp"

#include <gmock/gmock.h>

#include "analysis/repair/refactorings.hpp"
#include "tests/analysis/repair/repair_fixture.hpp"

namespace lookahead::test {
namespace {

/// "accepts-more: now accepts `a`".
std::string effect_between(std::string_view before, std::string_view after,
                           Language language = Language::Kept) {
  const FixEffect effect = find_effect(*snapshot_of(before, "g.y"), *snapshot_of(after, "g.y"),
                                       {language, Effort::Interactive});
  return concat(effect_name(effect.kind), ": ", join(effect.clauses, "; "));
}

constexpr std::string_view trailing_comma = "%%\ns: l ',' ';' | l ';';\nl: 'a' | 'a' ',' l;\n";

TEST(FixEffect, IsTheSameWhereAShiftCostsNothing) {
  EXPECT_EQ(effect_between("%%\ne: e '+' e | 'n';\n", "%right '+'\n%%\ne: e '+' e | 'n';\n"),
            "same: ");
}

TEST(FixEffect, ShowsOnlyThePhraseThatIsRegrouped) {
  const std::string rules = "%%\ns: '[' e ']';\ne: e '-' e | 'n';\n";
  EXPECT_EQ(effect_between(rules, "%left '-'\n" + rules),
            "regroups: `n - n - n` now groups as `(n - n) - n`");
}

TEST(FixEffect, TellsACureFromHiding) {
  EXPECT_EQ(effect_between(trailing_comma, "%%\ns: l ',' ';' | l ';';\nl: 'a' | l ',' 'a';\n"),
            "accepts-more: now accepts `a , ;`");
  EXPECT_EQ(effect_between(trailing_comma, concat("%right 'a' ','\n", trailing_comma)),
            "hides: still rejects `a , ;`");
}

TEST(FixEffect, DoesNotBlameAFixForAConflictThatItLeaves) {
  const std::string rules = "%%\ns: l ',' ';' | e;\nl: 'a' | 'a' ',' l;\ne: e '+' e | 'n';\n";
  EXPECT_EQ(effect_between(rules, "%right '+'\n" + rules), "same: ");
}

TEST(FixEffect, FindsACostThatIsNotTheShortestWayOn) {
  // `a ( b )` is read as a call either way. Only the longer statement is rejected.
  const std::string rules =
      "%%\nl: s | l s;\ns: e | t '=' 'b';\nt: '(' 'b' ',' 'b' ',' 'b' ')';\n"
      "e: 'a' | 'a' '(' 'b' ')' | '(' 'b' ')';\n";
  EXPECT_EQ(effect_between(rules, "%right 'a' '('\n" + rules),
            "hides: still rejects `a ( b , b , b ) = b`");
}

TEST(FixEffect, ALostInputComesBeforeAllElse) {
  const std::string rules = "%%\ne: e '<' e | 'n';\n";
  EXPECT_EQ(effect_between(rules, "%nonassoc '<'\n" + rules),
            "changes-language: no longer accepts `n < n < n`");
}

TEST(FixEffect, GoesOnLookingForALossOnceItHasFoundAHiddenCost) {
  const std::string rest =
      "%left '+' '*' '!'\n%right '='\n%%\n"
      "v: '(' v ')' | '|' v '|' | v '!' | v '|' v | c;\n"
      "c: %empty | c '+' i | c '*' i | i;\ni: 'n' | 'x' '=' v;\n";
  const FixEffect effect = find_effect(
      *snapshot_of(rest, "g.y"), *snapshot_of("%left '|'\n" + rest, "g.y"), {.is_final = true});
  EXPECT_EQ(effect.kind, EffectKind::ChangesLanguage);
  EXPECT_TRUE(effect.hides_a_cost);
}

TEST(FixEffect, SeesASentenceLeaveTheLanguageThatBothParsersReject) {
  EXPECT_EQ(effect_between("%nonassoc '<'\n%%\ne: e '<' e | 'n';\n", "%%\ne: 'n' '<' 'n' | 'n';\n",
                           Language::Unproved),
            "changes-language: no longer has a rule for `n < n < n`");
}

TEST(FixEffect, IsInTheTitleOfARefactoring) {
  const SnapshotPtr snapshot =
      snapshot_of("%token N BETWEEN\n%left AND\n%%\nv: v AND v | v BETWEEN v AND v | N;\n", "g.y");
  const Fix fix = evaluate_refactoring(*snapshot, {"Stratify", rewrite_change("stratify")}, {});
  EXPECT_EQ(fix.effect->kind, EffectKind::ChangesLanguage);
  EXPECT_THAT(fix.title,
              testing::HasSubstr("no longer accepts `N BETWEEN N AND N BETWEEN N AND N`"));
}

}  // namespace
}  // namespace lookahead::test
