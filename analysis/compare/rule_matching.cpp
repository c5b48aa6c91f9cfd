// Pairs the rules of two grammars, by name where that fits, and else by structure.
//
// Structure is told by colour refinement, as in the minimisation of a DFA. All rules start with one
// colour, and in each round a rule's colour becomes a hash of its productions over the last round's
// colours. Rules that keep one colour to the end are copies of each other under other names. Where
// an edit has told them apart, two more clues are left: they stand at the same place in rules that
// are paired, or they alone shared a colour in some earlier round.

#include <map>
#include <unordered_map>
#include <unordered_set>

#include "analysis/base/hash.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/compare/matching.hpp"

namespace lookahead::diff {
namespace {

constexpr std::size_t max_colour_rounds = 16;

using Colours = BySide<IdVector<SymbolId, std::uint64_t>>;

class RuleMatcher {
 public:
  RuleMatcher(Matching& matching, const Cancellation& stop) : matching_(matching), stop_(stop) {}

  void run() {
    refine_colours();
    const BySide<SymbolId> starts{matching_[Old].starts()[0], matching_[New].starts()[0]};
    // If the grammars are copies, names may have been swapped, so they count only where they fit.
    const bool are_copies = have_one_colour(starts[Old], starts[New]);
    pair_by_name(are_copies);
    if (is_alone(Old, starts[Old]) && is_alone(New, starts[New])) pair(starts[Old], starts[New]);
    align_pending();
    if (are_copies) pair_by_name(false);
    for (std::size_t round = rounds_.size(); round-- > 1;) {
      pair_unique([&](Side side, SymbolId rule) { return rounds_[round][side][rule]; });
      align_pending();
    }
    find_twins();
  }

 private:
  bool is_alone(Side side, SymbolId symbol) const {
    const Grammar& grammar = matching_.grammar(side);
    return !grammar.is_token(symbol) && symbol != grammar.accept() &&
           !matching_.partner[side][symbol];
  }

  bool have_one_colour(SymbolId old_rule, SymbolId new_rule) const {
    return rounds_.back()[Old][old_rule] == rounds_.back()[New][new_rule];
  }

  void pair(SymbolId old_rule, SymbolId new_rule) {
    matching_.pair(old_rule, new_rule);
    pending_.push_back(old_rule);
  }

  void refine_colours() {
    Colours colours;
    for (const Side side : both_sides) {
      for (const SymbolId symbol : matching_.grammar(side).symbols()) {
        const bool is_token = matching_.grammar(side).is_token(symbol);
        colours[side].push_back(is_token ? mix_hash(1, matching_.joint_id(side, symbol)) : 0);
      }
    }
    rounds_.push_back(colours);
    for (std::size_t count = 0; rounds_.size() <= max_colour_rounds;) {
      stop_.check();
      std::unordered_set<std::uint64_t> distinct;
      for (const Side side : both_sides) {
        for (const SymbolId rule : matching_.grammar(side).nonterminals()) {
          distinct.insert(colours[side][rule] = next_colour(side, rule));
        }
      }
      rounds_.push_back(colours);
      if (std::exchange(count, distinct.size()) == distinct.size()) break;
    }
  }

  /// A sum, so that the order of the productions does not count.
  std::uint64_t next_colour(Side side, SymbolId rule) const {
    const Grammar& grammar = matching_.grammar(side);
    std::uint64_t sum = 0;
    for (const ProductionId production : grammar.productions_of(rule)) {
      std::uint64_t hash = 2;
      for (const SymbolId symbol : grammar.rhs(production)) {
        hash = mix_hash(mix_hash(hash, 0), rounds_.back()[side][symbol]);
      }
      sum += mix_hash(hash, 3);
    }
    return sum;
  }

  void pair_by_name(bool needs_one_colour) {
    std::unordered_map<std::string_view, SymbolId> new_rules;
    for (const SymbolId rule : matching_.grammar(New).nonterminals()) {
      if (matching_.grammar(New).role(rule) != Role::Rule || !is_alone(New, rule)) continue;
      new_rules.emplace(bare_name(New, rule), rule);
    }
    for (const SymbolId rule : matching_.grammar(Old).nonterminals()) {
      if (matching_.grammar(Old).role(rule) != Role::Rule || !is_alone(Old, rule)) continue;
      const auto same = new_rules.find(bare_name(Old, rule));
      if (same == new_rules.end() || !is_alone(New, same->second)) continue;
      if (!needs_one_colour || have_one_colour(rule, same->second)) pair(rule, same->second);
    }
  }

  std::string_view bare_name(Side side, SymbolId rule) const {
    const std::string_view name = matching_.grammar(side).name(rule);
    return name.starts_with('<') && name.ends_with('>') ? name.substr(1, name.size() - 2) : name;
  }

  /// Helpers are paired only by where they stand.
  void pair_unique(const auto& key_of) {
    std::map<std::uint64_t, BySide<std::vector<SymbolId>>> by_key;
    for (const Side side : both_sides) {
      for (const SymbolId rule : matching_.grammar(side).nonterminals()) {
        if (matching_.grammar(side).role(rule) != Role::Rule || !is_alone(side, rule)) continue;
        by_key[key_of(side, rule)][side].push_back(rule);
      }
    }
    for (const auto& [key, rules] : by_key) {
      if (rules[Old].size() == 1 && rules[New].size() == 1) pair(rules[Old][0], rules[New][0]);
    }
  }

  /// Calls `visit` for the productions of a rule and its partner that have one key, in their order.
  void for_each_like_pair(SymbolId old_rule, const auto& key_of_symbol, const auto& visit) const {
    const BySide<SymbolId> rules{old_rule, *matching_.partner[Old][old_rule]};
    std::map<std::vector<std::uint64_t>, BySide<std::vector<ProductionId>>> by_key;
    for (const Side side : both_sides) {
      for (const ProductionId production : matching_.grammar(side).productions_of(rules[side])) {
        std::vector<std::uint64_t> key;
        for (const SymbolId symbol : matching_.grammar(side).rhs(production)) {
          key.push_back(key_of_symbol(side, symbol));
        }
        by_key[std::move(key)][side].push_back(production);
      }
    }
    for (const auto& [key, like] : by_key) {
      for (std::size_t at = 0; at < like[Old].size() && at < like[New].size(); ++at) {
        visit(like[Old][at], like[New][at]);
      }
    }
  }

  void align(SymbolId old_rule, const auto& key_of_lone_rule) {
    const auto key_of = [&](Side side, SymbolId symbol) -> std::uint64_t {
      return is_alone(side, symbol) ? key_of_lone_rule(side, symbol)
                                    : matching_.joint_id(side, symbol);
    };
    for_each_like_pair(old_rule, key_of, [&](ProductionId before, ProductionId after) {
      const auto old_rhs = matching_.grammar(Old).rhs(before);
      const auto new_rhs = matching_.grammar(New).rhs(after);
      for (std::size_t at = 0; at < old_rhs.size(); ++at) {
        if (is_alone(Old, old_rhs[at]) && is_alone(New, new_rhs[at]))
          pair(old_rhs[at], new_rhs[at]);
      }
    });
  }

  bool uses_lone_rule(SymbolId old_rule) const {
    return any_of(matching_.grammar(Old).productions_of(old_rule), [&](ProductionId production) {
      return any_of(matching_.grammar(Old).rhs(production),
                    [&](SymbolId symbol) { return is_alone(Old, symbol); });
    });
  }

  /// Pairs the rules that stand at one place in paired rules: the most alike first.
  void align_pending() {
    while (!pending_.empty()) {
      stop_.check();
      const SymbolId rule = pending_.back();
      pending_.pop_back();
      for (std::size_t round = rounds_.size(); round-- > 0 && uses_lone_rule(rule);) {
        align(rule, [&](Side side, SymbolId lone) {
          const bool is_action = matching_.grammar(side).role(lone) == Role::MidRule;
          return mix_hash(rounds_[round][side][lone], is_action ? 4 : 5);
        });
      }
    }
  }

  void find_twins() {
    const auto key_of = [&](Side side, SymbolId symbol) {
      return matching_.joint_id(side, symbol);
    };
    for (const SymbolId rule : matching_.grammar(Old).nonterminals()) {
      if (!matching_.partner[Old][rule]) continue;
      for_each_like_pair(rule, key_of, [&](ProductionId before, ProductionId after) {
        matching_.twin[Old][before] = after;
        matching_.twin[New][after] = before;
      });
    }
  }

  Matching& matching_;
  const Cancellation& stop_;
  std::vector<Colours> rounds_;
  std::vector<SymbolId> pending_;  ///< Old rules whose productions have not been aligned.
};

}  // namespace

void match_rules(Matching& matching, const Cancellation& stop) {
  RuleMatcher(matching, stop).run();
}

}  // namespace lookahead::diff
