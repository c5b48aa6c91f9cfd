#include <gmock/gmock.h>

#include "analysis/base/strings.hpp"
#include "tests/support/fixture.hpp"

namespace lookahead::test {
namespace {

/// Each finding as "severity code at text: message".
void check_hygiene(const std::string& path, std::string_view text, const Strings& expected) {
  const SnapshotPtr snapshot = snapshot_of(text, path, settings_of("parser=general"));
  Strings found;
  for (const Finding& finding : check(*snapshot)) {
    found.push_back(concat(severity_name(finding.severity), " ", code_name(finding.code), " at ",
                           snapshot->source().slice(finding.span), ": ", finding.message));
  }
  EXPECT_EQ(found, expected) << text;
}

TEST(Names, AnUndefinedNameIsReportedAtEachUseWithASuggestion) {
  const std::string error =
      "error undefined-symbol at exrp: 'exrp' is neither a token nor a rule; did you mean 'expr'?";
  check_hygiene("g.y", "%%\nexpr: exrp '+' exrp | 'n';\n", {error, error});
}

TEST(Names, DeclarationsMustNameSomething) {
  check_hygiene("g.y", "%start prgram\n%type <n> gone\n%%\nprogram: 'a';\n",
                {"error undefined-symbol at prgram: the start symbol 'prgram' has no rule; did you "
                 "mean 'program'?",
                 "warning undefined-symbol at gone: 'gone' is declared, but is neither a token nor "
                 "a rule"});
}

TEST(Names, InBnfOnlyALikelyMisspellingIsMentioned) {
  check_hygiene("g.bnf", "<expr> ::= <trem> | <term> <name>\n<term> ::= x\n",
                {"warning undefined-symbol at <trem>: <trem> has no rule, so it is read as a "
                 "token; did you mean <term>?"});
  check_hygiene("g.bnf", "value -> number numbers number2\nnumber -> NUMBER\n", {});
}

TEST(Names, ATokenIsUsedByARuleOrByPrec) {
  check_hygiene("g.y", "%token A B \"b\" C END 0\n%%\ns: A %prec C;\n",
                {"hint unused-token at B: no rule uses the token 'B'"});
}

TEST(Rules, UnreachableOnesSayWhy) {
  check_hygiene(
      "g.bnf", "S -> a\nA -> B | a A\nB -> b\n",
      {"warning unreachable-rule at A: 'A' cannot be reached from 'S': no other rule uses it",
       "warning unreachable-rule at B: 'B' cannot be reached from 'S': only unreachable "
       "rules use it"});
}

TEST(Rules, UnproductiveOnesNameWhatTheyNeed) {
  check_hygiene(
      "g.bnf", "S -> a | A C\nA -> B\nB -> b B\nC -> c\n",
      {"warning unproductive-rule at A: 'A' can never finish: every alternative needs 'B', which "
       "cannot finish either",
       "warning unproductive-rule at B: 'B' can never finish: every alternative needs 'B' again",
       "warning unreachable-rule at C: 'C' cannot be reached from 'S': what uses it can never "
       "finish"});
  check_hygiene(
      "g.bnf", "S -> a S\n",
      {"error unproductive-rule at S: 'S' can never finish: every alternative needs 'S' again"});
}

TEST(Rules, DuplicatesAreFoundAcrossDefinitionsAndThroughConstructs) {
  check_hygiene(
      "g.y", "%%\ns: 'a' 'b' { x(); } | 'c';\ns: 'a'  'b' { y(); };\n",
      {"warning duplicate-alternative at 'a'  'b': 's' has this alternative twice: 'a' 'b'"});
  check_hygiene(
      "g.ebnf", "s ::= 'a'* 'b' | 'a'? 'b' | 'a'*  'b'\n",
      {"warning duplicate-alternative at 'a'*  'b': 's' has this alternative twice: 'a'* 'b'"});
  check_hygiene("g.y", "%glr-parser\n%%\ns: 'a' %dprec 1 | 'a' %dprec 2;\n", {});
}

TEST(Rules, ACycleIsShownOnceWithItsPath) {
  check_hygiene("g.bnf", "S -> N A | a\nA -> S N\nN -> ε | n\n",
                {"warning cycle at A: 'S' can derive just itself: S ⇒ A ⇒ S"});
  check_hygiene("g.ebnf", "s ::= ('a'?)* 'b'\n",
                {"warning cycle at ('a'?)*: this repetition in 's' can go round without reading "
                 "anything: its body can be empty"});
}

TEST(Rules, ExceptionsAreMentionedOnceAndCountAsUses) {
  check_hygiene("g.ebnf", "s ::= (n - k) (n - 'b')\nn ::= [a-z]\nk ::= 'k'\n",
                {"information approximation at n - k: an exception is analysed as all of its left "
                 "side, so a clash or an example may involve text that it rules out (this file has "
                 "2)"});
}

TEST(Silencing, AllowCoversTheNextRuleOnly) {
  check_hygiene(
      "g.bnf", "S -> a\n# lookahead: allow unreachable-rule\nA -> a\nB -> b\n",
      {"warning unreachable-rule at B: 'B' cannot be reached from 'S': no other rule uses it"});
}

}  // namespace
}  // namespace lookahead::test
