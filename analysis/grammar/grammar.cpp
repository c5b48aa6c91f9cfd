#include "analysis/grammar/grammar.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/strings.hpp"

namespace lookahead {

Grammar::Grammar(IdVector<SymbolId, Symbol> symbols, IdVector<ProductionId, Production> productions)
    : symbols_(std::move(symbols)), productions_(std::move(productions)) {
  while (role(id_at<SymbolId>(token_count_)) != Role::Accept) ++token_count_;
  const auto for_each_production = [&](const auto& add) {
    for (const ProductionId production : productions_.ids()) add(lhs(production), production);
  };
  const auto for_each_use = [&](const auto& add) {
    for (const ProductionId production : productions_.ids()) {
      const std::span<const SymbolId> body = rhs(production);
      for (std::uint32_t dot = 0; dot < body.size(); ++dot) add(body[dot], {production, dot});
    }
  };
  by_lhs_ = {symbols_.size(), for_each_production};
  uses_ = {symbols_.size(), for_each_use};
  for (const ProductionId production : productions_of(accept())) {
    starts_.push_back(rhs(production).last(2).front());
  }
}

bool Grammar::has_same_numbers(const Grammar& other) const {
  return productions_ == other.productions_ &&
         std::equal(symbols_.begin(), symbols_.end(), other.symbols_.begin(), other.symbols_.end(),
                    [](const Symbol& a, const Symbol& b) { return a.role == b.role; });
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
