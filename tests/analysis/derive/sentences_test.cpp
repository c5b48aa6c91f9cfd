#include "analysis/ide/previews.hpp"
#include "analysis/run/examples.hpp"
#include "analysis/run/generation.hpp"
#include "tests/analysis/derive/outcome.hpp"

namespace lookahead::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// The sentences, then the notes.
Strings generated(const SnapshotPtr& snapshot, const GenerationOptions& options) {
  const Generation generation = generate(*snapshot, options);
  Strings lines;
  for (const GeneratedSentence& sentence : generation.sentences) lines.push_back(sentence.line);
  lines.insert(lines.end(), generation.notes.begin(), generation.notes.end());
  return lines;
}

TEST(Generate, EndsOnCyclicEmptyAndExplosiveGrammars) {
  EXPECT_THAT(generated(snapshot_of("S -> S | S S | ε\n"), {}),
              ElementsAre("", HasSubstr("no other sentences")));
  EXPECT_THAT(generated(snapshot_of("S -> a S\n"), {}), ElementsAre("'S' derives no sentence"));
  std::string doubling;
  for (int level = 0; level < 80; ++level) {
    doubling += concat("rule", level, " -> rule", level + 1, " rule", level + 1, "\n");
  }
  const auto snapshot = snapshot_of(doubling + "rule80 -> a\n");
  for (const GenerationOptions& options : {GenerationOptions{}, {.seed = 1}, {.cover = true}}) {
    EXPECT_THAT(generated(snapshot, options), ElementsAre(HasSubstr("has at least")));
  }
  EXPECT_THAT(preview_rule(*snapshot, snapshot->grammar().starts().front()).sentences,
              testing::SizeIs(1));
}

// The search reaches hundreds of tokens, where each parse by the bare rules would take seconds.
TEST(Generate, EndsWherePrecedenceRejectsAllOfAnAmbiguousPart) {
  const auto snapshot =
      snapshot_of("%left 'a'\n%%\ns: r 'a' | 'a' 'a' u;\nr: 'a';\nu: u u | 'b';\n", "g.y");
  EXPECT_THAT(generated(snapshot, {}), ElementsAre("a a", HasSubstr("ran out of steps")));
}

TEST(Generate, RepeatsItselfForOneSeed) {
  const auto snapshot = snapshot_of("E -> E + E | ( E ) | a | b\n");
  EXPECT_THAT(generated(snapshot, {.seed = 1}), testing::SizeIs(10));
  EXPECT_EQ(generated(snapshot, {.seed = 1}), generated(snapshot, {.seed = 1}));
  EXPECT_NE(generated(snapshot, {.seed = 1}), generated(snapshot, {.seed = 2}));
}

TEST(Generate, CoversEveryAlternativeThatCanBeTyped) {
  const auto snapshot = snapshot_of(
      "%token END 0\n%%\nall: line | all line;\nline: 'x' end | error end;\nend: END | ';';\n",
      "g.y");
  EXPECT_THAT(generated(snapshot, {.cover = true}), ElementsAre("x ; x"));
  EXPECT_THAT(generated(snapshot_of("S -> a | b L\nL -> c L\n"), {.cover = true}),
              ElementsAre("a", "no sentence was found for 1 alternative: S → b L"));
}

TEST(Generate, SpellsTokensByTheirPatterns) {
  EXPECT_THAT(
      generated(snapshot_of("S -> 'a' ID NUM\nID -> /[a-b]+/\nNUM -> /0x[0-9]+/\n"), {.count = 1}),
      ElementsAre("a b 0x1"));
  EXPECT_THAT(generated(snapshot_of("s ::= w - 'aa'\nw ::= [a-z] 'a'+\n", "g.ebnf"), {.count = 1}),
              ElementsAre("ba"));
}

TEST(Previews, AreShortVariedAndDerived) {
  const auto snapshot = snapshot_of("E -> E + T | T\nT -> ( E ) | id\n");
  const Preview preview = preview_rule(*snapshot, symbol_named(snapshot->grammar(), "E"));
  ASSERT_GE(preview.sentences.size(), 5U);
  EXPECT_EQ(preview.sentences.front(), "id");
  for (const std::string& sentence : preview.sentences)
    EXPECT_TRUE(is_accepted(snapshot, sentence));
  EXPECT_THAT(preview.derivation, testing::StartsWith("  E\n⇒ "));
}

/// The failures of the examples are exactly the ⟦ranges⟧.
void check_examples(std::string_view comments) {
  const Marked marked(concat(comments, "\nE -> E + T | T\nT -> ( E ) | NUM\nNUM -> /[0-9]+/\n"));
  std::vector<Span> failures;
  for (const Finding& finding : check(*snapshot_of(marked.text))) {
    if (finding.code == Code::ExampleFailed) failures.push_back(finding.span);
  }
  EXPECT_EQ(failures, marked.ranges) << comments;
}

TEST(Examples, FailAtTheOffendingToken) {
  check_examples(R"-(# lookahead: accept "1 + 2", "(1)")-");
  check_examples(R"(# lookahead: reject "1 +" "")");
  check_examples(R"(# lookahead: accept "1 + ⟦+⟧ 2")");
  check_examples(R"(# lookahead: accept "1\t+\n2 ⟦33⟧")");
  check_examples(R"(# lookahead: accept "1 +⟦"⟧)");
  check_examples(R"(# lookahead: accept '1 + ⟦é⟧')");
  check_examples(R"(# lookahead: reject ⟦"1 + 2"⟧)");
  check_examples(R"-(# lookahead: accept T "(1)" "1 ⟦+⟧ 2")-");
  check_examples(R"(# lookahead: accept ⟦Q⟧ "1")");
}

TEST(Examples, FailWhereTheGeneratedParserWould) {
  const auto snapshot = snapshot_of(
      "%%\n// lookahead: accept \"xce\"\ns: a 'c' 'd' | b 'c' 'e';\na: 'x';\nb: 'x';\n", "g.y");
  EXPECT_THAT(findings_of(*snapshot), testing::Contains("example-failed: e"));
}

TEST(Examples, AreCheckedAgainAfterEachKindOfEdit) {
  const std::string head = "// lookahead: accept \"n<n<n\"\n";
  const auto first = snapshot_of(head + "%left '<'\n%%\ne: e '<' e | 'n';\n", "g.y");
  EXPECT_THAT(findings_of(*first), IsEmpty());
  EXPECT_THAT(findings_of(*first->with_text(head + "%nonassoc '<'\n%%\ne: e '<' e | 'n';\n")),
              ElementsAre("example-failed: <"));
  EXPECT_THAT(findings_of(*first->with_text(head + "%left '<'\n%%\ne: e '<' e | 'm';\n")),
              ElementsAre("example-failed: n"));
}

TEST(Examples, CostNothingWhereThereAreNone) {
  const auto snapshot = snapshot_of("%token A\n%%\ns: A | s A;\n", "g.y");
  Findings findings;
  add_token_findings(*snapshot, {}, findings);
  add_example_findings(*snapshot, {}, findings);
  EXPECT_THAT(snapshot->computed_queries(), ElementsAre("document", "grammar", "lexical inputs"));
}

// The two Thue-Morse words of this length have the same polynomial hash modulo 2^64, in any base.
TEST(Sentences, TwoWithOneHashAreBothListed) {
  std::string text = "S -> A11 | B11\nA0 -> x\nB0 -> y\n";
  for (int level = 1; level <= 11; ++level) {
    text += concat("A", level, " -> A", level - 1, " B", level - 1, "\n");
    text += concat("B", level, " -> B", level - 1, " A", level - 1, "\n");
  }
  EXPECT_EQ(generate(*snapshot_of(text), {.count = 5}).sentences.size(), 2U);
}

}  // namespace
}  // namespace lookahead::test
