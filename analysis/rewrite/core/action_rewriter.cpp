#include "analysis/rewrite/core/action_rewriter.hpp"

#include <cassert>

#include "analysis/rewrite/core/action_text.hpp"
#include "analysis/rewrite/core/primitives.hpp"

namespace lookahead::rewrite {

ActionRewriter::ActionRewriter(EditableGrammar& grammar)
    : grammar_(grammar),
      has_code_(any_of(grammar.all_rules(), std::mem_fn(&EditableRule::has_code))) {}

Alternative ActionRewriter::factor(const EditableRule& rule, const Alternatives& group,
                                   std::size_t count, EditableRule& tail) {
  assert(group.size() > 1 && count > 0 && tail.alternatives.empty());
  Alternative head = group[0].slice(0, count);
  head.place = group[0].place;
  head.body.push_back(symbol_node(tail.name));
  for (const Alternative& member : group) {
    tail.alternatives.push_back(member.from(count));
    set_precedence(grammar_, tail.alternatives.back(), precedence_of(grammar_, member));
  }
  adapt(Factoring{rule, group, count, head, tail});
  return head;
}

Alternative ActionRewriter::inline_alternative(const EditableRule& rule, const Alternative& caller,
                                               std::size_t at, const EditableRule& callee_rule,
                                               const Alternative& callee, ActionTime time) {
  assert(grammar_.rule_of(caller.body[at]) == &callee_rule);
  Alternative result = caller.with(at, at + 1, callee.body);
  // At the end of the caller, it was the callee's reduction that competed with a shift.
  const Name* of_callee = at + 1 == caller.body.size() ? precedence_of(grammar_, callee) : nullptr;
  set_precedence(grammar_, result,
                 of_callee != nullptr ? of_callee : precedence_of(grammar_, caller));
  adapt(Inlining{rule, caller, at, callee_rule, callee, result, time});
  grammar_.count_growth(result);
  return result;
}

void ActionRewriter::adapt(const Inlining& change) {
  if (const Node* action = change.callee.action()) {
    const std::size_t end = change.at + change.callee.body.size();
    change.result = change.result.with(end, end, {action, 1});
  }
  for (const Node& node : change.callee.ending) {
    if (node.kind == NodeKind::Annotation) change.result.ending.push_back(node);
  }
}

Alternatives ActionRewriter::remove_recursion(const EditableRule& rule, const Alternatives& bases,
                                              const Alternatives& steps, EditableRule& tail) {
  Alternatives starts = bases;
  for (const Alternative& step : steps) tail.alternatives.push_back(step.from(1));
  for (Alternatives* list : {&starts, &tail.alternatives}) {
    for (Alternative& alternative : *list) alternative.body.push_back(symbol_node(tail.name));
  }
  tail.alternatives.emplace_back();
  adapt(RecursionRemoval{rule, bases, steps, starts, tail});
  return starts;
}

Alternative ActionRewriter::extract(const EditableRule& rule, const Alternative& whole,
                                    std::size_t first, std::size_t last, EditableRule& part) {
  const Node call = symbol_node(part.name);
  Alternative rest = whole.with(first, last, {&call, 1});
  part.alternatives = {whole.slice(first, last)};
  set_precedence(grammar_, rest, precedence_of(grammar_, whole));
  if (last == whole.body.size()) {
    set_precedence(grammar_, part.alternatives[0], precedence_of(grammar_, whole));
  }
  adapt(Extraction{rule, whole, first, last, rest, part});
  return rest;
}

Alternative ActionRewriter::splice(const EditableRule& rule, const Alternative& alternative,
                                   std::size_t first, std::size_t last,
                                   std::span<const Node> elements) {
  Alternative after = alternative.with(first, last, elements);
  set_precedence(grammar_, after, precedence_of(grammar_, alternative));
  adapt(Splicing{rule, alternative, first, last, elements.size(), after});
  return after;
}

bool ActionRewriter::does_nothing(const Alternative& alternative) const {
  return !any_node(alternative, [&](const Node& node) {
    if (!node.is_code()) return false;
    const std::string code = grammar_.text(inside_of(grammar_, node));
    return &node != alternative.action() ||
           !(code.empty() || code == ";" ||
             concat("{ ", code, " }") == grammar_.hooks().required_action);
  });
}

Alternative ActionRewriter::rename(const EditableRule& rule, const Alternative& before,
                                   const EditableRule& into, Alternative after) {
  adapt(Renaming{rule, before, into, after});
  return after;
}

Alternative ActionRewriter::unit_alternative(const EditableRule& next) {
  return {.body = {symbol_node(next.name)}};
}

void ActionRewriter::delay_action(EditableRule& rule, Span, std::size_t) {
  refuse(rule.quoted(), " has no mid-rule action");
}

void ActionRewriter::check_result(const EditableRule& rule) const {
  if (grammar_.hooks().make_action_rewriter != nullptr || !has_code_) return;
  if (rule.has_code() || any_of(rule.as_written(), std::mem_fn(&Alternative::has_code))) {
    refuse("the actions of ", rule.quoted(), " cannot be rewritten in this dialect");
  }
}

}  // namespace lookahead::rewrite
