#include "analysis/rewrite/core/non_empty.hpp"

#include <algorithm>
#include <utility>

#include "analysis/rewrite/core/steps.hpp"

namespace lookahead::rewrite {

/// Whether each alternative is plainly empty or plainly not, so that no new rule is needed.
bool NonEmpty::can_open(const Facts& facts, const DraftRule& rule) const {
  return !rules_.contains(&rule) && std::all_of(rule.alternatives.begin(), rule.alternatives.end(),
                                                [&](const Alternative& each) {
                                                  return each.is_empty() ||
                                                         !facts.is_nullable(each.body[0]);
                                                });
}

Alternatives NonEmpty::part_front(Facts& facts, const DraftRule& rule,
                                  const Alternative& alternative) {
  const Node& front = alternative.body[0];
  if (!front.matches_input()) {
    refuse(front.is_code() ? "code" : in_quotes(front.name.text),
           " stands before the recursion in ", rule.shown());
  }
  const DraftRule* nullable = draft_.rule_of(front);
  if (nullable != nullptr && can_open(facts, *nullable)) {
    return open_element(draft_, rule, alternative, 0);
  }
  Alternatives parts;
  if (nullable != nullptr && !facts.is_always_empty(*nullable)) {
    const Name& name = rule_for(facts, *nullable).name;
    bool is_first = true;
    parts.push_back(rename_symbols(draft_, rule, alternative, rule, [&](const Node& symbol) {
      return draft_.rule_of(symbol) == nullable && std::exchange(is_first, false) ? &name : nullptr;
    }));
  } else if (nullable == nullptr) {
    // A loop over something nullable goes round with its non-empty part.
    const bool is_repeat = front.kind == NodeKind::Repeat;
    if (is_repeat && front.max == 0) return {alternative.from(1)};
    const Node& inside = front.kind == NodeKind::Choice ? front : front.children[0];
    if (!facts.is_nullable(inside)) return open_element(draft_, rule, alternative, 0);
    Alternatives ways;
    for (const Alternative& way : alternatives_of(inside)) append(ways, of(facts, rule, way));
    if (is_repeat && front.max > 1 && !ways.empty()) {
      const Node loop = repeat_node(ways, 0, front.max);
      return open_element(draft_, rule, alternative.with(0, 1, {&loop, 1}), 0);
    }
    for (const Alternative& way : ways)
      parts.push_back(alternative.with(0, 1, way.sequence().children));
  }
  parts.push_back(erase_element(draft_, facts, rule, alternative, 0));
  return parts;
}

Alternatives NonEmpty::of(Facts& facts, const DraftRule& rule, const Alternative& alternative) {
  Alternatives done;
  Alternatives waiting{alternative};
  while (!waiting.empty()) {
    Alternative next = std::move(waiting.back());
    waiting.pop_back();
    if (next.is_empty()) continue;
    if (!facts.is_nullable(next.body[0])) {
      done.push_back(std::move(next));
      continue;
    }
    const Alternatives parts = part_front(facts, rule, next);
    for (const Alternative& part : parts) draft_.charge(part);
    waiting.insert(waiting.end(), parts.rbegin(), parts.rend());
  }
  return done;
}

DraftRule& NonEmpty::rule_for(Facts& facts, const DraftRule& rule) {
  DraftRule*& known = rules_[&rule];
  if (known == nullptr) {
    known = &draft_.add_rule(rule, "nonempty");
    known->type = rule.type;
    facts.learn(*known, false);
    unfilled_.push_back(&rule);
  }
  return *known;
}

void NonEmpty::fill_rules(Facts& facts) {
  while (!unfilled_.empty()) {
    const DraftRule& rule = *unfilled_.back();
    unfilled_.pop_back();
    Alternatives filling;
    DraftRule& filled = *rules_[&rule];
    for (const Alternative& alternative : rule.alternatives) {
      for (const Alternative& each : of(facts, rule, alternative)) {
        filling.push_back(
            rename_symbols(draft_, rule, each, filled, [](const Node&) { return nullptr; }));
      }
    }
    draft_.drop_repeats(filling);
    filled.alternatives = std::move(filling);
  }
}

}  // namespace lookahead::rewrite
