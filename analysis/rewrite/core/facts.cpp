#include "analysis/rewrite/core/facts.hpp"

#include <algorithm>

#include "analysis/base/digraph.hpp"

namespace lookahead::rewrite {
namespace {

Lowered lower_draft(Draft& draft) {
  Document document{.tokens = draft.document().tokens};
  for (const DraftRule* rule : draft.rules()) {
    document.rules.push_back({.name = rule->name, .body = group_node(rule->alternatives)});
  }
  for (const Rule& rule : draft.document().rules) {
    if (rule.kind != RuleKind::Syntax) document.rules.push_back(rule);
  }
  return lower(IndexedDocument(std::move(document)));
}

}  // namespace

Facts::Facts(Draft& draft)
    : draft_(draft),
      lowered_(lower_draft(draft)),
      usefulness_(find_useful(lowered_.grammar)),
      sets_(compute_sets(lowered_.grammar, usefulness_)) {
  const NameTable& names = lowered_.origins.names;
  const std::vector<DraftRule*> rules = draft.rules();
  for (const DraftRule* rule : rules) symbols_[rule] = *names[*names.find(rule->name)].symbol;
  find_left_corners(rules);
}

void Facts::find_left_corners(const std::vector<DraftRule*>& rules) {
  std::unordered_map<const DraftRule*, std::uint32_t> index;
  for (std::uint32_t each = 0; each < rules.size(); ++each) index[rules[each]] = each;
  std::vector<Edge> corners;
  for (const DraftRule* rule : rules) {
    for (const Alternative& alternative : rule->alternatives) {
      for_each_corner(alternative.body, [&](const Node& symbol) {
        const auto corner = index.find(draft_.rule_of(symbol));
        if (corner != index.end()) corners.push_back({index[rule], corner->second});
      });
    }
  }
  const Digraph graph(rules.size(), corners);
  const Components components = strong_components(graph);
  for (const DraftRule* rule : rules) heights_[rule] = components.of_node[index[rule]];
  for (const std::vector<std::uint32_t>& members : cyclic_components(graph)) {
    std::vector<DraftRule*>& group = left_recursive_.emplace_back();
    for (const std::uint32_t member : members) group.push_back(rules[member]);
  }
  std::sort(left_recursive_.begin(), left_recursive_.end(),
            [&](const auto& a, const auto& b) { return height(*a[0]) < height(*b[0]); });
}

bool Facts::is_nullable(const DraftRule& rule) const {
  return knows(rule) ? sets_.nullable[symbols_.at(&rule)] : learned_.at(&rule);
}

bool Facts::is_nullable(const Node& element) const {
  const std::vector<Node>& children = element.children;
  switch (element.kind) {
    case NodeKind::Symbol:
      return draft_.rule_of(element) != nullptr && is_nullable(*draft_.rule_of(element));
    case NodeKind::Choice:
      return std::any_of(children.begin(), children.end(),
                         [&](const Node& sequence) { return is_nullable(sequence); });
    case NodeKind::Sequence:
      return is_nullable(children);
    case NodeKind::Repeat:
      return element.min == 0 || is_nullable(children[0]);
    case NodeKind::Except:
      return is_nullable(children[0]);
    default:
      return !element.matches_input();
  }
}

bool Facts::is_nullable(std::span<const Node> elements) const {
  return std::all_of(elements.begin(), elements.end(),
                     [&](const Node& element) { return is_nullable(element); });
}

bool Facts::is_always_empty(const DraftRule& rule) const {
  return knows(rule) && is_nullable(rule) && sets_.first[symbols_.at(&rule)].empty();
}

bool Facts::is_productive(const DraftRule& rule) const {
  return !knows(rule) || usefulness_.productive[symbols_.at(&rule)];
}

TokenSet Facts::first(std::span<const Node> elements) const {
  const NameTable& names = lowered_.origins.names;
  TokenSet tokens;
  for_each_corner(elements, [&](const Node& symbol) {
    const std::optional<EntityId> id = names.find(symbol.name);
    if (id && names[*id].symbol) tokens.merge(sets_.first[*names[*id].symbol]);
  });
  return tokens;
}

}  // namespace lookahead::rewrite
