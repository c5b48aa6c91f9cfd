#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>

#include "analysis/compare/comparison.hpp"
#include "analysis/compare/matching.hpp"

namespace lookahead::diff {

inline void set_span(GrammarChange& change, Side side, Span span) {
  (side == Old ? change.old_span : change.new_span) = span;
}

/// Says what became of the productions that have no twin: each is new, gone, changed or moved.
class AlternativeChanges {
 public:
  explicit AlternativeChanges(const Matching& matching);

  /// All that moved between the same two rules are one change.
  const GrammarChange& change_of(Side side, ProductionId production);
  /// For a production that has a twin. `what` ends a sentence about it.
  GrammarChange change_of_twins(Side side, ProductionId production, std::string_view what) const;
  /// Whether another rule of the other side has a changed production with its tokens.
  bool has_moved(Side side, ProductionId production) const {
    return moves_[side].contains(production);
  }

 private:
  struct Move {
    BySide<ProductionId> productions;
    ProductionId first;  ///< Of the old ones that moved between the same two rules.
    std::size_t count;   ///< Of those.
  };

  GrammarChange change_of_move(Move move) const;
  std::optional<ProductionId> counterpart(Side side, ProductionId production) const;
  std::string quoted(Side side, ProductionId production) const;
  Span span_of(Side side, ProductionId production) const;

  const Matching& matching_;
  BySide<std::map<ProductionId, Move>> moves_;
  std::map<std::pair<Side, ProductionId>, GrammarChange> changes_;
};

}  // namespace lookahead::diff
