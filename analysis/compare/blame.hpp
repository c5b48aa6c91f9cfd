#pragma once

#include <map>
#include <optional>
#include <string>

#include "analysis/compare/alternative_changes.hpp"

namespace lookahead::diff {

/// Finds the change that a witness is due to.
class Blame {
 public:
  explicit Blame(const Matching& matching);

  /// `side` accepts the tokens, and the other side rejects them or reads them in another way.
  GrammarChange change_for(Side side, const TokenString& tokens, const BySide<Reading>& readings);

 private:
  /// A cell in which a parser leaves the other one's tree.
  struct Departure {
    ContestedCell cell;
    ProductionId reduction;
  };

  std::optional<ProductionId> changed_production(Side side, const BySide<Reading>& readings) const;
  std::optional<Departure> find_departure(Side side, const TokenString& tokens,
                                          const Reading& reading) const;
  GrammarChange change_in_cell(Side side, Departure departure);
  std::optional<GrammarChange> change_of_ranks(Side side, ProductionId reduction,
                                               SymbolId next) const;
  std::optional<GrammarChange> changed_rank_among(Side side, const TokenString& tokens,
                                                  const BySide<Reading>& readings) const;
  std::optional<GrammarChange> change_of_rank(Side side, const std::string& name) const;

  const Matching& matching_;
  AlternativeChanges alternatives_;
  BySide<std::map<std::string, Rank>> ranks_;  ///< By a name that both sides share.
  std::map<std::string, bool> has_moved_;
};

}  // namespace lookahead::diff
