#include "analysis/compare/matching.hpp"

#include "analysis/base/ranges.hpp"

namespace lookahead::diff {
namespace {

std::vector<SymbolId> compared_starts(const Matching& matching, Side side) {
  const auto is_shared = [&](Side own, SymbolId start) {
    const std::optional<SymbolId> partner = matching.partner[own][start];
    return partner && contains(matching[opposite(own)].starts(), *partner);
  };
  const std::span<const SymbolId> all = matching[side].starts();
  std::vector<SymbolId> starts(all.begin(), all.end());
  if (!matching[side].snapshot().plain_document().starts.empty()) return starts;
  std::erase_if(starts, [&](SymbolId start) { return !is_shared(side, start); });
  const Side other = opposite(side);
  if (starts.empty() ||
      (!is_shared(side, all[0]) && !is_shared(other, matching[other].starts()[0]))) {
    starts.insert(starts.begin(), all[0]);
  }
  return starts;
}

}  // namespace

Matching::Matching(const Version& old_version, const Version& new_version, const Cancellation& stop)
    : versions{&old_version, &new_version} {
  for (const Side side : both_sides) {
    partner[side].resize(grammar(side).symbol_count());
    twin[side].resize(grammar(side).production_count());
  }
  match_tokens(*this, stop);
  match_rules(*this, stop);
  for (const Side side : both_sides) {
    starts[side] = compared_starts(*this, side);
    changed[side] = versions[side]->useful_productions();
    std::erase_if(changed[side], [&](ProductionId each) { return twin[side][each].has_value(); });
  }
}

std::uint32_t Matching::joint_id(Side side, SymbolId symbol) const {
  if (side == Old) return index_of(symbol);
  const std::optional<SymbolId> old_symbol = partner[New][symbol];
  return old_symbol ? index_of(*old_symbol) : grammar(Old).symbol_count() + index_of(symbol);
}

std::uint32_t Matching::joint_id(Side side, ProductionId production) const {
  if (side == Old) return index_of(production);
  const std::optional<ProductionId> old_production = twin[New][production];
  return old_production ? index_of(*old_production)
                        : grammar(Old).production_count() + index_of(production);
}

TokenString Matching::translate(Side from, const TokenString& tokens) const {
  TokenString translated;
  translated.reserve(tokens.size());
  for (const SymbolId token : tokens) {
    if (!partner[from][token]) break;
    translated.push_back(*partner[from][token]);
  }
  return translated;
}

std::vector<SymbolId> Matching::opposite_starts(Side side, SymbolId start) const {
  const std::span<const SymbolId> others = starts[opposite(side)];
  const std::optional<SymbolId> own = partner[side][start];
  if (own && contains(others, *own)) return {*own};
  return {others.begin(), others.end()};
}

}  // namespace lookahead::diff
