#include <algorithm>
#include <unordered_set>
#include <utility>

#include "analysis/rewrite/actions/actions.hpp"
#include "analysis/rewrite/core/steps.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

using RuleSet = std::unordered_set<const DraftRule*>;

/// The nullable rules that are to lose ε: all, or `only` and those through which it is empty.
RuleSet rules_to_fill(Draft& draft, const Facts& facts, DraftRule* only) {
  std::vector<DraftRule*> waiting = draft.rules(only);
  RuleSet rules;
  while (!waiting.empty()) {
    const DraftRule* rule = waiting.back();
    waiting.pop_back();
    if (!facts.is_nullable(*rule) || rule->is_template() || !rules.insert(rule).second) continue;
    for (const Alternative& alternative : rule->alternatives) {
      if (!facts.is_nullable(alternative.body)) continue;
      for (const Node& element : alternative.body) {
        if (DraftRule* used = draft.rule_of(element)) waiting.push_back(used);
      }
    }
  }
  return rules;
}

/// The alternative with each subset of its nullable symbols left out.
Alternatives variants_of(Draft& draft, const Facts& facts, const RuleSet& filled,
                         const DraftRule& rule, const Alternative& alternative) {
  Alternatives variants{alternative};
  for (std::size_t at = alternative.body.size(); at-- > 0;) {
    for (const Node& argument : alternative.body[at].children) {
      walk(argument, [&](const Node& node) {
        if (!filled.contains(draft.rule_of(node))) return;
        refuse(rule.shown(), " uses ", in_quotes(node.name.text), " where it cannot be left out");
      });
    }
    const DraftRule* nullable = draft.rule_of(alternative.body[at]);
    if (!filled.contains(nullable)) continue;
    Alternatives without;
    for (const Alternative& each : variants)
      without.push_back(erase_element(draft, facts, rule, each, at));
    if (facts.is_always_empty(*nullable)) variants.clear();
    append(variants, without);
    draft.drop_repeats(variants);
  }
  return variants;
}

/// A start rule keeps its name and its ε. If rules use it, they get a new one without.
void restore_empty_sentence(Draft& draft, DraftRule& start, const Alternatives& empties) {
  const std::vector<DraftRule*> rules = draft.rules();
  const bool is_used = std::any_of(rules.begin(), rules.end(), [&](const DraftRule* rule) {
    return std::any_of(rule->alternatives.begin(), rule->alternatives.end(),
                       [&](const Alternative& each) { return uses(draft, each, start); });
  });
  if (!is_used && start.alternatives.size() + empties.size() == start.as_written().size() &&
      start.as_written()[0] == empties[0]) {
    start.alternatives.insert(start.alternatives.begin(), empties.begin(), empties.end());
    return;
  }
  if (is_used) {
    DraftRule& inner = draft.add_rule(start, "nonempty");
    inner.type = start.type;
    for (DraftRule* rule : rules) {
      for (Alternative& each : rule->alternatives) {
        each = rename_symbols(draft, *rule, each, rule == &start ? inner : *rule,
                              [&](const Node& symbol) {
                                return draft.rule_of(symbol) == &start ? &inner.name : nullptr;
                              });
      }
    }
    inner.alternatives = std::exchange(start.alternatives, {draft.actions().pass_on(inner)});
  }
  append(start.alternatives, empties);
}

}  // namespace

void remove_epsilon(Draft& draft, DraftRule* only) {
  if (draft.has_operators()) to_bnf(draft, nullptr);
  const Facts facts(draft);
  const RuleSet filled = rules_to_fill(draft, facts, only);
  const std::vector<DraftRule*> rules = draft.rules();
  std::vector<Alternatives> results(rules.size());
  std::vector<Alternatives> empties(rules.size());
  for (std::size_t index = 0; index < rules.size(); ++index) {
    const DraftRule& rule = *rules[index];
    Alternatives& result = results[index];
    for (const Alternative& alternative : rule.alternatives) {
      for (Alternative& each : variants_of(draft, facts, filled, rule, alternative)) {
        const bool is_new_cycle = alternative.body.size() > 1 && each.body.size() == 1 &&
                                  draft.rule_of(each.body[0]) == &rule && facts.is_productive(rule);
        if (is_new_cycle && each.has_code()) {
          refuse("an action of ", rule.shown(), " is on a cycle, and could run for ever");
        }
        if (is_new_cycle) continue;
        (each.is_empty() && filled.contains(&rule) ? empties[index] : result)
            .push_back(std::move(each));
      }
    }
    if (result != rule.alternatives) draft.drop_repeats(result);
    draft.drop_repeats(empties[index]);
  }
  for (std::size_t index = 0; index < rules.size(); ++index) {
    DraftRule& rule = *rules[index];
    const bool is_gone = filled.contains(&rule) && facts.is_always_empty(rule);
    rule.alternatives = is_gone ? Alternatives{} : std::move(results[index]);
    rule.is_removed = is_gone && !rule.is_entry;
  }
  for (std::size_t index = 0; index < rules.size(); ++index) {
    if (!rules[index]->is_entry || empties[index].empty()) continue;
    restore_empty_sentence(draft, *rules[index], empties[index]);
  }
}

}  // namespace lookahead::rewrite
