#include "analysis/grammar/grammar.hpp"

#include <utility>

#include "analysis/base/strings.hpp"

namespace lookahead {

Grammar::Grammar(IdVector<SymbolId, Symbol> symbols, IdVector<ProductionId, Production> productions)
    : symbols_(std::move(symbols)),
      productions_(std::move(productions)),
      by_lhs_(symbols_.size()),
      uses_(symbols_.size()) {
  while (role(id_at<SymbolId>(token_count_)) != Role::Accept) ++token_count_;
  for (const ProductionId production : productions_.ids()) {
    const std::span<const SymbolId> body = rhs(production);
    by_lhs_[lhs(production)].push_back(production);
    for (std::uint32_t dot = 0; dot < body.size(); ++dot) {
      uses_[body[dot]].push_back({production, dot});
    }
    if (lhs(production) == accept()) starts_.push_back(body[body.size() - 2]);
  }
}

std::optional<SymbolId> Grammar::find(std::string_view name) const {
  for (const std::string& spelling : {concat(name), concat("<", name, ">")}) {
    // Backwards, so that a rule wins over a token and a written `$` over the end of input.
    for (std::size_t index = symbols_.size(); index-- > 0;) {
      const auto symbol = id_at<SymbolId>(index);
      if (symbols_[symbol].name == spelling && !is_helper(symbol)) return symbol;
    }
  }
  return std::nullopt;
}

}  // namespace lookahead
