// Edits that must be proved harmless, and their near misses, which must not.

#include "tests/analysis/compare/compared.hpp"
#include "tests/support/samples.hpp"

namespace lookahead::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// It has precedence, a conflict that is left to the default, and a list.
constexpr std::string_view little_language = R"(%token ID IF THEN ELSE PRINT
%left '+'
%left '*'
%%
stmt: IF expr THEN stmt | IF expr THEN stmt ELSE stmt | block | target '=' expr ';'
    | PRINT args ';' | PRINT args '>' target ';' ;
block: '{' stmts '}' ;
stmts: %empty | stmts stmt ;
target: ID | ID '[' expr ']' ;
args: expr | args ',' expr ;
expr: expr '+' expr | expr '*' expr | '(' expr ')' | target ;
)";

std::string edited(std::initializer_list<std::pair<std::string_view, std::string_view>> edits) {
  std::string text(little_language);
  for (const auto& [from, to] : edits) {
    EXPECT_NE(text.find(from), std::string::npos) << from;
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
      text.replace(at, from.size(), to);
    }
  }
  return text;
}

void expect_same(std::string_view one, std::string_view other, const std::string& path = "g.y") {
  for (const bool languages : {false, true}) {
    EXPECT_THAT(Compared(one, other, path, languages).lines(), ElementsAre("same")) << other;
    EXPECT_THAT(Compared(other, one, path, languages).lines(), ElementsAre("same")) << other;
  }
}

TEST(Proof, CoversRenamedReorderedAndReformattedRules) {
  expect_same(little_language, edited({{"expr", "e"}, {"stmt", "s"}, {"target", "t"}}));
  expect_same(little_language, edited({{"block", "@"}, {"args", "block"}, {"@", "args"}}));
  expect_same(little_language, edited({{"ID | ID '[' expr ']'", "ID '[' expr ']'\n  | ID"},
                                       {"block: '{' stmts '}' ;", ""},
                                       {"| target ;", "| target ; block: '{' stmts '}' ;"}}));
  EXPECT_THAT(Compared(little_language, little_language).reason, HasSubstr("rules pair off"));
}

TEST(Proof, CoversEachDialectsSampleAgainstItself) {
  std::vector<Sample> samples = all_samples();
  samples.push_back({"negations.g4", "grammar negations; s: 'a' ~'a' | ~'a' ~'a';"});
  for (const Sample& sample : samples) {
    EXPECT_THAT(Compared(sample.text, sample.text, sample.name).lines(), ElementsAre("same"))
        << sample.name;
  }
}

TEST(Proof, CoversActions) {
  expect_same(little_language, edited({{"'{' stmts '}'", "'{' { open(); } stmts '}' { f($3); }"}}));
  expect_same(little_language, edited({{"ELSE stmt", "ELSE { jump(); } stmt"}}));
}

TEST(Proof, CoversInliningAndExtracting) {
  expect_same(little_language, edited({{"| block |", "| '{' stmts '}' |"}}));
  expect_same(little_language, edited({{"ID '[' expr ']' ;", "ID index ; index: '[' expr ']' ;"}}));
  const std::string one_use =
      edited({{"| target '=' expr ';'", "| ID '=' expr ';' | ID '[' expr ']' '=' expr ';'"}});
  expect_same(little_language, one_use);
  EXPECT_THAT(Compared(little_language, one_use).reason,
              HasSubstr("'stmt' has the same sequences"));
  expect_same("%%\ns: a 'c'; a: 'a' 'b';", "%%\ns: 'a' b; b: 'b' 'c';");
}

TEST(Proof, CoversLeftFactoring) {
  expect_same(little_language, edited({{"PRINT args ';' | PRINT args '>' target ';' ;",
                                        "PRINT args to ';' ; to: %empty | '>' target ;"}}));
  expect_same(little_language,
              edited({{"IF expr THEN stmt | IF expr THEN stmt ELSE stmt", "IF expr THEN stmt else"},
                      {"block:", "else: %empty | ELSE stmt ; block:"}}));
}

TEST(Proof, CoversFactoringThroughOneUseOfARecursiveRule) {
  const char* rest = "t = '(', t, ')' | 'n' ;\nl = t, [',', t] ;\n";
  expect_same(concat("s = '(', l, ')', '!' | l ;\n", rest),
              concat("s = '(', t, (')', [',', t] | [',', t], ')', '!') | 'n', [',', t] ;\n", rest),
              "g.ebnf");
}

TEST(Proof, CoversOneRuleInPlaceOfSeveralLoops) {
  expect_same("s = {a}, 'x', t ;\nt = {a}, ['y'] ;\na = '#' | '[', s, ']' ;\n",
              "s = l, 'x', t ;\nt = l, o ;\nl = a, l | ;\no = 'y' | ;\na = '#' | '[', s, ']' ;\n",
              "g.ebnf");
}

TEST(Proof, CoversAListTurnedRound) {
  expect_same(little_language, edited({{"args ',' expr", "expr ',' args"}}));
  expect_same(little_language, edited({{"| stmts stmt", "| stmt stmts"}}));
  expect_same(little_language,
              edited({{"expr | args ',' expr", "expr more ; more: %empty | ',' args"}}));
  expect_same("%%\nl: 'x' | l 'x';", "%%\nl: 'x' | 'x' l;");
}

TEST(Proof, CoversPrecedenceThatChoosesAsTheDefaultDid) {
  expect_same(little_language,
              edited({{"%left '+'", "%precedence THEN\n%precedence ELSE\n%left '+'"}}));
  expect_same("%%\ne: e '-' e | 'n';", "%right '-'\n%%\ne: e '-' e | 'n';");
}

TEST(Proof, CoversATokenMovedBetweenRules) {
  expect_same("%%\nl: %empty | l s ';'; s: 'a' | '{' l '}';",
              "%%\nl: %empty | l s; s: 'a' ';' | '{' l '}' ';';");
}

TEST(Proof, CoversAnAlternativeThatTheParserNeverUsed) {
  expect_same("%%\ns: a | 'x' 'y'; a: 'x' 'y' | 'z';", "%%\ns: a; a: 'x' 'y' | 'z';");
}

TEST(Proof, CoversTheTextbookRewritesOfExpressions) {
  const char* stratified = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n";
  expect_same(stratified,
              "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n",
              "g.bnf");
  expect_same(stratified, "E -> E + E | E * E | ( E ) | id\n", "g.bnf");
}

TEST(Proof, DoesNotTakeAnOperatorForAList) {
  const Compared turned("%%\ne: e '-' 'n' | 'n';", "%%\ne: 'n' '-' e | 'n';");
  EXPECT_THAT(turned.lines(), ElementsAre("(n - n) - n => n - (n - n)"));
  EXPECT_TRUE(turned.loses_nothing && turned.gains_nothing);
  EXPECT_THAT(
      Compared("%%\ns: s '+' p | p; p: p '*' 'n' | 'n';", "%%\ns: s '*' p | p; p: p '+' 'n' | 'n';")
          .lines(),
      testing::Contains(
          testing::AnyOf("n + (n * n) => (n + n) * n", "(n * n) + n => n * (n + n)")));
}

TEST(Proof, DoesNotCoverAnEditThatBringsAConflict) {
  const char* left = "%%\ns: '{' l '}' | '{' l ',' '}'; l: 'w' | l ',' 'w';";
  const char* right = "%%\ns: '{' l '}' | '{' l ',' '}'; l: 'w' | 'w' ',' l;";
  const Compared parsers(left, right);
  EXPECT_THAT(parsers.lines(), ElementsAre("lost: { w , }"));
  EXPECT_TRUE(parsers.gains_nothing);
  EXPECT_FALSE(parsers.loses_nothing);
  EXPECT_THAT(Compared(left, right, "g.y", true).lines(), ElementsAre("same"));
  EXPECT_THAT(Compared("%%\ns: 'a' 'b' | 'a' 'c';", "%%\ns: { f(); } 'a' 'b' | 'a' 'c';").lines(),
              ElementsAre("lost: a b"));
}

TEST(Proof, IsNotClaimedForLanguagesThatAgreeOnlyAsFarAsWasLooked) {
  const Compared balanced("S -> a S b S | b S a S | ε\n",
                          "S -> a B | b A | ε\nA -> a S | b A A\nB -> b S | a B B\n", "g.bnf");
  EXPECT_THAT(balanced.lines(), ElementsAre("undecided"));
  EXPECT_THAT(balanced.searched, HasSubstr("all of up to"));
}

TEST(Proof, IsNotClaimedWhereAnExceptionChanges) {
  const auto with = [](std::string_view word) {
    return concat("s = name - keyword, {'!'} ;\nname = 'a' | 'b' | 'c' ;\nkeyword = '", word,
                  "' ;\n");
  };
  EXPECT_THAT(Compared(with("a"), with("a"), "g.ebnf").lines(), ElementsAre("same"));
  const Compared changed(with("a"), with("b"), "g.ebnf");
  EXPECT_NE(changed.verdict, ComparisonVerdict::Same);
  EXPECT_FALSE(changed.loses_nothing);
}

TEST(Proof, IsNotClaimedWhereOtherTokensFallBack) {
  const char* rules = "s ::= ID. s ::= A B.\n";
  const Compared changed(concat("%fallback ID A.\n", rules), concat("%fallback ID B.\n", rules),
                         "g.lemon");
  EXPECT_THAT(changed.lines(), ElementsAre("undecided"));
  EXPECT_THAT(changed.notes, testing::Contains(HasSubstr("fall back")));
}

}  // namespace
}  // namespace lookahead::test
