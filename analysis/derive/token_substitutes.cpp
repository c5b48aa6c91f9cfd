// A generated table is compressed: a state's most frequent reduction is its default, and has no
// cells. The substitutes are tried before that default. So given
//
//   %fallback ID KEY.
//   s ::= a KEY.   s ::= X ID Y.   a ::= X.
//
// the parser takes the KEY of `X KEY` for an ID, although it could reduce `a` and shift it.

#include "analysis/derive/token_substitutes.hpp"

#include "analysis/base/ranges.hpp"

namespace lookahead {
namespace {

/// A state that shifts the wildcard has none.
std::optional<ProductionId> default_reduction(const ParseTable& table, StateId state,
                                              std::optional<SymbolId> wildcard) {
  if (wildcard && table.target(state, *wildcard)) return std::nullopt;
  std::optional<ProductionId> best;
  std::size_t max_tokens = 0;
  const Grammar& grammar = table.grammar();
  for (const ProductionId production : table.automaton().states[state].reductions) {
    const std::size_t tokens = table.reduce_on(state, production).size();
    if (tokens <= max_tokens || contains(grammar.starts(), grammar.lhs(production))) continue;
    max_tokens = tokens;
    best = production;
  }
  return best;
}

}  // namespace

SymbolId TokenSubstitutes::acting_for(const ParseTable& table, StateId state,
                                      SymbolId token) const {
  if (token == end_of_input || (!wildcard && !fallbacks.contains(token))) return token;
  const std::optional<ProductionId> by_default = default_reduction(table, state, wildcard);
  const auto has_cell = [&](SymbolId each) {
    const Cell cell = table.cell(state, each);
    return cell.is_error || cell.shift ||
           (cell.size() > 0 && cell.reductions.front() != by_default);
  };
  std::vector<SymbolId> tried{token};
  // Fallbacks can form a cycle.
  while (fallbacks.contains(tried.back()) && !contains(tried, fallbacks.at(tried.back())))
    tried.push_back(fallbacks.at(tried.back()));
  if (wildcard) tried.push_back(*wildcard);
  if (const SymbolId* found = find_first(tried, has_cell)) return *found;
  const SymbolId* reducing =
      find_first(tried, [&](SymbolId each) { return table.cell(state, each).size() > 0; });
  return reducing != nullptr ? *reducing : token;
}

}  // namespace lookahead
