#include "analysis/diagram/transitions.hpp"

#include <gmock/gmock.h>

#include "analysis/base/strings.hpp"
#include "tests/support/fixture.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/scale.hpp"

namespace lookahead::test {
namespace {

/// The first rule's diagram as "0 a 1, 1 done".
void check_transitions(std::string_view text, std::string_view plain, std::string_view simplified,
                       const std::string& path = "test.bnf") {
  const SnapshotPtr snapshot = snapshot_of(text, path);
  const Grammar& grammar = snapshot->grammar();
  const auto spelled = [&](const TransitionDiagram& diagram) {
    Strings parts;
    for (std::size_t state = 0; state < diagram.states.size(); ++state) {
      for (const Move move : diagram.states[state].moves) {
        parts.push_back(
            concat(state, " ", move.symbol ? grammar.name(*move.symbol) : "ε", " ", move.target));
      }
      if (diagram.states[state].is_final) parts.push_back(concat(state, " done"));
    }
    return join(parts, ", ");
  };
  EXPECT_EQ(spelled(plain_transitions(grammar, grammar.starts()[0])), plain);
  EXPECT_EQ(spelled(simplified_transitions(grammar, grammar.starts()[0])), simplified);
}

TEST(Transitions, TailRecursionBecomesALoop) {
  check_transitions("L -> + t L | ε\n", "0 + 1, 0 ε 3, 1 t 2, 2 L 3, 3 done",
                    "0 + 1, 0 done, 1 t 0");
}

TEST(Transitions, ARulesOwnTailIsDrawnInPlace) {
  check_transitions("E -> t R\nR -> + t R | ε\n", "0 t 1, 1 R 2, 2 done", "0 t 1, 1 + 0, 1 done");
}

TEST(Transitions, LeftRecursionBecomesALoop) {
  check_transitions("E -> E + t | t\n", "0 E 1, 0 t 3, 1 + 2, 2 t 3, 3 done",
                    "0 t 1, 1 + 0, 1 done");
}

TEST(Transitions, ConstructsAreDrawnInPlace) {
  check_transitions("s ::= 'a' 'b'*", "0 'a' 1, 1 ε 2, 2 'b' 2, 2 ε 3, 3 done",
                    "0 'a' 1, 1 'b' 1, 1 done", "test.ebnf");
}

TEST(Transitions, MidRuleActionsAreLeftOut) {
  check_transitions("%%\ns: 'a' { f(); } 'b';", "0 'a' 1, 1 'b' 2, 2 done",
                    "0 'a' 1, 1 'b' 2, 2 done", "test.y");
}

/// A grammar with a rule for each state of each rule's simplified diagram.
std::string grammar_of_diagrams(const Grammar& grammar) {
  std::string text = "# lookahead: letters=whole\n";
  for (const SymbolId rule : grammar.nonterminals()) {
    if (rule == grammar.accept()) continue;
    const auto name = [&](std::size_t state) {
      return grammar.name(rule) + (state == 0 ? "" : concat("_", state));
    };
    const TransitionDiagram diagram = simplified_transitions(grammar, rule);
    for (std::size_t state = 0; state < diagram.states.size(); ++state) {
      text += concat(name(state), " -> ", diagram.states[state].is_final ? "ε" : name(state));
      for (const Move move : diagram.states[state].moves) {
        text += concat(" | ", grammar.name(*move.symbol), " ", name(move.target));
      }
      text += "\n";
    }
  }
  return text;
}

TEST(Transitions, SimplifyingKeepsTheLanguage) {
  for (std::uint32_t seed = 0; seed < scaled(80); ++seed) {
    Random random(seed);
    const std::string text = RandomGrammar(random, {.tokens = 2}).as_bnf();
    const SnapshotPtr written = snapshot_of(text);
    const SnapshotPtr drawn = snapshot_of(grammar_of_diagrams(written->grammar()));
    ASSERT_EQ(sentences_up_to(drawn->grammar(), 4), sentences_up_to(written->grammar(), 4)) << text;
  }
}

TEST(Transitions, StopsAtItsLimitWhereTheStatesExplode) {
  std::string text = "s ::= ('a' | 'b')* 'a'";
  for (int count = 0; count < 30; ++count) text += " ('a' | 'b')";
  const SnapshotPtr snapshot = snapshot_of(text, "test.ebnf");
  EXPECT_THROW(simplified_transitions(snapshot->grammar(), snapshot->grammar().starts()[0]),
               LimitExceeded);
}

TEST(Transitions, CountsTheStatesThatAreNotDrawn) {
  std::string text = "S ->";
  for (int count = 0; count < 99; ++count) text += " a";
  const SnapshotPtr snapshot = snapshot_of(text);
  const TransitionDiagram diagram =
      plain_transitions(snapshot->grammar(), snapshot->grammar().starts()[0]);
  EXPECT_THAT(transitions_dot(snapshot->grammar(), {&diagram, 1}),
              testing::HasSubstr("… 40 more states"));
}

}  // namespace
}  // namespace lookahead::test
