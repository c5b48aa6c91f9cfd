// An automaton that is built from an earlier one must equal a fresh one, down to its ids.

#include <gmock/gmock.h>

#include <algorithm>
#include <tuple>

#include "analysis/base/strings.hpp"
#include "analysis/snapshot/lr_queries.hpp"
#include "tests/support/fixture.hpp"
#include "tests/support/random_grammar.hpp"
#include "tests/support/scale.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {
namespace {

void edit_at_random(RandomGrammar& grammar, Random& random) {
  auto& rules = grammar.rules;
  const auto place_in = [&](auto& list) { return list.begin() + random.below(list.size()); };
  const auto gap_in = [&](auto& list) { return list.begin() + random.below(list.size() + 1); };
  const auto any_symbol = [&]() -> std::string {
    if (random.percent(10)) return random.percent(50) ? "{}" : concat("N", random.below(4));
    return random.percent(50) ? *place_in(grammar.tokens) : place_in(rules)->name;
  };
  const auto any_alternative = [&] {
    RandomGrammar::Alternative symbols(random.below(4));
    std::generate(symbols.begin(), symbols.end(), any_symbol);
    return symbols;
  };
  const auto rule = place_in(rules);
  const auto alternative = place_in(rule->alternatives);
  const std::size_t kind = random.below(8);
  if (kind == 0 && rules.size() > 1) {
    rules.erase(rule);
  } else if (kind == 1) {
    const RandomGrammar::Rule added{concat("N", random.below(4)), {any_alternative()}};
    alternative->insert(gap_in(*alternative), added.name);
    rules.insert(gap_in(rules), added);
  } else if (kind == 2) {
    std::iter_swap(rule, place_in(rules));
  } else if (kind == 3 && rule->alternatives.size() > 1) {
    rule->alternatives.erase(alternative);
  } else if (kind == 4 && !alternative->empty()) {
    alternative->erase(place_in(*alternative));
  } else if (kind == 5 && !alternative->empty()) {
    *place_in(*alternative) = any_symbol();
  } else if (kind == 6) {
    const std::string symbol = any_symbol();
    alternative->insert(gap_in(*alternative), symbol);
  } else {
    const RandomGrammar::Alternative added = any_alternative();
    rule->alternatives.insert(gap_in(rule->alternatives), added);
  }
}

/// The first part in which the LALR(1) analysis differs from a fresh one; empty if there is none.
std::string difference_from_fresh(const Snapshot& snapshot) {
  const SnapshotPtr fresh = snapshot_of(snapshot.source().text(), snapshot.input().path);
  const ParseTable& table = parse_table(snapshot, ParserKind::Lalr1);
  const ParseTable& wanted = parse_table(*fresh, ParserKind::Lalr1);
  const Automaton& automaton = table.automaton();
  if (automaton.states.size() != wanted.automaton().states.size()) return "the count of states";
  if (automaton.rows != wanted.automaton().rows) return "rows";
  if (automaton.useful != wanted.automaton().useful) return "useful productions";
  for (const StateId id : automaton.states.ids()) {
    const auto parts = [&](const Automaton& of) {
      const State& state = of.states[id];
      return std::tie(state.kernel, state.closure, state.row, state.own, state.reductions,
                      state.core, of.closures[state.closure].nonterminals);
    };
    if (parts(automaton) != parts(wanted.automaton())) return concat("state ", index_of(id));
    if (table.number(id) != wanted.number(id)) return concat("the number of ", index_of(id));
    for (const Item item : automaton.items(snapshot.grammar(), id)) {
      const auto lookaheads = [&](const ParseTable& of) -> const TokenSet& {
        return of.lookaheads().of_item(of.grammar(), of.automaton(), id, item);
      };
      if (lookaheads(table) != lookaheads(wanted)) return concat("lookaheads in ", index_of(id));
    }
  }
  return table.conflicts().size() == wanted.conflicts().size() ? "" : "conflicts";
}

TEST(Rebuild, EqualsAFreshBuildAfterRandomEdits) {
  constexpr int edits_in_a_round = 12;
  for (std::uint32_t seed = 0; seed < scaled(40); ++seed) {
    Random random(seed);
    RandomGrammar grammar(random, {.max_rules = 2 + seed % 12, .tokens = 2 + seed % 9});
    const auto text_of = [&](const RandomGrammar& version) {
      Random precedence(seed);
      return version.as_yacc(&precedence);
    };
    SnapshotPtr parent = snapshot_of(text_of(grammar), "g.y");
    check(*parent);
    for (int edit = 0; edit < edits_in_a_round; ++edit) {
      RandomGrammar edited = grammar;
      do {
        edit_at_random(edited, random);
      } while (random.percent(25));
      const SnapshotPtr child = parent->with_text(text_of(edited));
      SCOPED_TRACE(concat("seed ", seed, ", from\n", text_of(grammar), "to\n", text_of(edited)));
      ASSERT_NE(child->lr_basis(), nullptr);
      if (random.percent(85)) {
        ASSERT_EQ(difference_from_fresh(*child), "");
      }
      if (edit % 4 == 0) {
        ASSERT_TRUE(check(*child) == check(*snapshot_of(text_of(edited), "g.y")));
      }
      // Otherwise the next edit is a sibling of this one.
      if (random.percent(60)) std::tie(parent, grammar) = std::tie(child, edited);
    }
    ASSERT_EQ(difference_from_fresh(*parent), "") << "seed " << seed;
  }
}

TEST(Rebuild, EqualsAFreshBuildWhenAlternativesOfRealGrammarsGoAndComeBack) {
  SKIP_WITHOUT_CORPUS();
  Random random(1);
  for (const char* name : {"awk.y", "pcap.y"}) {
    const std::string whole = read_file(corpus_path(concat("yacc/", name)));
    const SnapshotPtr original = snapshot_of(whole, name);
    const std::vector<Rule>& rules = original->document().rules;
    SnapshotPtr snapshot = original;
    for (std::uint32_t edit = 0; edit < scaled(5); ++edit) {
      const std::vector<Node>& alternatives = rules[random.below(rules.size())].body.children;
      const Span span = alternatives[random.below(alternatives.size())].span;
      parse_table(*snapshot, ParserKind::Lalr1);
      snapshot = snapshot->with_text(std::string(whole).erase(span.begin, span.size()));
      ASSERT_EQ(difference_from_fresh(*snapshot), "") << name << ", edit " << edit;
    }
  }
}

}  // namespace
}  // namespace lookahead::test
