#include <gmock/gmock.h>

#include "analysis/repair/repair_all.hpp"
#include "tests/analysis/repair/repair_fixture.hpp"

namespace lookahead::test {
namespace {

using testing::HasSubstr;

/// Fails if a conflict is left.
std::string without_conflicts(std::string_view text) {
  const Repair repair = repair_all(*snapshot_of(text, "g.y"));
  EXPECT_EQ(repair.left, 0U) << repair.result->source().text();
  return std::string(repair.result->source().text());
}

TEST(OperatorRules, GetARuleForEachLevelRatherThanACopyOfALongAction) {
  EXPECT_THAT(
      without_conflicts("%%\ne: e op e {\n  emit($2);\n  pop();\n}\n | 'n'\n ;\n"
                        "op: '+' | '-' | '*' | '/' ;\n"),
      testing::AllOf(HasSubstr("e op_sum e %prec '+'"), HasSubstr("e op_product e %prec '*'")));
}

TEST(OperatorRules, AreWrittenOutIfTheActionIsOneLine) {
  EXPECT_THAT(without_conflicts("%%\ne: e op e { f($2); } | 'n';\nop: '+' | '-' | '*';\n"),
              HasSubstr("e '-' e { f($2); }"));
}

TEST(OperatorRules, StayIfTheyHaveOneLevel) {
  EXPECT_EQ(without_conflicts("%%\ne: e op e { f($2); } | 'n';\nop: '<' | '>';\n"),
            "%left '<' '>'\n%%\ne: e op e %prec '<' { f($2); } | 'n';\nop: '<' | '>';\n");
}

TEST(OperatorRules, AreNeverFlattenedIntoOneLevel) {
  const SnapshotPtr snapshot =
      snapshot_of("%left '+'\n%left '*'\n%%\ne: e op e | 'n';\nop: '+' | '*';\n", "g.y");
  EXPECT_THAT(fix_ids(*snapshot), testing::Each(testing::Not(HasSubstr("narrow-operand"))));
}

TEST(OperatorLevels, PutACastAfterItsOperandWithNoGuess) {
  EXPECT_THAT(without_conflicts("%token AS\n%left '+'\n%left '*'\n%%\n"
                                "e: e '+' e | e '*' e | e AS type | 'n';\ntype: 'i' | 'f';\n"),
              HasSubstr("%left '*'\n%left AS\n"));
}

TEST(OperatorLevels, PutAnAssignmentLowestWhateverComesBeforeItsSign) {
  for (const std::string target : {"name '[' e ']' EQ", "name EQ"}) {
    EXPECT_THAT(without_conflicts(concat("%token EQ SAME\n%left '<'\n%left '+'\n%%\ne: ", target,
                                         " e | e '<' e | e '+' e | 'n';\nname: 'v';\n")),
                HasSubstr("%right EQ\n%left '<'"));
  }
}

TEST(OperatorLevels, PutAPrefixCastBelowAPostfixSignWhereverThatIsDeclared) {
  EXPECT_THAT(without_conflicts(
                  "%left PLUS MINUS TIMES INC\n%%\ne: cast e | e INC | 'n';\ncast: '(' 'i' ')';\n"),
              HasSubstr("UNARY\n%left PLUS MINUS TIMES INC\n"));
}

TEST(OperatorLevels, GiveNoTokenTheTypeOfItsNewLevel) {
  EXPECT_THAT(without_conflicts("%union { int n; }\n%token <n> MINUS\n%left <n> PLUS\n%%\n"
                                "e: e PLUS e | e MINUS e | 'n';\n"),
              HasSubstr("%left MINUS <n> PLUS\n"));
}

}  // namespace
}  // namespace lookahead::test
