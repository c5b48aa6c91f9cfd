#include "analysis/lr/cell.hpp"

#include <algorithm>

#include "analysis/base/ranges.hpp"

namespace lookahead {
namespace {

bool reductions_disagree(const Precedence& precedence, SymbolId token, const Cell& cell) {
  if (cell.reductions.size() < 2) return false;
  const std::optional<Outcome> first = compare_precedence(precedence, cell.reductions[0], token);
  if (!first || first == Outcome::Reduce) return true;
  return any_of(cell.reductions, [&](ProductionId production) {
    return compare_precedence(precedence, production, token) != first;
  });
}

void drop_weaker_reductions(const Precedence& precedence, Cell& cell) {
  const auto level = [&](ProductionId production) -> std::optional<std::uint32_t> {
    const std::optional<RankId> rank = precedence.of_production[production];
    return rank ? std::optional(precedence.ranks[*rank].level) : std::nullopt;
  };
  std::optional<std::uint32_t> highest;
  for (const ProductionId production : cell.reductions) {
    highest = std::max(highest, level(production));
  }
  std::erase_if(cell.reductions, [&](ProductionId production) {
    return level(production) && level(production) < highest;
  });
}

}  // namespace

std::optional<Outcome> compare_precedence(const Precedence& precedence, ProductionId production,
                                          SymbolId token) {
  if (!precedence.of_production[production] || !precedence.of_token[token]) return std::nullopt;
  const Rank& reduce = precedence.ranks[*precedence.of_production[production]];
  const Rank& shift = precedence.ranks[*precedence.of_token[token]];
  if (reduce.level > shift.level) return Outcome::Reduce;
  if (reduce.level < shift.level) return Outcome::Shift;
  if (shift.associativity == Associativity::Left) return Outcome::Reduce;
  if (shift.associativity == Associativity::Right) return Outcome::Shift;
  if (shift.associativity == Associativity::NonAssociative) return Outcome::Error;
  return std::nullopt;
}

std::vector<Ruling> apply_precedence(const Precedence& precedence, SymbolId token, Cell& cell) {
  std::vector<Ruling> rulings;
  const LrTraits& traits = precedence.traits;
  if (traits.reductions_yield_together && reductions_disagree(precedence, token, cell))
    return rulings;
  // Once a reduction has beaten the shift, the later ones have nothing to be compared with.
  std::size_t kept = 0;
  for (const ProductionId production : cell.reductions) {
    const std::optional<Outcome> outcome =
        cell.shift ? compare_precedence(precedence, production, token) : std::nullopt;
    if (outcome) rulings.push_back({production, *outcome});
    if (outcome == Outcome::Reduce || outcome == Outcome::Error) cell.shift.reset();
    if (outcome == Outcome::Error) cell.is_error = true;
    if (!outcome || outcome == Outcome::Reduce) cell.reductions[kept++] = production;
  }
  cell.reductions.resize(kept);
  if (traits.reductions_yield_together && cell.is_error) cell.reductions.clear();
  if (traits.ranks_reductions) drop_weaker_reductions(precedence, cell);
  return rulings;
}

}  // namespace lookahead
