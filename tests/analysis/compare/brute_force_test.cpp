// Verdicts and proofs against all short sentences of random grammars and their edits.

#include <set>

#include "analysis/compare/proof.hpp"
#include "analysis/derive/shift_reduce.hpp"
#include "analysis/snapshot/lr_queries.hpp"
#include "tests/analysis/compare/compared.hpp"
#include "tests/analysis/compare/random_edits.hpp"
#include "tests/support/scale.hpp"

namespace lookahead::test {
namespace {

constexpr std::size_t longest_sentence = 6;

/// Each accepted sentence, with the spans of its tree if a parser reads it.
using Behaviour = std::map<Sentence, std::set<Span>>;

TokenString tokens_named(const Grammar& grammar, const Sentence& sentence) {
  TokenString tokens;
  for (const std::string& name : sentence) tokens.push_back(symbol_named(grammar, name));
  return tokens;
}

Behaviour behaviour_of(const Snapshot& snapshot, bool languages) {
  const Grammar& grammar = snapshot.grammar();
  Behaviour behaviour;
  for (const Sentence& sentence : sentences_up_to(grammar, longest_sentence)) {
    if (languages) {
      behaviour[sentence];
      continue;
    }
    Scan scan;
    for (const SymbolId token : tokens_named(grammar, sentence)) scan.tokens.push_back({token, {}});
    const LrRun run = parse_lr(parse_table(snapshot, ParserKind::Lalr1), grammar.starts()[0], scan);
    if (!run.result.accepted()) continue;
    std::set<Span>& spans = behaviour[sentence];
    for (const Span span : leaf_ranges(run.result.trees[0])) {
      if (span.size() > 1) spans.insert(span);
    }
  }
  return behaviour;
}

bool covers(const Behaviour& covering, const Behaviour& covered) {
  return all_of(covered, [&](const auto& entry) { return covering.contains(entry.first); });
}

struct RandomPair {
  explicit RandomPair(std::uint32_t seed) {
    Random random(seed);
    EditedGrammar grammar(random);
    std::string old_text = grammar.text();
    for (std::size_t left = 1 + random.below(3); left > 0; --left) {
      has_same_productions = grammar.edit() && has_same_productions;
    }
    std::string new_text = grammar.text();
    if (random.percent(50)) std::swap(old_text, new_text);
    shown = concat("seed ", seed, "\n", old_text, "\n", new_text);
    before = snapshot_of(old_text, "g.y");
    after = snapshot_of(new_text, "g.y");
  }

  bool is_worth_testing() const {
    return before->usefulness().useful.front() && after->usefulness().useful.front() &&
           before->source().text() != after->source().text();
  }

  SnapshotPtr before;
  SnapshotPtr after;
  std::string shown;
  bool has_same_productions = true;
};

/// The proof alone, as no search stands before it to hide a wrong one.
bool check_proofs(const RandomPair& pair, bool languages, const Behaviour& before,
                  const Behaviour& after) {
  using namespace diff;
  const Semantics semantics = languages ? Semantics::Language : Semantics::Table;
  const Version old_version(*pair.before, semantics, {}, {});
  const Version new_version(*pair.after, semantics, {}, {});
  const Matching matching(old_version, new_version, {});
  const Grouping grouping(matching);
  const auto proves = [&](std::span<const diff::Side> covered) {
    Budget budget(50'000);
    return prove_covered(matching, grouping, covered, 12, budget).has_value();
  };
  EXPECT_TRUE(covers(after, before) || !proves(std::array{Old}));
  EXPECT_TRUE(covers(before, after) || !proves(std::array{New}));
  if (!proves(both_sides)) return false;
  EXPECT_TRUE(covers(after, before) && covers(before, after));
  EXPECT_TRUE(!pair.has_same_productions || before == after);
  for (const auto& [sentence, spans] : languages ? Behaviour() : before) {
    BySide<Reading> readings;
    Budget budget(1'000'000);
    for (const diff::Side side : both_sides) {
      readings[side] = matching[side].read(matching[side].starts()[0],
                                           tokens_named(matching.grammar(side), sentence), budget);
    }
    EXPECT_NE(grouping.compare(readings, sentence.size()), Nesting::Regrouped)
        << join(sentence, " ");
  }
  return true;
}

void check_witnesses(const std::vector<DifferenceWitness>& witnesses, const Behaviour& accepting,
                     const Behaviour& rejecting) {
  EXPECT_TRUE(!witnesses.empty() || covers(rejecting, accepting)) << "a difference was missed";
  for (const DifferenceWitness& witness : witnesses) {
    if (witness.tokens.size() > longest_sentence) continue;
    EXPECT_TRUE(accepting.contains(witness.tokens) && !rejecting.contains(witness.tokens))
        << witness.shown();
  }
}

void for_random_pairs(std::uint32_t count, const auto& check) {
  for (std::uint32_t seed = 0, tested = 0; tested < count; ++seed) {
    const RandomPair pair(seed);
    if (!pair.is_worth_testing()) continue;
    ++tested;
    for (const bool languages : {false, true}) {
      SCOPED_TRACE(concat(languages ? "languages, " : "parsers, ", pair.shown));
      check(pair, languages, behaviour_of(*pair.before, languages),
            behaviour_of(*pair.after, languages));
    }
  }
}

TEST(BruteForce, NeverContradictsAProof) {
  std::size_t proved = 0;
  for_random_pairs(scaled(200),
                   [&](const auto&... all) { proved += check_proofs(all...) ? 1 : 0; });
  RecordProperty("proved", static_cast<int>(proved));
  EXPECT_GT(proved, scaled(200));
}

TEST(BruteForce, FindsNoDifferenceThatTheSearchMisses) {
  std::size_t different = 0;
  for_random_pairs(scaled(40), [&](const RandomPair& pair, bool languages, const Behaviour& before,
                                   const Behaviour& after) {
    const Compared result(pair.before, pair.after, languages);
    check_witnesses(result.lost, before, after);
    check_witnesses(result.gained, after, before);
    if (result.verdict == ComparisonVerdict::Different) ++different;
    EXPECT_TRUE(!pair.has_same_productions || before == after ||
                result.verdict == ComparisonVerdict::Different);
    for (const DifferenceWitness& witness : result.regrouped) {
      if (witness.tokens.size() > longest_sentence) continue;
      EXPECT_NE(before.at(witness.tokens), after.at(witness.tokens));
    }
  });
  EXPECT_GT(different, scaled(10));
}

}  // namespace
}  // namespace lookahead::test
