// Whether two trees of one input nest differently in a way that a user would see.
//
// If both trees use only productions that both versions have, any difference in their spans counts:
// the parser has made another choice. Otherwise an edit may have inlined, extracted or factored
// rules, which moves spans and means nothing. Then only *operator rules* count: those that are left
// or right recursive and are no list, and those that are tied to them by chain productions. Each
// tree must have a span of such a rule that the other lacks, as `(a - b) - c` and `a - (b - c)` do.

#pragma once

#include "analysis/compare/matching.hpp"

namespace lookahead::diff {

enum class Nesting {
  Alike,
  Relabelled,  ///< Other rules that both versions have take the same spans.
  Regrouped,
};

class Grouping {
 public:
  explicit Grouping(const Matching& matching);

  bool is_operator_rule(Side side, SymbolId rule) const { return is_operator_rule_[side][rule]; }
  /// Both readings must accept the same `length` tokens.
  Nesting compare(const BySide<Reading>& readings, std::size_t length) const;

 private:
  const Matching& matching_;
  BySide<IdVector<SymbolId, bool>> is_operator_rule_;
};

}  // namespace lookahead::diff
