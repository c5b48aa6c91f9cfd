// A list can be written in several ways, and each makes a parser decide at another place where the
// list ends. These rewrites move that place.

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/rewrite/core/action_rewriter.hpp"
#include "analysis/rewrite/core/primitives.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

std::vector<std::string> element_keys(const EditableGrammar& grammar, std::span<const Node> nodes) {
  std::vector<std::string> keys;
  for (const Node& node : nodes) keys.push_back(grammar.structural_key(node));
  return keys;
}

/// Moves the element after each use of a rule to the ends of the rule's alternatives.
class FollowerAbsorption {
 public:
  FollowerAbsorption(EditableGrammar& grammar, EditableRule& rule, Node follower)
      : grammar_(grammar), rule_(rule), follower_(std::move(follower)), members_{&rule} {}

  void run() {
    const EditableRule* named = grammar_.rule_of(follower_);
    if (named != nullptr && !is_silent(*named)) refuse();
    add_tails(rule_, RuleProperties(grammar_));
    if (contains(members_, named)) refuse();
    for (EditableRule* rule : grammar_.rules()) {
      for (Alternative& each : rule->alternatives) each = changed(*rule, each);
    }
  }

 private:
  /// No code runs when it is read, so no two actions change places.
  bool is_silent(const EditableRule& rule) const {
    return !grammar_.actions().has_code() ||
           all_of(rule.alternatives, [&](const Alternative& each) {
             return grammar_.actions().only_passes_value(rule, each) &&
                    !any_node(each,
                              [&](const Node& node) { return grammar_.rule_of(node) != nullptr; });
           });
  }

  /// In `l: x rest` with `rest: ',' l | ε`, it is `rest` that ends the list.
  void add_tails(const EditableRule& rule, const RuleProperties& properties) {
    for (const Alternative& each : rule.alternatives) {
      const EditableRule* last = each.body.empty() ? nullptr : grammar_.rule_of(each.body.back());
      if (last == nullptr || contains(members_, last) || !properties.is_nullable(*last)) continue;
      members_.push_back(last);
      add_tails(*last, properties);
    }
  }

  Alternative changed(const EditableRule& rule, Alternative alternative) {
    const auto is_member = [&](const Node& node) {
      return contains(members_, grammar_.rule_of(node));
    };
    const bool is_inside = contains(members_, &rule);
    if (is_inside && rule.is_entry) refuse();
    const bool ends_in_member = !alternative.body.empty() && is_member(alternative.body.back());
    const std::size_t size = alternative.body.size() - (is_inside && ends_in_member ? 1 : 0);
    for (std::size_t at = size; at-- > 0;) {
      if (!any_within(alternative.body[at], is_member)) continue;
      if (grammar_.rule_of(alternative.body[at]) != &rule_ || at + 1 >= alternative.body.size() ||
          grammar_.structural_key(alternative.body[at + 1]) != grammar_.structural_key(follower_)) {
        refuse();
      }
      alternative = grammar_.actions().splice(rule, alternative, at + 1, at + 2, {});
    }
    if (!is_inside || ends_in_member) return alternative;
    const std::size_t end = alternative.body.size();
    return grammar_.actions().splice(rule, alternative, end, end, {&follower_, 1});
  }

  EditableGrammar& grammar_;
  EditableRule& rule_;
  Node follower_;
  std::vector<const EditableRule*> members_;
};

/// The alternative that has the element, and its place there.
std::pair<Alternative*, std::size_t> place_of_element(EditableRule& rule, NodeId element) {
  for (Alternative& each : rule.alternatives) {
    const Node* found = find_first(each.body, [&](const Node& node) { return node.id == element; });
    if (found != nullptr) return {&each, found - each.body.data()};
  }
  refuse();
}

}  // namespace

void turn_list(EditableGrammar& grammar, EditableRule& rule) {
  const auto is_step = [&](const Alternative& each) { return grammar.uses({each}, rule); };
  const bool was_left = any_of(
      rule.alternatives, [&](const Alternative& each) { return grammar.starts_with(each, rule); });
  // A left-recursive list is read backwards, so that one description serves both.
  const auto mirrored = [&](std::vector<Node> nodes) {
    if (was_left) std::reverse(nodes.begin(), nodes.end());
    return nodes;
  };
  std::set<std::vector<std::string>> bases;
  std::set<std::vector<std::string>> added;
  for (const Alternative& each : rule.alternatives) {
    if (!grammar.actions().does_nothing(each)) refuse();
    std::vector<Node> body = mirrored(each.body);
    if (is_step(each) && grammar.rule_of(body.back()) == &rule) body.pop_back();
    if (grammar.uses({{.body = body}}, rule)) refuse();
    (is_step(each) ? added : bases).insert(element_keys(grammar, body));
  }
  if (added.empty() || (bases.size() != 1 && bases != added)) refuse();
  // `b s l | b` is b (s b)*, so the item and its separator change places.
  const std::vector<std::string> item =
      bases == added ? std::vector<std::string>{} : *bases.begin();
  for (Alternative& each : rule.alternatives) {
    if (!is_step(each)) continue;
    std::vector<Node> body = mirrored(each.body);
    const std::size_t size = std::min(item.size(), body.size() - 1);
    if (element_keys(grammar, std::span(body).first(size)) != item) refuse();
    std::rotate(body.begin(), body.begin() + size, body.end() - 1);
    std::rotate(body.begin(), body.end() - 1, body.end());
    for (Node& node : body) node.id = {};
    each = grammar.actions().splice(rule, each, 0, body.size(), mirrored(body));
  }
}

void absorb_follower(EditableGrammar& grammar, EditableRule& caller, NodeId use) {
  const auto [alternative, at] = place_of_element(caller, use);
  EditableRule* rule = grammar.rule_of(alternative->body[at]);
  if (rule == nullptr || at + 1 == alternative->body.size()) refuse();
  Node follower = alternative->body[at + 1];
  if (!follower.matches_input()) refuse();
  follower.id = {};
  FollowerAbsorption(grammar, *rule, std::move(follower)).run();
}

void recur_instead_of_loop(EditableGrammar& grammar, EditableRule& rule, NodeId loop) {
  const auto [alternative, at] = place_of_element(rule, loop);
  const std::vector<Node> body = alternative->body;
  if (body[at].kind != NodeKind::Repeat || body[at].max != unbounded || body[at].min > 1 ||
      at + 1 == body.size() || alternative->has_code()) {
    refuse();
  }
  EditableRule& tail = grammar.add_rule(rule, "tail");
  std::vector<Node> replacement;
  tail.alternatives = alternatives_of(body[at].children[0]);
  if (body[at].min == 1) replacement = elements_for(tail.alternatives);
  replacement.push_back(symbol_node(tail.name));
  for (Alternative& each : tail.alternatives) each.body.push_back(replacement.back());
  const Alternative exit{.body = {body[at + 1]}};
  const bool is_option = body[at + 1].kind == NodeKind::Repeat && body[at + 1].max == 1;
  append(tail.alternatives, is_option ? unfold(grammar, tail, exit, 0) : Alternatives{exit});
  *alternative = alternative->with(at, at + 2, replacement);
  left_factor(grammar, &tail);
}

void insert_separator(EditableGrammar& grammar, EditableRule& rule, NodeId before,
                      const Name& token) {
  const auto [alternative, at] = place_of_element(rule, before);
  const Node separator = symbol_node(token);
  *alternative = grammar.actions().splice(rule, *alternative, at, at, {&separator, 1});
}

}  // namespace lookahead::rewrite
