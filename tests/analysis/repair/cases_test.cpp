#include <gmock/gmock.h>

#include "analysis/repair/repair_all.hpp"
#include "analysis/run/parse_input.hpp"
#include "tests/analysis/repair/repair_fixture.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {
namespace {

using testing::HasSubstr;

SnapshotPtr case_file(const std::string& name) {
  return snapshot_of(read_file("tests/analysis/repair/cases/" + name), name);
}

SnapshotPtr with_fix(const SnapshotPtr& snapshot, const Fix& fix) {
  return snapshot->with_text(apply_edits(snapshot->source().text(), fix.edits));
}

bool table_accepts(const Snapshot& snapshot, const std::string& input) {
  return parse_input(snapshot, input, {.method = ParseMethod::Lr}).accepted();
}

/// The input with brackets round each phrase of several parts.
std::string grouping_of(const Snapshot& snapshot, const std::string& input) {
  const ParseMethod method =
      snapshot.traits().generates_lr_parser ? ParseMethod::Lr : ParseMethod::General;
  const ParseOutcome outcome = parse_input(snapshot, input, {.method = method});
  if (!outcome.accepted()) return "rejected";
  const Tree& tree = outcome.trees.at(0);
  std::string text;
  const auto bracket = [&](TreeNodeId id, char sign) {
    if (tree[id].children.size() > 1) text += sign;
  };
  tree.walk(
      [&](TreeNodeId id) {
        bracket(id, '(');
        if (tree[id].is_leaf()) text += input.substr(tree[id].input.begin, tree[id].input.size());
      },
      [&](TreeNodeId id) { bracket(id, ')'); });
  return text;
}

/// What the real generator says of conflicts and errors.
std::string complaints_of_generator(const std::string& name, std::string_view text) {
  const std::map<std::string, std::string> commands{
      {".y", "bison -fsyntax-only -Werror=conflicts-sr,conflicts-rr"},
      {".mly", "menhir --table"},
      {".lemon", "lemon -q"},
      {".g4", "antlr4 -Werror -no-listener"}};
  const TempFolder folder;
  folder.write(name, text);
  const CommandResult result =
      folder.run(commands.at(std::filesystem::path(name).extension()) + " " + name);
  return result.status != 0 || result.err.find("conflict") != std::string::npos
             ? "failed: " + result.err
             : "";
}

struct CleanCase {
  std::string file;
  std::string written;  ///< A part of the result.
  std::string said;     ///< A part of the last step's title.
  std::size_t longest = 7;
};

class CleanCases : public testing::TestWithParam<CleanCase> {};

TEST_P(CleanCases, LeaveNoConflictAndAcceptEverySentence) {
  const auto& [file, written, said, longest] = GetParam();
  const SnapshotPtr before = case_file(file);
  const Repair repair = repair_all(*before);
  const std::string_view text = repair.result->source().text();
  ASSERT_EQ(repair.left, 0U) << text;
  EXPECT_THAT(std::string(text), HasSubstr(written));
  EXPECT_THAT(repair.steps.back().title, HasSubstr(said));
  EXPECT_EQ(apply_edits(before->source().text(), repair.edits), text);
  const std::set<Sentence> sentences = sentences_up_to(before->grammar(), longest);
  ASSERT_FALSE(sentences.empty());
  EXPECT_EQ(sentences_up_to(repair.result->grammar(), longest), sentences);
  if (before->traits().has_generator()) {
    EXPECT_EQ(complaints_of_generator(file, text), "");
  }
  if (!before->traits().generates_lr_parser) return;
  for (const Sentence& sentence : sentences) {
    std::string input;
    for (const std::string& token : sentence)
      input += (token[0] == '\'' ? token.substr(token.size() - 2, 1) : token) + " ";
    EXPECT_TRUE(table_accepts(*repair.result, input)) << input;
  }
}

INSTANTIATE_TEST_SUITE_P(
    Repair, CleanCases,
    testing::Values(
        CleanCase{"trailing-separator.y", "words: WORD | words ',' WORD ;",
                  "now accepts `{ WORD , }`"},
        CleanCase{"trailing-separator.mly", "rev(reversed_word_list)",
                  "now accepts `OPEN WORD SEP CLOSE`"},
        CleanCase{"list-three-ways.y", "{ $$ = 0; } | items item {", "its action goes too"},
        CleanCase{"covered-alternative.y", "stmt: ID '=' e ';' ;",
                  "Remove `stmt → ID '=' NUM ';'`"},
        CleanCase{"same-body.y",
                  "INT ID ';' { puts(\"variable\"); } | INT ID '(' ')' ';' { puts(\"function\"); }",
                  "now accepts"},
        CleanCase{"call-or-define.y", "WORD parens | chain_other parens",
                  "now accepts `WORD ( ) ;`"},
        CleanCase{"rules-no-terminator.y", "WORD ':' words book", "now accepts `WORD : WORD :`"},
        CleanCase{"arrow-or-parens.y", "'(' WORD ')' ARROW value",
                  "now accepts `( WORD ) ARROW WORD`"},
        CleanCase{"sections.mly", "simple ADD calls { $1 + $3 }", "now accepts", 6},
        CleanCase{"unary-operand.y", "| '-' atom ;", "now groups as `(- NUM)", 5},
        CleanCase{"unary-level.y", "sign e %prec UNARY", "now groups as", 5},
        CleanCase{"apply-and-minus.y", "'-' t %prec UMINUS", "now groups as", 5},
        CleanCase{"long-operator-names.y",
                  "%left OPERATOR_PLUS OPERATOR_MINUS\n%left OPERATOR_MULT", "now groups as", 5},
        CleanCase{"optional-prefix.mly", "ioption(label) WORD", "now accepts `WORD SEMI EOF`"},
        CleanCase{"operator-rule.mly", "%inline infix:", "now groups as"},
        CleanCase{"inline-operator.mly", "%left LESS\n%left ADD", "now groups as"},
        CleanCase{"nested-match.mly", "%prec PREFER_SHIFT", "as the parser does now", 12},
        CleanCase{"prefix-member.lemon", "value ::= target. [", "now accepts"},
        CleanCase{"Joined.g4", "value: value '*' value | value '-' value | NUM;", "direct", 6},
        CleanCase{"Labelled.g4", ": value '(' value? ')' # Called", "direct", 6},
        CleanCase{"ActionFirst.g4", "path: path {int n = 0;} '.' WORD", "now runs after it"},
        CleanCase{"ll-trailing.ebnf", "row_tail ::= ',' (cell row_tail)?", "leaves none"},
        CleanCase{"ll-sequence.bnf", "Do_tail -> ; Do_primary Do_tail", "left recursion"}));

std::string grouping_after_repair(const std::string& file, const std::string& input) {
  return grouping_of(*repair_all(*case_file(file)).result, input);
}

TEST(RepairCases, OperatorsGetTheirUsualPlaces) {
  EXPECT_EQ(grouping_after_repair("unary-level.y", "- NUM + NUM"), "((-NUM)+NUM)");
  EXPECT_EQ(grouping_after_repair("unary-operand.y", "- NUM + NUM"), "((-NUM)+NUM)");
  const SnapshotPtr applied = repair_all(*case_file("apply-and-minus.y")).result;
  EXPECT_EQ(grouping_of(*applied, "- WORD + WORD"), "((-WORD)+WORD)");
  EXPECT_EQ(grouping_of(*applied, "- WORD WORD"), "(-(WORDWORD))");
  EXPECT_EQ(grouping_of(*applied, "WORD - WORD"), "(WORD-WORD)");
  EXPECT_EQ(grouping_after_repair("long-operator-names.y",
                                  "NUM OPERATOR_PLUS NUM OPERATOR_MULTIPLICATION NUM"),
            "(NUMOPERATOR_PLUS(NUMOPERATOR_MULTIPLICATIONNUM))");
  EXPECT_THAT(grouping_after_repair("Joined.g4", "2*3-4"), HasSubstr("((2*3)-4)"));
  EXPECT_THAT(grouping_after_repair("Joined.g4", "9-3-1"), HasSubstr("((9-3)-1)"));
}

TEST(RepairCases, AnInlineOperatorRuleIsKept) {
  const SnapshotPtr before = case_file("inline-operator.mly");
  const Repair repair = repair_all(*before);
  ASSERT_EQ(repair.edits.size(), 1U);
  EXPECT_EQ(trim(repair.edits[0].text), "%left LESS");
}

TEST(RepairCases, PreferringTheShiftSaysWhatItCosts) {
  const Fix shift = fix_of_kind(*case_file("trailing-separator.y"), "prefer-shift");
  EXPECT_EQ(shift.effect->kind, EffectKind::Hides);
  EXPECT_THAT(shift.title, HasSubstr("still rejects `{ WORD , }`"));
  EXPECT_FALSE(shift.is_preferred);
}

TEST(RepairCases, ACoveredAlternativeCanKeepItsAction) {
  const SnapshotPtr snapshot = case_file("covered-alternative.y");
  EXPECT_THAT(check(*snapshot).at(0).message,
              HasSubstr("`ID '=' e ';'` already covers `ID '=' NUM ';'`"));
  const SnapshotPtr after = with_fix(snapshot, fix_of_kind(*snapshot, "take-out-case"));
  EXPECT_THAT(std::string(after->source().text()),
              HasSubstr("stmt: ID '=' e_other ';' | ID '=' NUM ';' ;"));
  EXPECT_EQ(findings_of(*after), Strings{});
}

TEST(RepairCases, AnAmbiguityIsLeftWithWhatHidingItWouldCost) {
  const Repair repair = repair_all(*case_file("index-or-type.y"));
  EXPECT_TRUE(table_accepts(*repair.result, "WORD [ WORD ] ;"));
  EXPECT_TRUE(table_accepts(*repair.result, "WORD [ ] WORD ;"));
  ASSERT_EQ(repair.remaining.size(), 1U);
  EXPECT_THAT(repair.remaining[0].message, HasSubstr("'<'"));
  EXPECT_THAT(repair.remaining[0].notes.at(0), HasSubstr("still rejects `WORD < WORD ;`"));
}

TEST(RepairCases, NoFixLosesTheInputThatStratifyingOrInliningWould) {
  for (const auto& [file, input] : {std::pair("between.y", "NUM BETWEEN NUM AND NUM"),
                                    std::pair("inline-loses-input.y", "c a")}) {
    const SnapshotPtr snapshot = case_file(file);
    ASSERT_TRUE(table_accepts(*snapshot, input));
    for (const Fix& fix : all_fixes(*snapshot))
      EXPECT_TRUE(table_accepts(*with_fix(snapshot, fix), input)) << fix.title;
    EXPECT_TRUE(table_accepts(*repair_all(*snapshot).result, input));
  }
}

}  // namespace
}  // namespace lookahead::test
