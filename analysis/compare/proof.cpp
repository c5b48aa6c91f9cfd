// Proves that two versions accept the same inputs, by induction on the parse tree.
//
// The claim is made for calls: a rule in an LR state of the old parser reads the same tokens,
// before the same next token, as its partner does in a state of the new one. To show that for one
// call, the claim is assumed for the calls inside it, which go on a work list. So both tables are
// walked in step from their start states, a rule at a time.
//
// Productions that both rules have are walked side by side, and must meet the same bans. The others
// are compared as finite automata over tokens and calls (body_automaton.hpp), in which rules
// without a partner are written out. That covers inlining, extracting and left factoring. If it
// fails:
//
//   1. The call at the place where the automata part is written out too, as after inlining one use.
//   2. The whole rule is compared, with its own recursion as a loop, as after turning a list round.
//   3. The rule is written out wherever it is used, and the walk starts again.
//
// Calls have the same spans in both trees, so only what is written out can be regrouped. A step is
// refused if it writes out, on both sides, something that grouping.hpp would look at.

#include "analysis/compare/proof.hpp"

#include <array>
#include <set>
#include <unordered_set>
#include <utility>

#include "analysis/base/digraph.hpp"
#include "analysis/base/hash.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/compare/body_inclusion.hpp"
#include "analysis/lexical/token_text.hpp"

namespace lookahead::diff {
namespace {

constexpr std::size_t max_unfoldings = 200;
/// No more is spent on the unfoldings of one comparison, so that other ways get their turn.
constexpr std::uint64_t unfolding_steps = 1'000'000;

/// An old rule or production, with a state of each parser.
using WalkKey = std::array<std::uint32_t, 3>;

WalkKey walk_key(auto id, BySide<StateId> states) {
  return {index_of(id), index_of(states[Old]), index_of(states[New])};
}

/// What walking the twins of one call has found. It counts only if the others are compared apart.
struct WalkedTwins {
  std::vector<Call> calls;
  std::vector<WalkKey> rests;
};

/// Whether nothing but the end of input can follow a token that stands for it.
bool has_ends_only_last(const Version& version) {
  const Grammar& grammar = version.grammar();
  for (const SymbolId end : grammar.tokens()) {
    if (!is_end_token(grammar, end)) continue;
    for (const Item use : grammar.uses_of(end)) {
      const std::span<const SymbolId> rest = grammar.after_dot(use).subspan(1);
      TokenSet next = version.sets().first_of(rest);
      if (version.sets().all_nullable(rest) && grammar.lhs(use.production) != grammar.accept()) {
        next.merge(version.sets().follow[grammar.lhs(use.production)]);
      }
      for (const SymbolId token : next) {
        if (!is_end_token(grammar, token)) return false;
      }
    }
  }
  return true;
}

/// A rule's number is higher than those of the rules that it can begin with.
std::vector<std::uint32_t> left_corner_order(const Grammar& grammar) {
  std::vector<Edge> edges;
  for (const ProductionId production : grammar.productions()) {
    const std::span<const SymbolId> rhs = grammar.rhs(production);
    if (!rhs.empty()) edges.push_back({index_of(grammar.lhs(production)), index_of(rhs[0])});
  }
  return strong_components(Digraph(grammar.symbol_count(), edges)).of_node;
}

IdVector<ProductionId, bool> free_of_calls_and_bans(const Version& version) {
  const Grammar& grammar = version.grammar();
  IdVector<ProductionId, bool> is_free = version.usefulness().useful;
  TokenSet lost_shifts;
  for (const auto [state, token] : version.contested_cells()) {
    if (!version.after(state, token)) lost_shifts.insert(token);
    for (const ProductionId each : version.table()->automaton().states[state].reductions) {
      if (!version.banned(state, each).empty()) is_free[each] = false;
    }
  }
  for (const ProductionId production : grammar.productions()) {
    for (const SymbolId symbol : grammar.rhs(production)) {
      if (!grammar.is_token(symbol) || lost_shifts.contains(symbol)) is_free[production] = false;
    }
  }
  return is_free;
}

class Prover {
 public:
  Prover(const Matching& matching, const Grouping& grouping, std::span<const Side> covered,
         Budget& budget)
      : matching_(matching),
        grouping_(grouping),
        covered_(covered),
        budget_(budget),
        is_given_up_(matching.grammar(Old).symbol_count()),
        height_(left_corner_order(matching.grammar(Old))) {
    find_productions_to_walk();
  }

  std::optional<Proof> run(std::size_t max_walks) {
    for (std::size_t walk = 1;; ++walk) {
      seen_.clear();
      walked_rests_.clear();
      proof_ = {};
      if (!compare_inputs()) return std::nullopt;
      std::set<SymbolId> failed;
      while (!pending_.empty() && !budget_.exhausted()) {
        const Call call = pending_.back();
        pending_.pop_back();
        if (failed.contains(call.old_rule) || compare_call(call)) continue;
        if (walk == max_walks) return std::nullopt;
        failed.insert(call.old_rule);
      }
      if (budget_.exhausted()) return std::nullopt;
      if (failed.empty()) return proof_;
      // Only a rule that embeds itself is still called once it has been given up.
      if (all_of(failed, [&](SymbolId rule) -> bool { return is_given_up_[rule]; })) {
        return std::nullopt;
      }
      for (const SymbolId rule : failed) is_given_up_[rule] = true;
    }
  }

 private:
  using MakeBody = std::function<std::optional<BodyAutomaton>(const BodySetting&)>;

  /// Most productions of a large grammar are keywords, which need no walk in any state.
  void find_productions_to_walk() {
    const BySide<IdVector<ProductionId, bool>> is_free{free_of_calls_and_bans(matching_[Old]),
                                                       free_of_calls_and_bans(matching_[New])};
    for (const Side side : both_sides) {
      const Grammar& grammar = matching_.grammar(side);
      to_walk_[side].resize(grammar.symbol_count());
      for (const ProductionId production : grammar.productions()) {
        const std::optional<ProductionId> twin = matching_.twin[side][production];
        if (twin && (side == New || (is_free[Old][production] && is_free[New][*twin]))) continue;
        to_walk_[side][grammar.lhs(production)].push_back(production);
      }
    }
  }

  void assume(const std::vector<Call>& calls) {
    for (const Call& call : calls) {
      if (seen_.insert(walk_key(call.old_rule, call.states)).second) pending_.push_back(call);
    }
  }

  void assume(const WalkedTwins& walked) {
    assume(walked.calls);
    walked_rests_.insert(walked.rests.begin(), walked.rests.end());
  }

  bool compare_inputs() {
    std::set<BySide<std::vector<SymbolId>>> pairs;
    for (const Side side : covered_) {
      for (const SymbolId start : matching_.starts[side]) {
        BySide<std::vector<SymbolId>> starts;
        starts[side] = {start};
        starts[opposite(side)] = matching_.opposite_starts(side, start);
        pairs.insert(std::move(starts));
      }
    }
    return all_of(pairs, [&](const BySide<std::vector<SymbolId>>& starts) {
      return compare_bodies([&](const BodySetting& setting) {
        return automaton_of_input(setting, starts[setting.side]);
      });
    });
  }

  bool compare_call(const Call& call) {
    const BySide<SymbolId> rules{call.old_rule, *matching_.partner[Old][call.old_rule]};
    BySide<std::vector<ProductionId>> unpaired;
    WalkedTwins inner;
    budget_.spend();
    for (const Side side : both_sides) {
      for (const ProductionId production : to_walk_[side][rules[side]]) {
        const std::optional<ProductionId> twin = matching_.twin[side][production];
        if (twin && walk_twins(call.states, {production, *twin}, inner)) continue;
        unpaired[side].push_back(production);
        if (twin) unpaired[New].push_back(*twin);
      }
    }
    if (all_of(covered_, [&](Side side) { return unpaired[side].empty(); })) {
      assume(inner);
      return true;
    }
    proof_.reshaped.insert(call.old_rule);
    proof_.written_out.insert(call.old_rule);
    if (compare_bodies([&](const BodySetting& setting) {
          return automaton_of_productions(setting, call.states[setting.side],
                                          unpaired[setting.side]);
        })) {
      assume(inner);
      return true;
    }
    return compare_bodies([&](const BodySetting& setting) {
      return automaton_of_rule(setting, call.states[setting.side], rules[setting.side]);
    });
  }

  /// After their first symbol, the twins of many calls are in the same states.
  std::optional<WalkKey> rest_of(BySide<StateId> states, BySide<ProductionId> twins) const {
    for (const Side side : both_sides) {
      const std::span<const SymbolId> rhs = matching_.grammar(side).rhs(twins[side]);
      const auto next = rhs.empty() ? std::nullopt : matching_[side].after(states[side], rhs[0]);
      if (!next) return std::nullopt;
      states[side] = *next;
    }
    return walk_key(twins[Old], states);
  }

  /// Whether the twins are banned alike. If so, adds the calls in them.
  bool walk_twins(BySide<StateId> states, BySide<ProductionId> twins, WalkedTwins& walked) {
    const std::span<const SymbolId> rhs = matching_.grammar(Old).rhs(twins[Old]);
    const auto add_call = [&](SymbolId symbol, BySide<StateId> from) {
      if (!matching_.grammar(Old).is_token(symbol)) walked.calls.push_back({symbol, from});
    };
    budget_.spend();
    const std::optional<WalkKey> rest = rest_of(states, twins);
    if (rest && walked_rests_.contains(*rest)) {
      add_call(rhs[0], states);
      return true;
    }
    budget_.spend(rhs.size());
    BySide<bool> is_open{};
    for (const Side side : both_sides) {
      is_open[side] = matching_[side].walk(states[side], twins[side], walked_[side]);
    }
    if (none_of(covered_, [&](Side side) { return is_open[side]; })) return true;
    if (!is_open[Old] || !is_open[New]) return false;
    for (const Side side : covered_) {
      const Side other = opposite(side);
      const StateId end = walked_[side].back();
      for (const SymbolId token : matching_[other].banned(walked_[other].back(), twins[other])) {
        const std::optional<SymbolId> own = matching_.partner[other][token];
        if (own && !matching_[side].banned(end, twins[side]).contains(*own) &&
            matching_[side].lookaheads(end, twins[side]).contains(*own)) {
          return false;
        }
      }
    }
    if (any_of(rhs, [&](SymbolId symbol) -> bool { return is_given_up_[symbol]; })) return false;
    for (std::size_t at = 0; at < rhs.size(); ++at) {
      add_call(rhs[at], {walked_[Old][at], walked_[New][at]});
    }
    if (rest) walked.rests.push_back(*rest);
    return true;
  }

  bool may_regroup(const BySide<BodyAutomaton>& bodies) const {
    if (!has_tables_ || covered_.size() < 2) return false;
    const auto& [before, after] = bodies;
    return (before.hides_operator && after.hides_operator) ||
           ((before.hides_matched_rule || after.hides_matched_rule) && before.hides_ban_on_twin &&
            after.hides_ban_on_twin);
  }

  SymbolId old_rule_of(Side side, SymbolId rule) const {
    return side == Old ? rule : *matching_.partner[New][rule];
  }

  std::optional<BySide<BodyAutomaton>> make_bodies(const MakeBody& make_body,
                                                   const std::set<Suspect>& unfolded) {
    BySide<BodyAutomaton> bodies;
    for (const Side side : both_sides) {
      const auto is_written_out = [&](SymbolId rule, UseKey use) {
        const SymbolId old_rule = old_rule_of(side, rule);
        const bool is_helper = matching_.grammar(Old).is_helper(old_rule) ||
                               matching_.grammar(New).is_helper(*matching_.partner[Old][old_rule]);
        const bool is_out =
            is_helper || is_given_up_[old_rule] || unfolded.contains({side, rule, use});
        if (is_out) proof_.written_out.insert(old_rule);
        return is_out;
      };
      auto body = make_body({matching_, grouping_, side, is_written_out, skips_ends_, budget_});
      if (!body) return std::nullopt;
      bodies[side] = std::move(*body);
    }
    return bodies;
  }

  /// Adds the outermost suspects, as writing them out may bring the others to light on both sides.
  bool unfold(std::vector<Suspect> suspects, std::set<Suspect>& unfolded) const {
    std::erase_if(suspects, [&](const Suspect& each) { return unfolded.contains(each); });
    const auto height_of = [&](const Suspect& each) {
      return height_[index_of(old_rule_of(each.side, each.rule))];
    };
    std::uint32_t highest = 0;
    for (const Suspect& each : suspects) highest = std::max(highest, height_of(each));
    for (const Suspect& each : suspects) {
      if (height_of(each) == highest) unfolded.insert(each);
    }
    return !suspects.empty();
  }

  /// Writes out more and more calls until the automata agree.
  bool compare_bodies(const MakeBody& make_body) {
    std::set<Suspect> unfolded;
    const std::uint64_t last_step = budget_.spent() + unfolding_steps;
    for (std::size_t round = 0; round <= max_unfoldings && budget_.spent() < last_step; ++round) {
      const std::optional<BySide<BodyAutomaton>> bodies = make_bodies(make_body, unfolded);
      if (!bodies || may_regroup(*bodies)) return false;
      Inclusion all{.holds = true};
      for (std::size_t at = 0; at < covered_.size() && all.holds; ++at) {
        Inclusion inclusion = check_inclusion(matching_, *bodies, covered_[at], budget_);
        append(inclusion.calls, all.calls);
        all = std::move(inclusion);
      }
      if (all.holds) {
        assume(all.calls);
        return true;
      }
      if (!unfold(std::move(all.suspects), unfolded)) return false;
    }
    return false;
  }

  const Matching& matching_;
  const Grouping& grouping_;
  std::span<const Side> covered_;
  Budget& budget_;
  const bool has_tables_ = matching_[Old].table() != nullptr;
  const bool skips_ends_ =
      !has_tables_ && has_ends_only_last(matching_[Old]) && has_ends_only_last(matching_[New]);
  IdVector<SymbolId, bool> is_given_up_;  ///< By old rule.
  std::vector<std::uint32_t> height_;
  /// By rule. A pair of twins is listed on the old side only.
  BySide<IdVector<SymbolId, std::vector<ProductionId>>> to_walk_;
  std::unordered_set<WalkKey, SequenceHash> seen_;
  std::unordered_set<WalkKey, SequenceHash> walked_rests_;
  std::vector<Call> pending_;
  Proof proof_;
  BySide<std::vector<StateId>> walked_;  ///< A member, to spare allocations.
};

}  // namespace

std::optional<Proof> prove_covered(const Matching& matching, const Grouping& grouping,
                                   std::span<const Side> covered, std::size_t max_walks,
                                   Budget& budget) {
  return Prover(matching, grouping, covered, budget).run(max_walks);
}

}  // namespace lookahead::diff
