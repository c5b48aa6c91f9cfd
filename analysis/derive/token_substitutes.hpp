#pragma once

#include <map>
#include <optional>

#include "analysis/lr/parse_table.hpp"

namespace lookahead {

/// The tokens that a parser tries in place of one for which a state has no action, as with Lemon's
/// `%fallback` and `%wildcard`.
struct TokenSubstitutes {
  std::map<SymbolId, SymbolId> fallbacks;
  std::optional<SymbolId> wildcard;  ///< It stands in for any token but the end of input.

  bool empty() const { return fallbacks.empty() && !wildcard; }
  /// The token whose action the state takes when `token` is next.
  SymbolId acting_for(const ParseTable& table, StateId state, SymbolId token) const;
};

}  // namespace lookahead
