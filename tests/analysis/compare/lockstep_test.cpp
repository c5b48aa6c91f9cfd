#include "analysis/compare/lockstep.hpp"

#include "analysis/compare/parser_stacks.hpp"
#include "tests/analysis/compare/compared.hpp"
#include "tests/analysis/compare/random_edits.hpp"
#include "tests/support/scale.hpp"

namespace lookahead::test {
namespace {

struct TwoParsers {
  TwoParsers(std::string_view old_text, std::string_view new_text)
      : before(snapshot_of(old_text, "g.y")), after(snapshot_of(new_text, "g.y")) {}

  bool is_lost(const TokenString& tokens) const {
    Budget budget(100'000);
    const TokenString translated = matching.translate(diff::Old, tokens);
    return translated.size() == tokens.size() &&
           old_version.read(old_version.starts()[0], tokens, budget).is_accepted &&
           !new_version.read(new_version.starts()[0], translated, budget).is_accepted;
  }

  /// The first input that the walk gives; it is not checked.
  std::optional<TokenString> walk(std::uint64_t steps) const {
    Budget budget(steps);
    std::optional<TokenString> found;
    const auto take = [&](diff::StartedSentence sentence) {
      found = std::move(sentence.tokens);
      return true;
    };
    walk_in_lockstep(matching, {}, take, budget);
    return found;
  }

  SnapshotPtr before;
  SnapshotPtr after;
  diff::Version old_version{*before, diff::Semantics::Table, {}, {}};
  diff::Version new_version{*after, diff::Semantics::Table, {}, {}};
  diff::Matching matching{old_version, new_version, {}};
};

TEST(ParserStacks, RejectATokenOrCompleteThePrefix) {
  const SnapshotPtr snapshot =
      snapshot_of("%%\ns: e ';';\ne: e '+' t | t;\nt: 'n' | '(' e ')' | '[' e ',' e ']';\n", "g.y");
  const Grammar& grammar = snapshot->grammar();
  const diff::Version version(*snapshot, diff::Semantics::Table, {}, {});
  diff::ParserStacks stacks(version);
  Budget budget(1000);
  diff::StackId stack = stacks.initial(grammar.starts()[0]);
  for (const char* token : {"'('", "'['", "'n'", "'+'"})
    stack = stacks.after(stack, symbol_named(grammar, token), budget).value();
  EXPECT_FALSE(stacks.after(stack, symbol_named(grammar, "')'"), budget));
  Strings rest;
  for (const SymbolId token : stacks.shortest_completion(stack, budget))
    rest.push_back(grammar.name(token));
  EXPECT_EQ(join(rest, " "), "'n' ',' 'n' ']' ')' ';' $end");
}

TEST(Lockstep, FindsAChainThatOnlyTheNewLevelsForbid) {
  const std::string rules =
      "%%\ns: 'i' '(' e ')' s | ';';\ne: e '<' e | e '|' e | e '+' e | '(' e ')' | 'n';\n";
  const TwoParsers parsers("%left '|'\n%nonassoc '<'\n%left '+'\n" + rules,
                           "%nonassoc '<'\n%left '|'\n%left '+'\n" + rules);
  const std::optional<TokenString> found = parsers.walk(50'000);
  ASSERT_TRUE(found);
  EXPECT_TRUE(parsers.is_lost(*found));
  EXPECT_EQ(found->size(), 11U);
}

TEST(Lockstep, AgreesWithAllShortSentences) {
  std::size_t losses = 0;
  for (std::uint32_t seed = 0; seed < scaled(600); ++seed) {
    Random random(seed);
    EditedGrammar grammar(random);
    const std::string old_text = grammar.text();
    grammar.edit();
    const TwoParsers parsers(old_text, grammar.text());
    bool has_loss = false;
    for (const Sentence& sentence : sentences_up_to(parsers.before->grammar(), 5)) {
      TokenString tokens;
      for (const std::string& name : sentence)
        tokens.push_back(symbol_named(parsers.before->grammar(), name));
      has_loss = has_loss || parsers.is_lost(tokens);
    }
    if (!parsers.after->usefulness().useful.front()) continue;
    const std::optional<TokenString> found = parsers.walk(has_loss ? 100'000 : 5000);
    EXPECT_TRUE(found ? parsers.is_lost(*found) : !has_loss) << old_text << grammar.text();
    losses += has_loss ? 1 : 0;
  }
  EXPECT_GT(losses, 10U);
}

}  // namespace
}  // namespace lookahead::test
