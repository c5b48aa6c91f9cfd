#include "tests/support/reading.hpp"

namespace lookahead::test {
namespace {

std::string with_menhir_head(std::string_view rules) {
  return concat("%token <int> A\n%token B \"b\" C\n%start <unit> s\n%%\n", rules);
}

void check_menhir(std::string_view rules, const Strings& productions) {
  check_reading("g.mly", with_menhir_head(rules), productions);
}

TEST(Menhir, PassesOcamlCodeAndComments) {
  check_menhir(R"m(s: (* a (* "*)" *) *) A { '}', "}", {|}|}, (x' : 'a) (* } *) } | "b" { () })m",
               {"s → A", "s → B"});
}

TEST(Menhir, ReadsSharedActionsAndOcamlyaccRules) {
  check_menhir("s: | A | B { () } | t { $1 };\nt: { () };", {"s → A", "s → B", "s → t", "t → ε"});
}

TEST(Menhir, ExpandsInlineAndAnonymousRules) {
  check_menhir("s: op C op { () }\n%inline op: A { 1 } | B { 2 }",
               {"s → A C A", "s → A C B", "s → B C A", "s → B C B"});
  check_menhir("s: endrule(A { 1 } | B C { 2 }) C { () }", {"s → A C", "s → B C C"});
}

TEST(Menhir, InstantiatesTemplates) {
  check_menhir("s: x = twice(A); B? { x }\ntwice(X): X X { () }",
               {"s → twice(A) B?", "twice(A) → A A", "B? → ε", "B? → B"});
  check_menhir("s: delimited(B, A+, C) { () }", {"s → B A+ C", "A+ → A", "A+ → A A+"});
}

TEST(Menhir, ReadsTheLetSyntax) {
  check_menhir("let s := ~ = t; B; <Some> | (x, _) = A; { x } | C\nlet t == A; C",
               {"s → A C B", "s → A", "s → C"});
}

TEST(Menhir, BoundsExpansion) {
  EXPECT_EQ(
      errors_of(*snapshot_of(with_menhir_head("s: f(A) {}\nf(X): f(f(X)) {} | X {}"), "g.mly")),
      Strings{"limit-exceeded: f"});
}

TEST(Menhir, AModuleMayUseNamesOfOthers) {
  EXPECT_EQ(findings_of(*snapshot_of("%%\n%public s: A other { () }\n", "g.mly")),
            Strings{"undefined-symbol: other"});
  EXPECT_EQ(errors_of(*snapshot_of(with_menhir_head("%public s: D other {}"), "g.mly")), Strings{});
}

TEST(Menhir, WarnsOfWhatOnlyOcamlyaccTakes) {
  EXPECT_EQ(findings_of(*snapshot_of("%token A A\n%left B\n%start s\n%type <unit> s\n%%\n"
                                     "s: t A {}\nt: A {}\nt: B t B {}",
                                     "g.mly", {.ignored = {Code::UselessPrecedence}})),
            (Strings{"syntax-error: A", "syntax-error: t", "undefined-symbol: B"}));
}

TEST(Menhir, ReportsEachMistakeOnce) {
  const std::pair<std::string_view, std::string_view> cases[] = {
      {"s: A ⟦{⟧ f (\n | t { () }", "not closed"},
      {"s: A ⟦t⟧", "an action"},
      {"s: list⟦(⟧t { () }", "not closed"},
      {"s: ⟦pair(t)⟧ { () }", "takes 2 arguments"},
      {"s: t ⟦\"c\"⟧ { () }", "alias of no token"},
      {"s: x = A ⟦x⟧ = t { () }", "already labels"},
      {"s: t { ⟦$2⟧ }", "out of range"},
      {"s: u t {}\n%inline u: A ⟦u⟧ {} | A {}", "cannot use itself"},
  };
  for (const auto& [rules, words] : cases) {
    check_error("g.mly", with_menhir_head(concat(rules, "\nt: C { () }\n")), words);
  }
}

}  // namespace
}  // namespace lookahead::test
