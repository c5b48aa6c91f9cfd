#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/repair/candidate.hpp"
#include "analysis/repair/evaluation.hpp"
#include "analysis/repair/refactorings.hpp"
#include "tests/analysis/repair/repair_fixture.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/scale.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {
namespace {

using testing::Contains;

TEST(FixIds, AreAKindWithItsArguments) {
  const std::vector<Name> tokens{{.text = "'+'"}, {.text = "'*'"}};
  EXPECT_EQ(fix_id("some-kind", Name{.text = "e"}, tokens, Span{3, 5}).to_string(),
            "some-kind(e, '+' '*', 3-5)");
  EXPECT_EQ(rewrite_change("chomsky").id.to_string(), "chomsky()");
}

TEST(FixIds, OfARuleStayTheSameWhenTheRuleMoves) {
  const Settings ll1 = settings_of("parser=ll1");
  EXPECT_THAT(fix_ids(*snapshot_of("S -> a b | a c\n", "g.bnf", ll1)), Contains("left-factor(S)"));
  EXPECT_THAT(fix_ids(*snapshot_of("T -> S d\nS -> a b | a c | e\n", "g.bnf", ll1)),
              Contains("left-factor(S)"));
}

TEST(FixIds, AreSharedByAQuickFixAndARefactoringWhichIsEvaluatedOnce) {
  const SnapshotPtr snapshot = snapshot_of("S -> a b | a c\n", "g.bnf", settings_of("parser=ll1"));
  const auto evaluations = [&] {
    const Strings computed = snapshot->computed_queries();
    return std::count(computed.begin(), computed.end(), "refactoring");
  };
  const Fix quick =
      FixFinder(*snapshot, Effort::Thorough).preferred_fix(check(*snapshot).at(0)).value();
  Refactoring refactoring = refactorings_at(*snapshot, {0, 0}).at(0);
  evaluate_refactoring(*snapshot, refactoring, {});
  EXPECT_EQ(evaluations(), 1);
  refactoring.title = "Another title";
  const Fix fix = evaluate_refactoring(*snapshot, refactoring, {});
  EXPECT_EQ(fix.id, quick.id);
  EXPECT_EQ(fix.edits, quick.edits);
  EXPECT_THAT(fix.title, testing::StartsWith("Another title (removes 1 clash"));
  EXPECT_EQ(evaluations(), 1);
}

/// Every change that is proposed for a finding or for the start of a node.
std::vector<Change> all_changes(const Snapshot& snapshot) {
  FixCandidates candidates;
  for (const Finding& finding : check(snapshot)) {
    for (const auto add :
         {add_ll_candidates, add_lr_candidates, add_symbol_candidates, add_suppressions}) {
      add(snapshot, finding, candidates);
    }
  }
  std::vector<Change> changes;
  for (const FixCandidate& candidate : candidates) changes.push_back(candidate.change);
  for (const Rule& rule : snapshot.document().rules) {
    walk(rule.body, [&](const Node& node) {
      for (const Refactoring& each : refactorings_at(snapshot, node.span))
        changes.push_back(each.change);
    });
  }
  return changes;
}

/// The cache would give the edits of one change for another if their ids were wrongly equal.
TEST(FixIds, AreEqualOnlyForEqualChangesAndAreInTheManual) {
  std::size_t repeated = 0;
  std::set<std::string_view> kinds;
  for (std::uint32_t seed = 0; seed < scaled(12); ++seed) {
    Random random(seed);
    const std::string text = RandomGrammar(random).as_yacc(&random);
    const SnapshotPtr snapshot = snapshot_of(text, "g.y", settings_of("parser=ll1,lalr1"));
    std::map<FixId, Evaluation> seen;
    for (const Change& change : all_changes(*snapshot)) {
      const Evaluation result = evaluate_without_counts(*snapshot, change);
      const auto [first, is_new] = seen.emplace(change.id, result);
      repeated += is_new ? 0 : 1;
      kinds.insert(change.id.kind);
      EXPECT_EQ(first->second.edits, result.edits) << text << change.id.to_string();
      EXPECT_EQ(first->second.refusal, result.refusal) << text << change.id.to_string();
    }
  }
  EXPECT_GE(repeated, 100U);
  EXPECT_GE(kinds.size(), 12U);
  const std::string manual = read_file("docs/fixes.md");
  for (const std::string_view kind : kinds)
    EXPECT_NE(manual.find(concat("`", kind, "`")), std::string::npos) << kind;
}

}  // namespace
}  // namespace lookahead::test
