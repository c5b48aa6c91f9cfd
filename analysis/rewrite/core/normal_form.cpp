#include "analysis/rewrite/core/normal_form.hpp"

#include <algorithm>
#include <unordered_map>

#include "analysis/rewrite/core/operators.hpp"
#include "analysis/rewrite/core/steps.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {

void prepare_normal_form(Draft& draft) {
  for (const DraftRule* rule : draft.rules()) {
    if (rule->has_code())
      refuse(rule->shown(), " has actions, which a normal form has no place for");
    for (const Alternative& alternative : rule->alternatives) {
      for_each_node(alternative, [&](const Node& node) {
        if (node.kind != NodeKind::Except && node.kind != NodeKind::Annotation &&
            node.label.empty())
          return;
        refuse(draft.text(node.span), " in ", rule->shown(), " has no place in a normal form");
      });
      if (precedence_of(draft, alternative) == nullptr) continue;
      draft.note("precedence declarations do not carry over; stratify first to keep their effect");
    }
  }
  remove_useless_rules(draft);
  to_bnf(draft, nullptr);
  for (DraftRule* rule : draft.rules()) {
    for (Alternative& alternative : rule->alternatives) alternative.ending.clear();
  }
}

void give_tokens_rules(Draft& draft, std::size_t first) {
  const auto is_token = [&](const Node& element) { return draft.rule_of(element) == nullptr; };
  std::unordered_map<std::string, const DraftRule*> rule_for;
  for (const DraftRule* rule : draft.rules()) {
    const std::vector<Node>& body = rule->alternatives[0].body;
    if (rule->alternatives.size() == 1 && body.size() == 1 && is_token(body[0]) &&
        !rule->is_entry) {
      rule_for.emplace(draft.identity(body[0]), rule);
    }
  }
  for (DraftRule* rule : draft.rules()) {
    for (Alternative& alternative : rule->alternatives) {
      for (std::size_t at = first; alternative.body.size() > 1 && at < alternative.body.size();
           ++at) {
        Node& element = alternative.body[at];
        if (!is_token(element)) continue;
        const DraftRule*& known = rule_for[draft.identity(element)];
        if (known == nullptr) {
          DraftRule& added = draft.add_rule(*rule, word_for_token(draft, element.name));
          added.alternatives = {{.body = {element}}};
          known = &added;
        }
        element = symbol_node(known->name);
      }
    }
  }
}

}  // namespace lookahead::rewrite
