#include "tests/analysis/rewrite/action_cases.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {
namespace {

const ActionCases menhir_cases{
    "g.mly",
    "%token <int> N\n%token A B C\n%start <int> s\n",
    {
        {"a tail is a function of the labels before it", "left-factor",
         "%%\ns: x = N; A { x } | y = N; B; z = N { y + z }\n",
         "%%\n"
         "s: x1 = N; f = s_tail; { f x1 }\n"
         "\n"
         "s_tail: A { fun x -> x } | B; z = N { fun y -> y + z }\n"},
        {"ocamlyacc has numbers for labels", "left-factor",
         "%%\ns: N A { $1 } | N B N { $1 + $3 }\n",
         "%%\n"
         "s: N s_tail { $2 $1 }\n"
         "\n"
         "s_tail: A { fun x1 -> x1 } | B N { fun x1 -> x1 + $2 }\n"},
        {"a value that one alternative does not read", "left-factor",
         "%%\ns: x = N; A { x } | N; B { 0 }\n",
         "%%\n"
         "s: x1 = N; f = s_tail; { f x1 }\n"
         "\n"
         "s_tail: A { fun x -> x } | B { fun _ -> 0 }\n"},
        {"a tail that needs no value has the type and the syntax of its rule", "left-factor",
         "%%\nlet s := A; x = N; { x } | A; B; { 0 }\n",
         "%type <int> s_tail\n"
         "%%\n"
         "let s := A; x = s_tail; { x }\n"
         "\n"
         "let s_tail := x = N; { x } | B; { 0 }\n"},
        {"positions", "left-factor", "%%\ns: A B { $startpos.pos_cnum } | A C { 0 }\n",
         "refused: an action of 's' uses $startpos, which would be another place"},
        {"a shared action", "left-factor", "%%\ns: A B | A C { 0 }\n",
         "refused: an alternative of 's' has no action in braces of its own"},
        {"a pattern", "left-factor",
         "%%\nlet s := (a, b) = p; A; { a } | (a, b) = p; B; { b }\nlet p := N; { 1, 2 }\n",
         "refused: the pattern (a, b) in 's' cannot be passed on"},
        {"an inlined action becomes a let", "inline",
         "%%\ns: x = b; C { 2 * x }\nb: n = N { n + 1 } | A { 0 }\n",
         "%%\ns: n = N; C { let x = n + 1 in 2 * x } | A; C { let x = 0 in 2 * x }\n"},
        {"both actions are renumbered", "inline", "%%\ns: A b N { $2 + $3 }\nb: B N { $2 }\n",
         "%%\ns: A B N N { $3 + $4 }\n"},
        {"a computed value gets a name", "inline", "%%\ns: A b N { $2 + $3 }\nb: B N { - $2 }\n",
         "%%\ns: A B N N { let x2 = - $3 in x2 + $4 }\n"},
        {"a value that is only passed on needs no let", "inline",
         "%%\ns: x = b { x }\nb: n = N { n + 1 }\n", "%%\ns: n = N { n + 1 }\n"},
        {"nor does a unit that nothing reads", "inline",
         "%%\ns: n = N; b { n }\nb: A { () } | { () }\n",
         "%%\ns: n = N; A; { n } | n = N; { n }\n"},
        {"a label that both rules have", "inline",
         "%%\ns: n = N; x = b { n + x }\nb: n = N { n }\n",
         "refused: the name 'n' would stand for two things"},
        {"recursion with no values", "remove-left-recursion",
         "%%\ns: l C { 0 }\nl: l A { () } | B { () }\n",
         "%%\ns: l C { 0 }\nl: B l_tail { () }\nl_tail: A l_tail { () } | { () }\n"},
        {"recursion with values", "remove-left-recursion",
         "%%\ns: a = s; n = N { a - n } | A { 0 }\n",
         "refused: the actions of 's' would run in the opposite order"},
        {"a level passes the value of the next one on", "stratify",
         "%%\ns: a = s; A; b = s { a + b } | n = N { n }\n",
         "%type <int> s_primary\n"
         "%%\n"
         "s: a = s; A; b = s_primary { a + b } | x = s_primary; { x }\n"
         "\n"
         "s_primary: n = N { n }\n"},
        {"the action of an empty alternative stays", "remove-epsilon",
         "%%\ns: x = o; C { x }\no: { 0 } | n = N { n }\n",
         "%%\ns: x = o; C { x } | C { 0 }\no: n = N { n }\n"},
        {"an extracted rule gives the one value that is read", "extract",
         "%%\ns: ⟦A; x = N⟧; y = N { x - y }\n",
         "%%\ns: x = s_part; y = N { x - y }\n\ns_part: A; x = N; { x }\n"},
        {"extracting renumbers", "extract", "%%\ns: ⟦A N⟧ N { $2 - $3 }\n",
         "%%\ns: s_part N { $1 - $2 }\n\ns_part: A N { $2 }\n"},
        {"two values of a selection", "extract", "%%\ns: ⟦x = N; y = N⟧; A { x - y }\n",
         "refused: the action uses 2 values of the selection, and a rule has only one"},
    }};

TEST(MenhirActions, KeepTheirMeaningOrAreRefused) { menhir_cases.expect_results(); }

TEST(MenhirActions, AreAcceptedByMenhir) {
  const TempFolder folder;
  if (folder.run("command -v menhir").status != 0) GTEST_SKIP() << "skipped: there is no menhir";
  for (const std::string& text : menhir_cases.rewritten_texts()) {
    folder.write("g.mly", text);
    const CommandResult result = folder.run("menhir --table g.mly");
    EXPECT_EQ(result.status, 0) << text << result.err;
  }
}

}  // namespace
}  // namespace lookahead::test
