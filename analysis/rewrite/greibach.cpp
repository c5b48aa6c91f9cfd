#include <algorithm>
#include <utility>

#include "analysis/rewrite/core/normal_form.hpp"
#include "analysis/rewrite/core/steps.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

/// With no left recursion and no ε, a rule's fronts start with tokens once the lower ones do.
void open_fronts(Draft& draft) {
  const Facts facts(draft);
  std::vector<DraftRule*> rules = draft.rules();
  std::stable_sort(rules.begin(), rules.end(), [&](const DraftRule* a, const DraftRule* b) {
    return facts.height(*a) < facts.height(*b);
  });
  for (DraftRule* rule : rules) {
    Alternatives opened;
    for (const Alternative& each : rule->alternatives) {
      const bool starts_with_rule = !each.body.empty() && draft.rule_of(each.body[0]) != nullptr;
      append(opened, starts_with_rule ? open_element(draft, *rule, each, 0) : Alternatives{each});
    }
    draft.drop_repeats(opened);
    rule->alternatives = std::move(opened);
  }
}

}  // namespace

void to_greibach_form(Draft& draft) {
  prepare_normal_form(draft);
  draft.forbid_operators();
  remove_epsilon(draft, nullptr);
  remove_left_recursion(draft, nullptr);
  remove_epsilon(draft, nullptr);
  open_fronts(draft);
  for (DraftRule* rule : draft.unreachable_rules()) rule->is_removed = true;
  give_tokens_rules(draft, 1);
}

}  // namespace lookahead::rewrite
