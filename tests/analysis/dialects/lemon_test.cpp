#include "tests/support/reading.hpp"

namespace lookahead::test {
namespace {

TEST(Lemon, ReadsLabelsPrecedenceAndDeclarations) {
  check_reading("g.lemon", R"(
%include { char* s = "}"; }
%token_type {int}
%left PLUS.
%right NOT.
%fallback ID KEY.
%wildcard ANY.
start ::= e.
%type e {int}
e(A) ::= e(A) PLUS e(B). { A += B; }
e(A) ::= PLUS e(B). [NOT] { A = B; }
e ::= ID. {NEVER-REDUCE} { f(); }
e ::= . [NOT]
)",
                {"start → e", "e → e PLUS e", "e → PLUS e", "e → ID", "e → ε"});
}

TEST(Lemon, AListOfTokensIsOneSymbol) {
  check_reading("g.lemon", "%token_class id A|B.\ns(R) ::= id C/D(X). { R = X; }\n",
                {"id → A", "id → B", "s → id C|D", "C|D → C", "C|D → D"});
}

TEST(Lemon, FollowsConditionals) {
  const std::string text =
      "s ::= A.\n%ifdef X\ns ::= B.\n%else\ns ::= C.\n%endif\n%if !X && !Y\ns ::= D.\n%endif\n";
  check_reading("g.lemon", text, {"s → A", "s → C", "s → D"});
  EXPECT_EQ(
      productions_of(snapshot_of(text, "g.lemon", {.of_dialects = {{"define", {"X"}}}})->grammar()),
      (Strings{"s → A", "s → B"}));
}

TEST(Lemon, ReportsTwoShiftsOfOneToken) {
  EXPECT_EQ(findings_of(*snapshot_of("s ::= A|B C.\ns ::= A D.\n", "g.lemon")),
            Strings{"shift-reduce: A|B"});
  EXPECT_EQ(findings_of(*snapshot_of("s ::= A|B C.\ns ::= A|B D.\n", "g.lemon")), Strings{});
}

TEST(Lemon, ReportsEachMistakeOnce) {
  check_error("g.lemon", "s ::= a b.\na ::= ⟦X⟧\nb ::= Y.\n", "'.'");
  check_error("g.lemon", "s ::= a b.\na ::= X. ⟦{⟧ f(\nb ::= Y.\n", "not closed");
  check_error("g.lemon", "s ::= a.\na ::= X ⟦|⟧ Y.\n", "a rule for each");
  check_error("g.lemon", "s ::= X(⟦A⟧).\n", "never used");
  check_error("g.lemon", "s ::= X(A) Y(⟦A⟧). { f(A); }\n", "is taken");
  check_error("g.lemon", "s ::= X ⟦s⟧.\ns ::= X.\n", "start symbol");
  check_error("g.lemon", "⟦%ifdef X⟧\ns ::= A.\n", "%endif");
}

}  // namespace
}  // namespace lookahead::test
