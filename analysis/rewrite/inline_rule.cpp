#include <algorithm>
#include <unordered_map>
#include <utility>

#include "analysis/rewrite/actions/actions.hpp"
#include "analysis/rewrite/core/steps.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

bool is_used_in(const Draft& draft, const Alternatives& alternatives, const DraftRule& rule) {
  return std::any_of(alternatives.begin(), alternatives.end(),
                     [&](const Alternative& each) { return uses(draft, each, rule); });
}

/// Gives the operand of each `rule*` brackets, so that it is an alternative like any other.
void bracket_operands(const Draft& draft, const DraftRule& guest, Alternatives& alternatives) {
  for (Alternative& alternative : alternatives) {
    for (Node& element : alternative.body) {
      walk(element, [&](Node& node) {
        if (node.kind != NodeKind::Repeat || draft.rule_of(node.children[0]) != &guest) return;
        node.children[0] = group_node(alternatives_of(node.children[0]));
      });
    }
  }
}

/// From the right, so that each step leaves the places of the remaining uses as they are.
Alternatives inlined_in(Draft& draft, const DraftRule& guest, const DraftRule& host,
                        const Alternative& alternative, bool is_nested) {
  Alternatives variants{alternative};
  for (std::size_t at = alternative.body.size(); at-- > 0;) {
    if (draft.rule_of(alternative.body[at]) != &guest) continue;
    const bool is_alone = alternative.body.size() == 1 && alternative.ending.empty();
    const bool makes_group = draft.has_operators() && guest.alternatives.size() > 1 &&
                             (!is_alone || (is_nested && guest.has_code()));
    const Alternatives guests =
        makes_group ? Alternatives{{.body = elements_for(guest.alternatives)}} : guest.alternatives;
    Alternatives opened;
    for (const Alternative& each : variants)
      append(opened, open_element(draft, host, each, at, guests));
    variants = std::move(opened);
  }
  return variants;
}

Alternatives with_inlined(Draft& draft, const DraftRule& guest, const DraftRule& host) {
  Alternatives result = host.alternatives;
  if (draft.has_operators()) bracket_operands(draft, guest, result);
  const auto change = [&](Alternatives& choice) {
    Alternatives changed;
    for (const Alternative& each : choice) {
      append(changed, inlined_in(draft, guest, host, each, &choice != &result));
    }
    if (changed != choice) draft.drop_repeats(changed);
    choice = std::move(changed);
  };
  if (draft.has_operators()) {
    change_choices(result, change);
  } else {
    change(result);
  }
  if (is_used_in(draft, result, guest)) {
    refuse(host.shown(), " uses ", guest.shown(), " where only a name can stand");
  }
  return result;
}

void inline_into(Draft& draft, DraftRule& rule, const std::vector<DraftRule*>& hosts) {
  if (is_used_in(draft, rule.alternatives, rule)) refuse(rule.shown(), " uses itself");
  if (rule.is_template()) refuse(rule.shown(), " has parameters");
  for (const Name& mention : draft.document().mentions) {
    if (draft.find(mention) == &rule) refuse(rule.shown(), " has its own %destructor or the like");
  }
  std::vector<Alternatives> results;
  results.reserve(hosts.size());
  for (const DraftRule* host : hosts) results.push_back(with_inlined(draft, rule, *host));
  for (std::size_t index = 0; index < hosts.size(); ++index) {
    hosts[index]->alternatives = std::move(results[index]);
  }
}

std::vector<DraftRule*> users_of(Draft& draft, const DraftRule& rule) {
  std::vector<DraftRule*> users = draft.rules();
  std::erase_if(
      users, [&](const DraftRule* each) { return !is_used_in(draft, each->alternatives, rule); });
  return users;
}

void inline_rules_used_once(Draft& draft) {
  std::unordered_map<const DraftRule*, std::vector<DraftRule*>> users;
  for (DraftRule* rule : draft.rules()) {
    for (const Alternative& alternative : rule->alternatives) {
      for_each_node(alternative, [&](const Node& node) {
        if (node.kind == NodeKind::Symbol) users[draft.find(node.name)].push_back(rule);
      });
    }
  }
  const auto use_count = [&](const DraftRule& host, const DraftRule& rule) {
    std::size_t count = 0;
    for (const Alternative& alternative : host.alternatives) {
      for_each_node(alternative,
                    [&](const Node& node) { count += draft.rule_of(node) == &rule ? 1 : 0; });
    }
    return count;
  };
  std::unordered_map<const DraftRule*, DraftRule*> moved_to;
  std::vector<std::string> refusals;
  for (DraftRule* rule : draft.rules()) {
    if (rule->is_entry || rule->is_template() || users[rule].size() != 1) continue;
    DraftRule*& host = users[rule][0];
    while (host->is_removed) host = moved_to[host];
    // Inlining its user may have copied the use.
    if (host == rule || use_count(*host, *rule) != 1) continue;
    if (const auto refusal = draft.attempt([&] { inline_into(draft, *rule, {host}); })) {
      refusals.push_back(*refusal);
    } else {
      rule->is_removed = true;
      moved_to[rule] = host;
    }
  }
  if (moved_to.empty() && !refusals.empty()) refuse(refusals[0]);
  for (const std::string& reason : refusals) draft.note(concat("not all: ", reason));
}

}  // namespace

void inline_rule(Draft& draft, DraftRule* only) {
  if (only == nullptr) return inline_rules_used_once(draft);
  const std::vector<DraftRule*> users = users_of(draft, *only);
  if (users.empty()) refuse("no rule uses ", only->shown());
  inline_into(draft, *only, users);
  only->is_removed = !only->is_entry;
}

void inline_rule_in(Draft& draft, DraftRule& rule, DraftRule& host) {
  inline_into(draft, rule, {&host});
  rule.is_removed = !rule.is_entry && users_of(draft, rule).empty();
}

}  // namespace lookahead::rewrite
