#include <map>
#include <unordered_set>
#include <utility>

#include "analysis/rewrite/core/normal_form.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

/// `A → w x y z` becomes `A → w A1`, `A1 → x A2`, `A2 → y z`. Equal pairs share a rule.
void split_into_pairs(Draft& draft) {
  std::map<std::string, const DraftRule*> rule_for;
  for (DraftRule* rule : draft.rules()) {
    for (Alternative& alternative : rule->alternatives) {
      std::vector<Node>& body = alternative.body;
      while (body.size() > 2) {
        const Alternative pair{.body = {body.end() - 2, body.end()}};
        const DraftRule*& known = rule_for[draft.identity(pair)];
        if (known == nullptr) {
          DraftRule& added = draft.add_rule(*rule, "rest");
          added.alternatives = {pair};
          draft.charge(pair);
          known = &added;
        }
        body.pop_back();
        body.back() = symbol_node(known->name);
      }
    }
  }
}

/// The alternatives, other than single rules, of all the rules that `rule` can become.
Alternatives without_unit_steps(Draft& draft, const DraftRule& rule) {
  Alternatives found;
  std::unordered_set<const DraftRule*> seen{&rule};
  std::vector<std::pair<const DraftRule*, std::size_t>> path{{&rule, 0}};
  while (!path.empty()) {
    const DraftRule& top = *path.back().first;
    if (path.back().second == top.alternatives.size()) {
      path.pop_back();
      continue;
    }
    const Alternative& next = top.alternatives[path.back().second++];
    if (&top != &rule) draft.charge(next);
    const DraftRule* unit = next.body.size() == 1 ? draft.rule_of(next.body[0]) : nullptr;
    if (unit == nullptr) {
      found.push_back(&top == &rule ? next : Alternative{.body = next.body});
    } else if (seen.insert(unit).second) {
      path.emplace_back(unit, 0);
    }
  }
  draft.drop_repeats(found);
  return found;
}

/// From the start rules down, so that a rule that only unit steps lead to costs nothing.
void remove_unit_steps(Draft& draft) {
  std::vector<DraftRule*> waiting = draft.rules();
  std::erase_if(waiting, [](const DraftRule* rule) { return !rule->is_entry; });
  std::unordered_set<const DraftRule*> seen(waiting.begin(), waiting.end());
  while (!waiting.empty()) {
    DraftRule& rule = *waiting.back();
    waiting.pop_back();
    rule.alternatives = without_unit_steps(draft, rule);
    for (const Alternative& alternative : rule.alternatives) {
      for (const Node& element : alternative.body) {
        DraftRule* used = draft.rule_of(element);
        if (used != nullptr && seen.insert(used).second) waiting.push_back(used);
      }
    }
  }
}

}  // namespace

void to_chomsky_form(Draft& draft) {
  prepare_normal_form(draft);
  // With pairs first, leaving out nullable symbols makes at most three alternatives of one.
  split_into_pairs(draft);
  remove_epsilon(draft, nullptr);
  remove_unit_steps(draft);
  for (DraftRule* rule : draft.unreachable_rules()) rule->is_removed = true;
  give_tokens_rules(draft, 0);
}

}  // namespace lookahead::rewrite
