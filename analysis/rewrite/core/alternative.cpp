#include "analysis/rewrite/core/alternative.hpp"

#include <algorithm>
#include <utility>

namespace lookahead::rewrite {
namespace {

bool is_bare_empty(const Alternative& alternative) {
  return alternative.body.empty() && alternative.ending.empty();
}

}  // namespace

const Node* Alternative::find(NodeKind kind) const {
  const auto found = std::find_if(ending.begin(), ending.end(),
                                  [&](const Node& node) { return node.kind == kind; });
  return found == ending.end() ? nullptr : &*found;
}

Node* Alternative::action() {
  const Node* found = find(NodeKind::Action);
  return found == nullptr ? nullptr : &ending[static_cast<std::size_t>(found - ending.data())];
}

bool Alternative::has_code() const {
  bool found = false;
  for_each_node(*this, [&](const Node& node) { found = found || node.is_code(); });
  return found;
}

bool Alternative::is_empty() const {
  return std::none_of(body.begin(), body.end(),
                      [](const Node& node) { return node.matches_input(); });
}

Alternative Alternative::from(std::size_t first) const { return with(0, first, {}); }

Alternative Alternative::with(std::size_t first, std::size_t last,
                              std::span<const Node> elements) const {
  Alternative result{{}, ending, id, place, label};
  result.body.reserve(body.size() - (last - first) + elements.size());
  result.body.insert(result.body.end(), body.begin(), body.begin() + first);
  result.body.insert(result.body.end(), elements.begin(), elements.end());
  result.body.insert(result.body.end(), body.begin() + last, body.end());
  return result;
}

Node Alternative::sequence() const {
  Node node{.id = id, .span = place, .children = body};
  append(node.children, ending);
  return node;
}

Alternative alternative_of(const Node& sequence) {
  const std::vector<Node>& nodes = sequence.children;
  const auto last = std::find_if(nodes.rbegin(), nodes.rend(), [](const Node& node) {
    return node.matches_input() || node.is_code();
  });
  auto body_end = last.base();
  if (last != nodes.rend() && last->kind == NodeKind::Action) --body_end;

  Alternative alternative{.id = sequence.id, .place = sequence.span};
  for (auto node = nodes.begin(); node != nodes.end(); ++node) {
    if (node->kind == NodeKind::Empty) continue;
    const bool is_directive =
        node->kind == NodeKind::Precedence ||
        (node->kind == NodeKind::Annotation && node->name.text.starts_with('%'));
    (node >= body_end || is_directive ? alternative.ending : alternative.body).push_back(*node);
  }
  return alternative;
}

Alternatives alternatives_of(const Node& element) {
  if (element.kind == NodeKind::Sequence) return {alternative_of(element)};
  if (element.kind != NodeKind::Choice) return {{.body = {element}}};
  Alternatives alternatives;
  alternatives.reserve(element.children.size());
  for (const Node& sequence : element.children) alternatives.push_back(alternative_of(sequence));
  return alternatives;
}

void set_alternatives(Node& choice, const Alternatives& alternatives) {
  choice.children.clear();
  for (const Alternative& alternative : alternatives) {
    choice.children.push_back(alternative.sequence());
  }
}

Node symbol_node(Name name) { return {.kind = NodeKind::Symbol, .name = std::move(name)}; }

Node precedence_node(Name token) {
  return {.kind = NodeKind::Precedence, .name = std::move(token)};
}

Node group_node(const Alternatives& alternatives) {
  Node group{.kind = NodeKind::Choice};
  set_alternatives(group, alternatives);
  return group;
}

Node repeat_node(const Alternatives& alternatives, std::uint32_t min, std::uint32_t max) {
  Node repeat{.kind = NodeKind::Repeat, .min = min, .max = max};
  const Alternative& first = alternatives.front();
  const Node* only = alternatives.size() == 1 && first.body.size() == 1 && first.ending.empty() &&
                             first.body[0].label.empty()
                         ? first.body.data()
                         : nullptr;
  if (only != nullptr && (only->kind == NodeKind::Symbol || only->kind == NodeKind::CharClass)) {
    repeat.children.push_back(*only);
  } else if (only != nullptr && only->kind == NodeKind::Choice) {
    repeat.children.push_back(group_node(alternatives_of(*only)));
  } else {
    repeat.children.push_back(group_node(alternatives));
  }
  return repeat;
}

std::vector<Node> elements_for(Alternatives alternatives) {
  const bool is_optional = std::erase_if(alternatives, is_bare_empty) > 0;
  if (alternatives.empty()) return {};
  if (is_optional) return {repeat_node(alternatives, 0, 1)};
  if (alternatives.size() > 1) return {group_node(alternatives)};
  return alternatives.front().sequence().children;
}

}  // namespace lookahead::rewrite
