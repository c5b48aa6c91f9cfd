#include <unordered_map>
#include <utility>

#include "analysis/rewrite/core/action_rewriter.hpp"
#include "analysis/rewrite/core/primitives.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

/// Gives the operand of each `rule*` brackets, so that it is an alternative like any other.
void bracket_operands(const EditableGrammar& grammar, const EditableRule& callee,
                      Alternatives& alternatives) {
  for (Alternative& alternative : alternatives) {
    for (Node& element : alternative.body) {
      walk(element, [&](Node& node) {
        if (node.kind != NodeKind::Repeat || grammar.rule_of(node.children[0]) != &callee) return;
        node.children[0] = group_node(alternatives_of(node.children[0]));
      });
    }
  }
}

/// It works from the right, so that each step leaves the places of the remaining uses as they are.
Alternatives inlined_in(EditableGrammar& grammar, const EditableRule& callee,
                        const EditableRule& caller, const Alternative& alternative,
                        bool is_nested) {
  Alternatives variants{alternative};
  for (std::size_t at = alternative.body.size(); at-- > 0;) {
    if (grammar.rule_of(alternative.body[at]) != &callee) continue;
    const bool is_alone = alternative.body.size() == 1 && alternative.ending.empty();
    const bool makes_group = grammar.has_operators() && callee.alternatives.size() > 1 &&
                             (!is_alone || (is_nested && callee.has_code()));
    const Alternatives callees = makes_group
                                     ? Alternatives{{.body = elements_for(callee.alternatives)}}
                                     : callee.alternatives;
    variants = flat_map(variants, [&](const Alternative& each) {
      return unfold(grammar, caller, each, at, callees);
    });
  }
  return variants;
}

Alternatives with_inlined(EditableGrammar& grammar, const EditableRule& callee,
                          const EditableRule& caller) {
  Alternatives result = caller.alternatives;
  if (grammar.has_operators()) bracket_operands(grammar, callee, result);
  const auto change = [&](Alternatives& choice) {
    Alternatives changed = flat_map(choice, [&](const Alternative& each) {
      return inlined_in(grammar, callee, caller, each, &choice != &result);
    });
    if (changed != choice) grammar.remove_duplicates(changed);
    choice = std::move(changed);
  };
  if (grammar.has_operators()) {
    change_choices(result, change);
  } else {
    change(result);
  }
  if (grammar.uses(result, callee)) {
    refuse(caller.quoted(), " uses ", callee.quoted(), " where only a name can stand");
  }
  return result;
}

void inline_into(EditableGrammar& grammar, EditableRule& rule,
                 const std::vector<EditableRule*>& callers) {
  if (grammar.uses(rule.alternatives, rule)) refuse(rule.quoted(), " uses itself");
  if (rule.is_template()) refuse(rule.quoted(), " has parameters");
  for (const Name& mention : grammar.document().mentions) {
    if (grammar.find(mention) == &rule)
      refuse(rule.quoted(), " has its own %destructor or the like");
  }
  std::vector<Alternatives> results;
  results.reserve(callers.size());
  for (const EditableRule* caller : callers)
    results.push_back(with_inlined(grammar, rule, *caller));
  for (std::size_t index = 0; index < callers.size(); ++index) {
    callers[index]->alternatives = std::move(results[index]);
  }
}

std::vector<EditableRule*> users_of(EditableGrammar& grammar, const EditableRule& rule) {
  std::vector<EditableRule*> users = grammar.rules();
  std::erase_if(users,
                [&](const EditableRule* each) { return !grammar.uses(each->alternatives, rule); });
  return users;
}

void inline_rules_used_once(EditableGrammar& grammar) {
  auto users = grammar.users();
  const auto use_count = [&](const EditableRule& caller, const EditableRule& rule) {
    std::size_t count = 0;
    for_each_node(caller.alternatives,
                  [&](const Node& node) { count += grammar.rule_of(node) == &rule ? 1 : 0; });
    return count;
  };
  std::unordered_map<const EditableRule*, EditableRule*> moved_to;
  std::vector<std::string> refusals;
  for (EditableRule* rule : grammar.rules()) {
    if (rule->is_entry || rule->is_template() || users[rule].size() != 1) continue;
    EditableRule*& caller = users[rule][0];
    while (caller->is_removed) caller = moved_to[caller];
    // Inlining its user may have copied the use.
    if (caller == rule || use_count(*caller, *rule) != 1) continue;
    if (const auto refusal = grammar.try_change([&] { inline_into(grammar, *rule, {caller}); })) {
      refusals.push_back(*refusal);
    } else {
      rule->is_removed = true;
      moved_to[rule] = caller;
    }
  }
  grammar.report_refusals(refusals, !moved_to.empty());
}

}  // namespace

void inline_rule(EditableGrammar& grammar, EditableRule* only) {
  if (only == nullptr) return inline_rules_used_once(grammar);
  const std::vector<EditableRule*> users = users_of(grammar, *only);
  if (users.empty()) refuse("no rule uses ", only->quoted());
  inline_into(grammar, *only, users);
  only->is_removed = !only->is_entry;
}

bool mark_inline(EditableGrammar& grammar, EditableRule& rule) {
  if (rule.is_inline) return true;
  const auto mark = grammar.hooks().mark_inline;
  if (mark == nullptr || rule.is_entry || rule.definitions.size() != 1 ||
      grammar.uses(rule.alternatives, rule)) {
    return false;
  }
  const std::optional<TextEdit> edit = mark(grammar, *rule.definitions[0]);
  if (edit) grammar.add_edit(*edit);
  return rule.is_inline = edit.has_value();
}

void inline_rule_into(EditableGrammar& grammar, EditableRule& rule, EditableRule& caller) {
  inline_into(grammar, rule, {&caller});
  rule.is_removed = !rule.is_entry && users_of(grammar, rule).empty();
}

}  // namespace lookahead::rewrite
