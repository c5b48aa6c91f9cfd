#include <gmock/gmock.h>

#include "analysis/run/parse_input.hpp"
#include "tests/support/reading.hpp"

namespace lookahead::test {
namespace {

Strings lemon_errors(std::string_view text) { return errors_of(*snapshot_of(text, "g.lemon")); }

TEST(LemonChecks, RefusesARuleThatIsNeverReduced) {
  check_error("g.lemon", "%left X.\n%left Y.\ns ::= a.\ns ::= b.\na ::= ⟦T⟧. [X]\nb ::= T. [Y]\n",
              "never uses");
  check_error("g.lemon", "s ::= A.\n⟦u⟧ ::= B.\n", "cannot be reached");
  EXPECT_EQ(lemon_errors("%nonassoc E.\ns ::= a E.\ns ::= N E E.\na ::= N. [E]\n"), Strings{});
  EXPECT_EQ(lemon_errors("%token_class spare A|B.\ns ::= u.\nu ::= u v.\nv ::= B.\n"), Strings{});
}

TEST(LemonChecks, AConflictIsAnError) {
  EXPECT_EQ(lemon_errors("s ::= e.\ne ::= e P e.\ne ::= N.\n"), Strings{"shift-reduce: e P e"});
}

TEST(LemonChecks, ASharedLabelHasOneType) {
  check_error("g.lemon", "%type e {int}\n%type t {char*}\ns ::= e.\ne(A) ::= t(⟦A⟧).\nt ::= N.\n",
              "'char*' here");
  check_error("g.lemon", "%default_type {int}\ns ::= e.\ne(A) ::= N|M(⟦A⟧).\n", "the tokens' type");
  EXPECT_EQ(lemon_errors(
                "%token_type {int}\n%type e { int }\ns ::= e.\ne(A) ::= t(A).\nt(A) ::= N(A).\n"),
            Strings{});
}

TEST(LemonChecks, RefusesWrongDeclarationsAndNames) {
  check_error("g.lemon", "⟦%tokn⟧ A.\ns ::= A.\n", "did you mean '%token'");
  check_error("g.lemon", "s ::= ⟦c⟧.\n%token_class c A|B.\n", "before its %token_class");
  check_error("g.lemon", "%token_class c A|B.\ns ::= c.\n⟦c⟧ ::= D.\n", "no other definition");
  check_error("g.lemon", "%token_class c A ⟦|⟧ B.\ns ::= c.\n", "unexpected");
  check_error("g.lemon", "%start_symbol s\n%start_symbol ⟦s⟧\ns ::= A.\n", "already has");
  check_error("g.lemon", "s ::= A(⟦_a⟧). { _a; }\n", "start with a letter");
  check_error("g.lemon", "s ::= ⟦Aé⟧.\n", "ASCII");
  check_error("g.lemon", "s ::= A.\n ⟦%ifdef⟧ X\n", "start of its line");
  check_error("g.lemon", "s ::= A.\n⟦%if(X)⟧\n%endif\n", "a space must follow");
  check_error("g.lemon", "⟦⟧%name Empty\n", "no rules");
  check_error("g.lemon", "s ::= A⟦\u00A0⟧B.\n", "looks like a blank");
  EXPECT_EQ(lemon_errors("%declare_class {class P}\ns ::= A.\n%left B.\n[B] { f(); }\n"),
            Strings{});
}

TEST(LemonChecks, FallbackAndWildcardTakePartInParsing) {
  const SnapshotPtr snapshot = snapshot_of(R"(// lookahead: accept "SELECT KEY" "SELECT SPARE"
// lookahead: accept "OPEN KEY CLOSE" "OPEN SPARE CLOSE" "OPEN CLOSE CLOSE" "PRIMARY KEY"
// lookahead: reject "PRIMARY ID" "PRIMARY SPARE" "SELECT OPEN" "OPEN CLOSE" "OPEN"
%fallback ID KEY SPARE.
%wildcard ANY.
s ::= SELECT ID.
s ::= PRIMARY KEY.
s ::= OPEN ANY CLOSE.
)",
                                           "g.lemon");
  EXPECT_EQ(findings_of(*snapshot), Strings{});
  EXPECT_THAT(parse_input(*snapshot, "SELECT KEY", {}).notes,
              testing::ElementsAre(testing::HasSubstr("takes 'KEY' for 'ID'")));
}

TEST(LemonChecks, AFallbackComesBeforeTheDefaultReduction) {
  const SnapshotPtr snapshot =
      snapshot_of("%fallback ID KEY.\ns ::= a KEY.\ns ::= X ID Y.\na ::= X.\n", "g.lemon");
  EXPECT_FALSE(parse_input(*snapshot, "X KEY", {}).accepted());
  EXPECT_TRUE(parse_input(*snapshot, "X KEY Y", {}).accepted());
}

}  // namespace
}  // namespace lookahead::test
