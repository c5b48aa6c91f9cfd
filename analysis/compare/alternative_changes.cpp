#include "analysis/compare/alternative_changes.hpp"

#include <set>
#include <vector>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/derive/trace.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::diff {
namespace {

constexpr std::size_t max_quoted_production = 100;

/// The production's tokens, with a gap for each rule. Empty if it has no token.
std::vector<std::optional<std::uint32_t>> skeleton_of(const Matching& matching, Side side,
                                                      ProductionId production) {
  const Grammar& grammar = matching.grammar(side);
  std::vector<std::optional<std::uint32_t>> skeleton;
  for (const SymbolId symbol : grammar.rhs(production)) {
    skeleton.push_back(grammar.is_token(symbol) ? std::optional(matching.joint_id(side, symbol))
                                                : std::nullopt);
  }
  if (none_of(skeleton, [](const auto& each) { return each.has_value(); })) skeleton.clear();
  return skeleton;
}

}  // namespace

AlternativeChanges::AlternativeChanges(const Matching& matching) : matching_(matching) {
  std::map<std::vector<std::optional<std::uint32_t>>, BySide<std::vector<ProductionId>>>
      by_skeleton;
  for (const Side side : both_sides) {
    const Grammar& grammar = matching.grammar(side);
    for (const ProductionId production : grammar.productions()) {
      if (matching.twin[side][production] || grammar.role(grammar.lhs(production)) != Role::Rule)
        continue;
      by_skeleton[skeleton_of(matching, side, production)][side].push_back(production);
    }
  }
  std::map<BySide<SymbolId>, std::set<BySide<ProductionId>>> by_rules;
  for (const auto& [skeleton, like] : by_skeleton) {
    if (skeleton.empty() || like[Old].empty() || like[New].size() != 1) continue;
    for (const ProductionId before : like[Old]) {
      const BySide<SymbolId> rules{matching.grammar(Old).lhs(before),
                                   matching.grammar(New).lhs(like[New][0])};
      if (matching.partner[Old][rules[Old]] != rules[New])
        by_rules[rules].insert({before, like[New][0]});
    }
  }
  for (const auto& [rules, moves] : by_rules) {
    for (const BySide<ProductionId>& pair : moves) {
      for (const Side side : both_sides)
        moves_[side].emplace(pair[side], Move{pair, (*moves.begin())[Old], moves.size()});
    }
  }
}

GrammarChange AlternativeChanges::change_of_move(Move move) const {
  const auto [before, after] = move.productions;
  const std::string others = move.count > 1 ? concat(" and ", move.count - 1, " more") : "";
  const std::string_view rule = matching_.grammar(New).name(matching_.grammar(New).lhs(after));
  return {concat(quoted(Old, before), others, " moved to ", in_quotes(rule)), span_of(Old, before),
          span_of(New, after), concat("moved with ", index_of(move.first))};
}

std::string AlternativeChanges::quoted(Side side, ProductionId production) const {
  const Version& version = matching_[side];
  const Grammar& grammar = version.snapshot().grammar();
  const ProductionId written = version.written(production);
  const std::string text =
      concat("`", clip(name_production(grammar, written), max_quoted_production), "`");
  const SymbolId owner = version.snapshot().source_map().owner_of(grammar.lhs(written));
  return owner == grammar.lhs(written) ? text
                                       : concat(text, " of ", in_quotes(grammar.name(owner)));
}

Span AlternativeChanges::span_of(Side side, ProductionId production) const {
  return matching_[side].snapshot().source_map().span_of(matching_[side].written(production));
}

/// The changed production of the rule's partner that has most symbols in common with this one, if
/// this is also the one most like it.
std::optional<ProductionId> AlternativeChanges::counterpart(Side side,
                                                            ProductionId production) const {
  const auto closest = [&](Side from, ProductionId own) -> std::optional<ProductionId> {
    const Side other = opposite(from);
    const auto rule = matching_.partner[from][matching_.grammar(from).lhs(own)];
    if (!rule) return std::nullopt;
    std::multiset<std::uint32_t> symbols;
    for (const SymbolId symbol : matching_.grammar(from).rhs(own)) {
      symbols.insert(matching_.joint_id(from, symbol));
    }
    std::optional<ProductionId> best;
    std::ptrdiff_t best_score = 0;
    for (const ProductionId each : matching_.grammar(other).productions_of(*rule)) {
      if (matching_.twin[other][each]) continue;
      const std::span<const SymbolId> rhs = matching_.grammar(other).rhs(each);
      const std::ptrdiff_t shared = count_if(rhs, [&](SymbolId symbol) {
        return symbols.contains(matching_.joint_id(other, symbol));
      });
      const std::ptrdiff_t score = 3 * shared - std::ssize(rhs) - std::ssize(symbols);
      if (best && score <= best_score) continue;
      best = each;
      best_score = score;
    }
    return best_score >= -2 ? best : std::nullopt;
  };
  const std::optional<ProductionId> found = closest(side, production);
  return found && closest(opposite(side), *found) == production ? found : std::nullopt;
}

const GrammarChange& AlternativeChanges::change_of(Side side, ProductionId production) {
  const auto [known, is_new] = changes_.try_emplace({side, production});
  GrammarChange& change = known->second;
  if (!is_new) return change;
  if (has_moved(side, production)) return change = change_of_move(moves_[side].at(production));
  const Side other = opposite(side);
  set_span(change, side, span_of(side, production));
  const Rule* written_in =
      matching_[side].snapshot().source_map().rule_of(matching_[side].written(production));
  if (written_in->origin == RuleOrigin::Foreign)
    change.identity = concat(index_of(side), " ", index_of(production));
  if (const std::optional<ProductionId> like = counterpart(side, production)) {
    set_span(change, other, span_of(other, *like));
    change.description = concat(quoted(Old, side == Old ? production : *like), " became ",
                                quoted(New, side == New ? production : *like));
    return change;
  }
  change.description = concat(quoted(side, production), side == Old ? " is gone" : " is new");
  change.is_removal = side == Old;
  const auto rule = matching_.partner[side][matching_.grammar(side).lhs(production)];
  if (const auto written = rule ? matching_[other].written(*rule) : std::nullopt) {
    set_span(change, other, matching_[other].snapshot().source_map().span_of(*written));
  }
  return change;
}

GrammarChange AlternativeChanges::change_of_twins(Side side, ProductionId production,
                                                  std::string_view what) const {
  const ProductionId twin = *matching_.twin[side][production];
  GrammarChange change{concat(quoted(New, side == New ? production : twin), " ", what)};
  set_span(change, side, span_of(side, production));
  set_span(change, opposite(side), span_of(opposite(side), twin));
  return change;
}

}  // namespace lookahead::diff
