#include <gmock/gmock.h>

#include "analysis/base/strings.hpp"
#include "tests/support/fixture.hpp"
#include "tests/support/samples.hpp"
#include "tests/support/scale.hpp"

namespace lookahead::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsSupersetOf;
using testing::Not;

SnapshotPtr successor(const Snapshot& previous, std::string text) {
  SnapshotInput input = previous.input();
  input.source = std::make_shared<const SourceText>(std::move(text));
  return Snapshot::make(std::move(input), &previous);
}

/// The first part in which two Snapshots of one text differ; empty if there is none.
std::string first_difference(const Snapshot& a, const Snapshot& b, Explanations explanations) {
  if (&a.dialect() != &b.dialect()) return "dialect";
  if (a.document() != b.document()) return "document";
  if (a.plain_document() != b.plain_document()) return "plain document";
  if (a.grammar() != b.grammar()) return "grammar";
  if (a.precedence() != b.precedence()) return "precedence";
  return check(a, {explanations}) == check(b, {explanations}) ? "" : "findings";
}

TEST(Incremental, EqualsFreshAfterEveryRandomEdit) {
  constexpr std::uint32_t edits_in_a_round = 15;
  std::size_t partly_read = 0;
  std::size_t broken = 0;
  for (const Sample& sample : all_samples()) {
    for (std::uint32_t seed = 0; seed < scaled(9); ++seed) {
      RandomEditor editor(seed, sample.text);
      SnapshotPtr snapshot = snapshot_of(editor.text(), sample.name);
      ASSERT_THAT(findings_of(*snapshot), Not(Contains(testing::StartsWith("syntax-error"))))
          << sample.name;
      for (std::uint32_t edit = 0; edit < edits_in_a_round; ++edit) {
        const std::string before = editor.text();
        editor.next();
        // A burst is read in one step.
        if (edit % 5 == 4) editor.next();
        snapshot = successor(*snapshot, editor.text());
        const bool searches = seed > 1 && (seed + edit) % 16 == 0;
        ASSERT_EQ(first_difference(*snapshot, *snapshot_of(editor.text(), sample.name),
                                   searches ? Explanations::Search : Explanations::None),
                  "")
            << sample.name << ", seed " << seed << ", from\n"
            << before << "\nto\n"
            << editor.text();
        partly_read += snapshot->computed_queries().front() == "document (partly)" ? 1 : 0;
        broken += snapshot->problems().empty() ? 0 : 1;
      }
    }
  }
  EXPECT_GT(partly_read, 0U);
  EXPECT_GT(broken, 0U);
}

constexpr std::string_view operator_grammar = R"(%left '+'
%left '*'
%%
s: e { show($1); } ;
e: e '+' e  // sums
 | e '*' e
 | e '-' e
 | 'x' ;
)";

/// Less the look-up of Flex files and token comments, which follows every text.
Strings analyses_of(const Snapshot& snapshot) {
  Strings computed = snapshot.computed_queries();
  std::erase(computed, "lexical inputs");
  std::erase(computed, "lexical cache");
  return computed;
}

/// What a full check computes anew after one replacement in a grammar that has had one.
Strings computed_after(std::string_view old_text, std::string_view new_text,
                       std::string text = std::string(operator_grammar), std::string name = "g.y") {
  const SnapshotPtr before = snapshot_of(text, std::move(name));
  check(*before, {Explanations::Search});
  const SnapshotPtr after =
      successor(*before, text.replace(text.find(old_text), old_text.size(), new_text));
  check(*after, {Explanations::Search});
  return analyses_of(*after);
}

TEST(Queries, AnEditInAnActionOrACommentReadsOneRuleAndNothingElse) {
  EXPECT_THAT(computed_after("show", "print"), ElementsAre("document (partly)"));
  EXPECT_THAT(computed_after("sums", "é\n\n"), ElementsAre("document (partly)"));
}

TEST(Queries, ACommentRecomputesNoAnalysisInAnyDialect) {
  for (const Sample& sample : all_samples()) {
    const SnapshotPtr before = snapshot_of(sample.text, sample.name);
    check(*before);
    std::string text = sample.text;
    const SnapshotPtr after =
        successor(*before, text.insert(before->document().comments.at(0).begin + 2, " "));
    check(*after);
    EXPECT_THAT(analyses_of(*after), ElementsAre(testing::StartsWith("document"))) << sample.name;
  }
}

TEST(Queries, APrecedenceEditKeepsTheAutomatonAndItsLookaheads) {
  const Strings computed = computed_after("%left '*'", "%right '*'");
  EXPECT_THAT(computed, IsSupersetOf({"grammar", "lr table", "lr explanations"}));
  for (const char* kept : {"sets", "lr automaton", "lr lookaheads"}) {
    EXPECT_THAT(computed, Not(Contains(kept)));
  }
}

TEST(Queries, ANewTargetKeepsWhatTheOldOneShares) {
  const Strings computed = computed_after("sums", "lookahead: parser=slr1");
  EXPECT_THAT(computed, IsSupersetOf({"lr lookaheads", "lr table"}));
  for (const char* kept : {"grammar", "sets", "lr automaton"})
    EXPECT_THAT(computed, Not(Contains(kept)));
}

TEST(Queries, ANewNameKeepsWhatDependsOnlyOnNumbers) {
  const Strings computed = computed_after("'x'", "'y'");
  EXPECT_THAT(computed, IsSupersetOf({"grammar", "lr table"}));
  for (const char* kept : {"sets", "lr automaton", "lr lookaheads", "lr causes"}) {
    EXPECT_THAT(computed, Not(Contains(kept)));
  }
  // The one name is taken, and the other is undefined, which is another role.
  EXPECT_THAT(computed_after("'x'", "'-'"), Contains("lr automaton"));
  EXPECT_THAT(computed_after("'x'", "x"), Contains("lr causes"));
}

TEST(Queries, AnEditOfARuleComputesEachValueOnce) {
  const Strings computed = computed_after("'x'", "'x' | 'y'");
  for (const char* name :
       {"document (partly)", "grammar", "sets", "lr automaton", "lr lookaheads", "lr table"}) {
    EXPECT_THAT(computed, Contains(name).Times(1));
  }
}

/// Types `rule` at ‸, a key at a time. The findings on the rest of the file never change.
void check_no_flicker(const std::string& name, std::string_view marked, std::string_view rule) {
  const Marked file(marked);
  const Offset place = file.points.at(0);
  SnapshotPtr snapshot = snapshot_of(file.text, name);
  const auto findings_elsewhere = [&](std::size_t typed) {
    Strings lines;
    for (const Finding& finding : check(*snapshot)) {
      if (span_between(place, place + typed).touches(finding.span.begin)) continue;
      lines.push_back(concat(finding.message, " at ", snapshot->source().slice(finding.span)));
    }
    return lines;
  };
  const Strings before = findings_elsewhere(0);
  ASSERT_FALSE(before.empty()) << name;
  for (std::size_t typed = 1; typed <= rule.size(); ++typed) {
    snapshot = successor(*snapshot, std::string(file.text).insert(place, rule.substr(0, typed)));
    EXPECT_EQ(findings_elsewhere(typed), before) << name << " after " << rule.substr(0, typed);
  }
}

TEST(HalfTypedRule, LeavesTheFindingsOfOtherRulesAlone) {
  check_no_flicker("g.y", "%%\ns: e { f(); };\n‸\ne: e '+' e { g(\"\"); } | t;\nt: 'x';\n",
                   "more[m]: t '+' { h(\"}\"); } /* c */ | %empty;");
  check_no_flicker("g.lemon", "s ::= e. { f(); }\n‸\ne ::= e PLUS e. { g(); }\ne ::= X.\n",
                   "more(A) ::= X(B) PLUS. { A = B; }");
  check_no_flicker("g.mly",
                   "%token X P\n%start <int> s\n%%\ns: e X { 1 };\n‸\ne: e P e { 2 } | X { 3 };\n",
                   "more: a = X list(P) { f (a, \"}\") };");
  check_no_flicker("g.g4", "grammar g;\ns: a EOF;\n‸\na: b 'x' | 'y';\nb: a 'x' {f();};\n",
                   "more: n='x' ('y' | 'x')* {g();};");
  check_no_flicker("g.bnf", "start -> item end\n‸\nitem -> a b | a c\nend -> d\n",
                   "more -> a 'b' | <an end>");
  check_no_flicker("g.ebnf", "start = item, end;\n‸\nitem = \"a\", \"b\" | \"a\";\nend = \"d\";\n",
                   "more = \"a\", { \"b\" | [ \"d\" ] };");
  check_no_flicker("g.abnf", "start = item end\n‸\nitem = \"a\" / \"a\"\nend = \"d\"\n",
                   "more = 1*( \"a\" / [ %x41-5A ] )");
}

}  // namespace
}  // namespace lookahead::test
