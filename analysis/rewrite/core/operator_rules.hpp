// In `e: e op e` with `op: '+' | '*'`, the alternative has no token to take a precedence from.

#pragma once

#include <functional>
#include <map>
#include <optional>

#include "analysis/rewrite/core/operators.hpp"

namespace lookahead::rewrite {

/// The `op` of `e op e`, if it is a rule whose alternatives are single tokens.
EditableRule* operator_rule_in(const EditableGrammar& grammar, const Alternative& alternative);

/// `e op e` once for each token that the rule or group `op` is. Any other alternative, or one whose
/// actions do not allow it, stays as it is.
Alternatives unfold_operator(EditableGrammar& grammar, const EditableRule& rule,
                             const Alternative& alternative);

/// Writes `e op e` once for each level of its operators, as `e op_sum e %prec '+'`, so that an
/// action is copied no more often than it must be.
class OperatorRuleSplitter {
 public:
  using LevelOf = std::function<std::optional<LevelPosition>(const Name& token)>;

  OperatorRuleSplitter(EditableGrammar& grammar, LevelOf level_of)
      : grammar_(grammar), level_of_(std::move(level_of)) {}

  /// Where little code would be saved, or a level is not known, it is `unfold_operator`.
  Alternatives split(const EditableRule& rule, const Alternative& alternative);

 private:
  const EditableRule& rule_for(const EditableRule& whole, LevelPosition level,
                               const Alternatives& operators);

  EditableGrammar& grammar_;
  LevelOf level_of_;
  std::map<std::pair<const EditableRule*, LevelPosition>, const EditableRule*> added_;
};

}  // namespace lookahead::rewrite
