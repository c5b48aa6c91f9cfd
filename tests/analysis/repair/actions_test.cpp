#include <gmock/gmock.h>

#include "tests/analysis/repair/repair_fixture.hpp"
#include "tests/support/random_grammar.hpp"

namespace lookahead::test {
namespace {

using testing::HasSubstr;

std::string after_bison_fix(const std::string& rules, std::string_view kind) {
  return after_fix(
      snapshot_of("%union { Node *node; }\n%token <node> ID\n%type <node> s v\n%%\n" + rules,
                  "g.y"),
      kind);
}

TEST(LateActions, GiveTheirValueToAVariable) {
  EXPECT_THAT(
      after_bison_fix("s: v '.' 'a' { $$ = get($1); } | ID '.' 'b';\nv: ID { $$ = name($1); };\n",
                      "write-out-case"),
      HasSubstr("s: ID '.' 'a' { Node *v_value = name($1); $$ = get(v_value); }"));
}

TEST(LateActions, NeedNoVariableWhereTheCallerOnlyPassesTheValueOn) {
  EXPECT_THAT(
      after_bison_fix("s: v '.' 'a' | ID '.' 'b';\nv: ID { $$ = name($1); };\n", "write-out-case"),
      HasSubstr("s: ID '.' 'a' { $$ = name($1); }"));
}

TEST(LateActions, AreNotMovedIfTheyReadTheScanner) {
  EXPECT_EQ(after_bison_fix("s: v '.' 'a' | ID '.' 'b';\nv: ID { $$ = name(yytext); };\n",
                            "write-out-case"),
            "");
}

TEST(LateActions, PassAnotherRuleOnlyIfTheyJustBuildAValueAndSaySo) {
  const std::string rest = "s: v r 'a' | ID r 'b';\nr: '.' { emit(); };\n";
  EXPECT_EQ(after_bison_fix(rest + "v: ID { emit(); $$ = $1; };\n", "write-out-case"), "");
  EXPECT_THAT(
      fix_of_kind(*snapshot_of("%token ID\n%%\n" + rest + "v: ID { $$ = name($1); };\n", "g.y"),
                  "write-out-case")
          .title,
      HasSubstr("an action of 'v' now runs after those of 'r'"));
}

TEST(WritingOut, GivesAnEmptyCaseWithNoValueANullAndSaysSo) {
  const std::string rules =
      "s: v ID 'a' { $$ = pair($1, $2); } | ID 'b';\nv: %empty | 'v' ID { $$ = $2; };\n";
  EXPECT_THAT(after_bison_fix(rules, "write-out-case"),
              HasSubstr("s: ID 'a' { $$ = pair(NULL, $1); }"));
  EXPECT_THAT(fix_of_kind(*snapshot_of("%token ID\n%%\n" + rules, "g.y"), "write-out-case").title,
              HasSubstr("an empty 'v' had no value, and now gives 0"));
}

TEST(SharedActions, BecomeAMarkerThatKeepsEveryNumber) {
  EXPECT_THAT(
      after_bison_fix(
          "s: v;\nv: ID { open(); } ID 'a' { $$ = $3; } | ID { open(); } ID 'b' { $$ = $1; };\n",
          "share-action"),
      HasSubstr("v: ID v_marker ID 'a' { $$ = $3; } | ID v_marker ID 'b' { $$ = $1; };"));
}

TEST(SharedActions, MayDifferInTheirLayoutButNotInAString) {
  const auto shared = [](const std::string& other) {
    return after_bison_fix("s: v;\nv: ID { say(\"a b\"); } ID 'a' | ID " + other + " ID 'b';\n",
                           "share-action");
  };
  EXPECT_THAT(shared("{say( \"a b\" );}"), HasSubstr("v_marker"));
  EXPECT_EQ(shared("{ say(\"ab\"); }"), "");
}

TEST(Declarations, DoNotEndUpInALineComment) {
  EXPECT_THAT(
      after_fix(
          snapshot_of("%%\ns: 'i' s e | 'x';\ne: 'e' s\n | // none\n   { f(); }\n ;\n", "g.y"),
          "prefer-shift"),
      HasSubstr("| // none\n   %prec PREFER_SHIFT"));
}

TEST(WritingOut, KeepsTheRecursionOfACaseThatUsesItsOwnRule) {
  const SnapshotPtr snapshot =
      snapshot_of("%%\ns: q 'b' 'b' 'a';\nq: q 'b' | 'a' | %empty;\n", "g.y");
  for (const Fix& fix : all_fixes(*snapshot)) {
    const SnapshotPtr after =
        snapshot->with_text(apply_edits(snapshot->source().text(), fix.edits));
    EXPECT_EQ(sentences_up_to(after->grammar(), 9), sentences_up_to(snapshot->grammar(), 9))
        << fix.title;
  }
}

}  // namespace
}  // namespace lookahead::test
