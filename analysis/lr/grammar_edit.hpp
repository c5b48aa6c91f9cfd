#pragma once

#include <vector>

#include "analysis/grammar/sets.hpp"
#include "analysis/lr/id_match.hpp"

namespace lookahead {

/// What an edit did to the useful productions of a grammar.
struct GrammarEdit {
  /// A token is paired only with a token.
  IdMatch<SymbolId> symbols;
  /// Paired productions are equal under `symbols`, and in the same order in both versions.
  IdMatch<ProductionId> productions;
  /// The present symbols with which an added or a removed production begins.
  IdVector<SymbolId, char> begins_changed_production;
};

GrammarEdit find_edit(const Grammar& earlier, const IdVector<ProductionId, bool>& earlier_useful,
                      const Grammar& grammar, const IdVector<ProductionId, bool>& useful);

/// Gives sets of earlier tokens their present numbers.
class TokenRenumbering {
 public:
  TokenRenumbering(const Grammar& earlier, const Grammar& grammar, const GrammarEdit& edit);

  /// A token that is gone becomes `$accept`, which is no token, so the set equals no present one.
  TokenSet operator()(const TokenSet& earlier) const;

 private:
  /// An edit moves long runs of tokens by the same distance, so whole words can be shifted.
  struct Run {
    SymbolId earlier;
    SymbolId present;
    std::size_t count;
  };

  std::vector<Run> runs_;
};

}  // namespace lookahead
