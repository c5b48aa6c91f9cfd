#include "analysis/repair/fixes.hpp"
#include "tests/analysis/files/project.hpp"

namespace lookahead::test {
namespace {

constexpr const char* two_entries = R"(Asking   ::= 'ASK' Thing
Changing ::= Putting | Wiping
Putting  ::= 'PUT' Thing Target
Wiping   ::= 'WIPE' Target
Target   ::= 'AT' Thing
Thing    ::= 'x'
)";

Strings starts_of(std::string_view text, const char* path, const char* start) {
  const SnapshotPtr snapshot = snapshot_of(text, path, {.start = start});
  Strings names;
  for (const SymbolId rule : snapshot->grammar().starts())
    names.push_back(snapshot->grammar().name(rule));
  return names;
}

TEST(Starts, ASecondWayInIsOneFindingThatOffersIt) {
  const Findings findings = check(*snapshot_of(two_entries, "g.ebnf"), {});
  ASSERT_EQ(findings.size(), 1U);
  EXPECT_EQ(findings[0].cause, "Changing");
  EXPECT_THAT(findings[0].notes, ElementsAre(HasSubstr("'Putting', 'Wiping' and 'Target'"),
                                             HasSubstr("lookahead: start=Asking,Changing")));
  const std::string set = concat("/* lookahead: start=Asking, Changing */\n", two_entries);
  EXPECT_THAT(findings_of(*snapshot_of(set, "g.ebnf")), IsEmpty());
}

TEST(Starts, TheFixAddsTheRuleToTheSetting) {
  for (const char* comment : {"", "/* lookahead: start=Asking, Thing parser=ll1 */\n"}) {
    const SnapshotPtr snapshot = snapshot_of(concat(comment, two_entries), "g.ebnf");
    const auto fix = FixFinder(*snapshot, {}).preferred_fix(check(*snapshot, {}).at(0));
    ASSERT_TRUE(fix);
    EXPECT_THAT(fix->title, HasSubstr("Make 'Changing' a start rule too"));
    EXPECT_THAT(
        findings_of(*snapshot->with_text(apply_edits(snapshot->source().text(), fix->edits))),
        IsEmpty());
  }
}

TEST(Starts, AnExerciseHasEachUselessRuleReported) {
  EXPECT_THAT(findings_of(*snapshot_of("S -> a\nA -> B b\nB -> c\n")),
              ElementsAre("unreachable-rule: A", "unreachable-rule: B"));
}

TEST(Starts, ACommaInANamePartsNothing) {
  const char* text = "<a> ::= x\n<b, c> ::= y\n";
  EXPECT_THAT(starts_of(text, "g.bnf", "b, c"), ElementsAre("<b, c>"));
  EXPECT_THAT(starts_of(text, "g.bnf", "<b, c>,a"), ElementsAre("<b, c>", "<a>"));
}

TEST(Starts, EachWrongNameIsReported) {
  const SnapshotPtr snapshot = snapshot_of(two_entries, "g.ebnf", {.start = "Asking,Changin"});
  ASSERT_EQ(snapshot->problems().size(), 1U);
  EXPECT_THAT(snapshot->problems()[0].message, HasSubstr("did you mean 'Changing'?"));
}

}  // namespace
}  // namespace lookahead::test
