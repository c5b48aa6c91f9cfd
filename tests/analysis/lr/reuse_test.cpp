// What an edit keeps. That the results are right is tested in rebuild_test.cpp.

#include <gmock/gmock.h>

#include "analysis/base/strings.hpp"
#include "analysis/lr/incremental.hpp"
#include "analysis/snapshot/lr_basis.hpp"
#include "analysis/snapshot/lr_queries.hpp"
#include "tests/support/fixture.hpp"

namespace lookahead::test {
namespace {

/// The rules of a Yacc file before and after an edit, and the steps from the one to the other.
class Reuse {
 public:
  Reuse(std::string_view before, std::string_view after)
      : old_(snapshot_of(concat("%%\n", before), "g.y")),
        new_(snapshot_of(concat("%%\n", after), "g.y")) {}

  Strings added_productions() const {
    const Strings all = productions_of(grammar_);
    Strings added;
    for (std::size_t index = 0; index < all.size(); ++index) {
      if (edit_.productions.is_new(id_at<ProductionId>(index + 1))) added.push_back(all[index]);
    }
    return added;
  }

  std::size_t new_state_count() const {
    std::size_t count = 0;
    for (const StateId id : rebuilt_.automaton.states.ids()) count += rebuilt_.states.is_new(id);
    return count;
  }

  Strings stale_rules() const {
    const auto is_stale =
        find_stale_rules(grammar_, rebuilt_.automaton, new_->sets(),
                         {earlier_, rebuilt_.states, old_->sets(), lalr_lookaheads(*old_)});
    Strings names;
    for (const SymbolId rule : grammar_.nonterminals()) {
      if (is_stale[rule] != 0) names.push_back(grammar_.name(rule));
    }
    return names;
  }

  Strings renumbered_first_of(std::string_view rule) const {
    const TokenSet& first = old_->sets().first[symbol_named(old_->grammar(), rule)];
    Strings names;
    for (const SymbolId token : TokenRenumbering(old_->grammar(), grammar_, edit_)(first)) {
      names.push_back(grammar_.name(token));
    }
    return names;
  }

 private:
  SnapshotPtr old_;
  SnapshotPtr new_;
  const Grammar& grammar_ = new_->grammar();
  GrammarEdit edit_ =
      find_edit(old_->grammar(), old_->usefulness().useful, grammar_, new_->usefulness().useful);
  EarlierLr0 earlier_{old_->grammar(), lr0_automaton(*old_), edit_};
  RebuiltLr0 rebuilt_ = rebuild_lr0(grammar_, new_->usefulness(), earlier_);
};

TEST(GrammarEdit, SeesThroughNumbersThatHaveMoved) {
  const Reuse reuse("s: a 'x'; a: 'y' | 'z';", "s: 'z' b | a 'x'; b: 'w'; a: 'y' | 'z';");
  EXPECT_EQ(reuse.added_productions(), (Strings{"s → 'z' b", "b → 'w'"}));
  EXPECT_EQ(reuse.renumbered_first_of("a"), (Strings{"'z'", "'y'"}));
}

TEST(GrammarEdit, PairsMidRuleActionsByPlaceSinceTheirNamesMove) {
  const Reuse reuse("s: 'x' t; t: 'y' {} 'z';", "s: 'x' {} t; t: 'y' {} 'z';");
  EXPECT_EQ(reuse.added_productions(), (Strings{"$@1 → ε", "s → 'x' $@1 t"}));
}

TEST(GrammarEdit, ATokenThatIsGoneBecomesNoOtherToken) {
  const Reuse reuse("s: 'x' | 'y' | 'z';", "s: 'x' | 'z';");
  EXPECT_EQ(reuse.renumbered_first_of("s"), (Strings{"'x'", "'z'", "$accept"}));
}

TEST(GrammarEdit, PairsSymbolsWithNewNamesByPlace) {
  EXPECT_EQ(Reuse("s: a 'x'; a: fo;", "s: b 'x'; b: foo | 'y';").added_productions(),
            Strings{"b → 'y'"});
}

TEST(EarlierStates, OnlyThoseWithANewItemAreNew) {
  const Reuse reuse("s: 'a' e 'b' | 'c'; e: 'n' | '(' e ')';",
                    "s: 'a' e 'b' | 'c'; e: 'n' | '-' e | '(' e ')';");
  EXPECT_EQ(reuse.new_state_count(), 2U);
}

TEST(StaleRules, AreThoseThatTheEditCanReach) {
  constexpr std::string_view rest = "s: a e b; a: 'x' c; b: 'y'; c: 'z'; e: 'n' d; d: 'm'";
  EXPECT_EQ(Reuse(rest, concat(rest, "| 'k'")).stale_rules(), Strings{"d"});
  EXPECT_EQ(Reuse(rest, concat(rest, "; e: 'k'")).stale_rules(), (Strings{"a", "c", "e", "d"}));
}

TEST(LrBasis, OutlastsVersionsThatBuildTooLittleButKeepsNoSnapshotAlive) {
  SnapshotPtr first = snapshot_of("S -> a S | b\n");
  lalr_lookaheads(*first);
  const std::weak_ptr<const Snapshot> watched = first;
  const SnapshotPtr second = std::exchange(first, nullptr)->with_text("S -> a S | b | c\n");
  EXPECT_TRUE(watched.expired());
  ASSERT_NE(second->lr_basis(), nullptr);
  // This one gets as far as a check that is cancelled halfway.
  lr0_automaton(*second);
  EXPECT_EQ(second->with_text("S -> a\n")->with_text("S -> b b\n")->lr_basis(), second->lr_basis());
  lalr_lookaheads(*second);
  EXPECT_NE(second->with_text("S -> a\n")->lr_basis(), second->lr_basis());
}

}  // namespace
}  // namespace lookahead::test
