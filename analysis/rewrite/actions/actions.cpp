#include "analysis/rewrite/actions/actions.hpp"

#include <algorithm>
#include <utility>

#include "analysis/rewrite/core/steps.hpp"

namespace lookahead::rewrite {

Actions::Actions(Draft& draft)
    : draft_(draft),
      has_code_(std::any_of(draft.all_rules().begin(), draft.all_rules().end(),
                            [](const DraftRule& rule) { return rule.has_code(); })) {}

Alternative Actions::factor(const DraftRule& rule, const Alternatives& group, std::size_t count,
                            DraftRule& tail) {
  Alternative head{.body = {group[0].body.begin(), group[0].body.begin() + count},
                   .place = group[0].place};
  head.body.push_back(symbol_node(tail.name));
  for (const Alternative& member : group) {
    tail.alternatives.push_back(member.from(count));
    set_precedence(draft_, tail.alternatives.back(), precedence_of(draft_, member));
  }
  adapt(Factoring{rule, group, count, head, tail});
  return head;
}

Alternative Actions::substitute(const DraftRule& rule, const Alternative& host, std::size_t at,
                                const DraftRule& guest_rule, const Alternative& guest) {
  Alternative result = host.with(at, at + 1, guest.body);
  // At the end of the host, it was the guest's reduction that stood against a shift.
  const Name* of_guest = at + 1 == host.body.size() ? precedence_of(draft_, guest) : nullptr;
  set_precedence(draft_, result, of_guest != nullptr ? of_guest : precedence_of(draft_, host));
  adapt(Substitution{rule, host, at, guest_rule, guest, result});
  draft_.charge(result);
  return result;
}

void Actions::adapt(const Substitution& change) {
  if (const Node* action = change.guest.action()) {
    const std::size_t end = change.at + change.guest.body.size();
    change.result = change.result.with(end, end, {action, 1});
  }
  for (const Node& node : change.guest.ending) {
    if (node.kind == NodeKind::Annotation) change.result.ending.push_back(node);
  }
}

Alternatives Actions::unroll(const DraftRule& rule, const Alternatives& bases,
                             const Alternatives& steps, DraftRule& tail) {
  Alternatives starts = bases;
  for (const Alternative& step : steps) tail.alternatives.push_back(step.from(1));
  for (Alternatives* list : {&starts, &tail.alternatives}) {
    for (Alternative& alternative : *list) alternative.body.push_back(symbol_node(tail.name));
  }
  tail.alternatives.emplace_back();
  adapt(Unrolling{rule, bases, steps, starts, tail});
  return starts;
}

Alternative Actions::extract(const DraftRule& rule, const Alternative& whole, std::size_t first,
                             std::size_t last, DraftRule& part) {
  const Node call = symbol_node(part.name);
  Alternative rest = whole.with(first, last, {&call, 1});
  part.alternatives = {{.body = {whole.body.begin() + first, whole.body.begin() + last}}};
  set_precedence(draft_, rest, precedence_of(draft_, whole));
  if (last == whole.body.size()) {
    set_precedence(draft_, part.alternatives[0], precedence_of(draft_, whole));
  }
  adapt(Extraction{rule, whole, first, last, rest, part});
  return rest;
}

Alternative Actions::rename(const DraftRule& rule, const Alternative& before, const DraftRule& into,
                            Alternative after) {
  adapt(Renaming{rule, before, into, after});
  return after;
}

Alternative Actions::pass_on(const DraftRule& next) { return {.body = {symbol_node(next.name)}}; }

Alternative Actions::delay(const DraftRule& rule, const Alternative&, std::size_t) {
  refuse(rule.shown(), " has no mid-rule action");
}

std::unique_ptr<Actions> make_actions(Draft& draft) {
  switch (draft.generator()) {
    case Generator::Antlr:
      return make_antlr_actions(draft);
    case Generator::Bison:
      return make_bison_actions(draft);
    case Generator::Lemon:
      return make_lemon_actions(draft);
    case Generator::Menhir:
      return make_menhir_actions(draft);
    case Generator::None:
      break;
  }
  return std::make_unique<Actions>(draft);
}

}  // namespace lookahead::rewrite
