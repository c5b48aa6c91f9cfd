#include "analysis/rewrite/core/operator_rules.hpp"

#include <utility>

#include "analysis/rewrite/core/action_text.hpp"
#include "analysis/rewrite/core/primitives.hpp"
#include "analysis/text/lines.hpp"

namespace lookahead::rewrite {
namespace {

bool is_single_token(const EditableGrammar& grammar, const Alternative& alternative) {
  return alternative.body.size() == 1 && alternative.body[0].kind == NodeKind::Symbol &&
         grammar.find(alternative.body[0].name) == nullptr;
}

/// A copy of it for each operator is still one line.
bool is_brief(const EditableGrammar& grammar, const Alternative& alternative) {
  return alternative.action() == nullptr ||
         !has_line_break(grammar.text(inside_of(grammar, *alternative.action())));
}

}  // namespace

Alternatives unfold_operator(EditableGrammar& grammar, const EditableRule& rule,
                             const Alternative& alternative) {
  if (alternative.body.size() != 3 || alternative.precedence() != nullptr) return {alternative};
  const Node& middle = alternative.body[1];
  const EditableRule* named = grammar.rule_of(middle);
  if (named == nullptr && middle.kind != NodeKind::Choice) return {alternative};
  const Alternatives expansions = named == nullptr ? alternatives_of(middle) : named->alternatives;
  const auto is_token = [&](const Alternative& expansion) {
    return is_single_token(grammar, expansion);
  };
  if (!all_of(expansions, is_token)) return {alternative};
  const auto binds_like_the_first = [&](const Alternative& expansion) {
    return infix_class(grammar, expansion.body[0].name) ==
           infix_class(grammar, expansions[0].body[0].name);
  };
  Alternatives unfolded{alternative};
  if (named != nullptr || !all_of(expansions, binds_like_the_first)) {
    grammar.try_change([&] { unfolded = unfold(grammar, rule, alternative, 1); });
  }
  return unfolded;
}

EditableRule* operator_rule_in(const EditableGrammar& grammar, const Alternative& alternative) {
  if (alternative.body.size() != 3 || alternative.precedence() != nullptr) return nullptr;
  EditableRule* rule = grammar.rule_of(alternative.body[1]);
  const auto is_token = [&](const Alternative& each) { return is_single_token(grammar, each); };
  return rule != nullptr && all_of(rule->alternatives, is_token) ? rule : nullptr;
}

const EditableRule& OperatorRuleSplitter::rule_for(const EditableRule& whole, LevelPosition level,
                                                   const Alternatives& operators) {
  if (operators.size() == whole.alternatives.size()) return whole;
  const EditableRule*& known = added_[{&whole, level}];
  if (known != nullptr) return *known;
  EditableRule& added =
      grammar_.add_typed_rule(whole, class_word(infix_class(grammar_, operators[0].body[0].name)));
  for (const Alternative& each : operators)
    added.alternatives.push_back(grammar_.actions().rename(whole, each, added, each));
  known = &added;
  return added;
}

Alternatives OperatorRuleSplitter::split(const EditableRule& rule, const Alternative& alternative) {
  const EditableRule* whole = operator_rule_in(grammar_, alternative);
  if (whole == nullptr || grammar_.actions().only_passes_value(rule, alternative))
    return unfold_operator(grammar_, rule, alternative);
  std::map<LevelPosition, Alternatives> by_level;
  for (const Alternative& each : whole->alternatives) {
    const std::optional<LevelPosition> level = level_of_(each.body[0].name);
    if (!level) return unfold_operator(grammar_, rule, alternative);
    by_level[*level].push_back(each);
  }
  if (by_level.size() > 1 && is_brief(grammar_, alternative) &&
      all_of(whole->alternatives, [&](const Alternative& each) {
        return grammar_.actions().only_passes_value(*whole, each);
      })) {
    return unfold_operator(grammar_, rule, alternative);
  }
  Alternatives parts;
  for (const auto& [level, operators] : by_level) {
    if (operators.size() == 1 && grammar_.actions().only_passes_value(*whole, operators[0])) {
      append(parts, unfold(grammar_, rule, alternative, 1, operators));
      continue;
    }
    Alternative part = alternative;
    part.body[1] = grammar_.renamed(part.body[1], rule_for(*whole, level, operators).name);
    parts.push_back(grammar_.actions().rename(rule, alternative, rule, std::move(part)));
    write_precedence(grammar_, parts.back(), operators[0].body[0].name);
  }
  return parts;
}

}  // namespace lookahead::rewrite
