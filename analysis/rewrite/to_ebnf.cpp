#include <algorithm>
#include <unordered_map>
#include <utility>

#include "analysis/rewrite/actions/actions.hpp"
#include "analysis/rewrite/core/steps.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

/// `A → α A | A γ | β` is `α* β γ*`. An operator rule, which recurs at both ends, is left alone.
void fold_recursion(Draft& draft, DraftRule& rule) {
  Alternatives before;
  Alternatives bases;
  Alternatives after;
  for (const Alternative& each : rule.alternatives) {
    const bool starts = !each.body.empty() && draft.rule_of(each.body.front()) == &rule;
    const bool ends = !each.body.empty() && draft.rule_of(each.body.back()) == &rule;
    if ((starts && ends) || ((starts || ends) && each.has_code())) return;
    if (starts || ends)
      draft.actions().check_moving_out(rule, starts ? each.body.front() : each.body.back());
    if (starts) after.push_back(each.from(1));
    if (ends) before.push_back(each.with(each.body.size() - 1, each.body.size(), {}));
    if (!starts && !ends) bases.push_back(each);
  }
  const bool has_empty = std::any_of(bases.begin(), bases.end(),
                                     [](const Alternative& each) { return each.body.empty(); });
  const bool recurs = !before.empty() || !after.empty();
  if (bases.empty() || (!recurs && (!has_empty || bases.size() == 1))) return;
  draft.actions().check_grouping(rule, rule.alternatives, 0);
  Alternative folded{.place = rule.alternatives[0].place};
  if (!before.empty()) folded.body.push_back(repeat_node(before, 0, unbounded));
  append(folded.body, elements_for(bases));
  if (!after.empty()) folded.body.push_back(repeat_node(after, 0, unbounded));
  rule.alternatives = {folded};
  if (recurs) draft.note("the tree becomes flat, so associativity is up to the code that reads it");
}

/// `x x*` and `x* x` are `x+`, where the dialect has that.
void fold_plus(const Draft& draft, Alternative& alternative) {
  const Node probe = repeat_node({{.body = {symbol_node({.text = "\x01"})}}}, 1, unbounded);
  const std::string printed = draft.printer().element(probe);
  if (std::count(printed.begin(), printed.end(), '\x01') != 1) return;
  for (std::size_t at = 0; at < alternative.body.size(); ++at) {
    const Node& loop = alternative.body[at];
    if (loop.kind != NodeKind::Repeat || loop.min != 0 || loop.max != unbounded || is_placed(loop))
      continue;
    const Alternatives ways = alternatives_of(loop.children[0]);
    const Alternative once{.body = elements_for(ways)};
    const std::size_t size = once.body.size();
    const auto is_copy_at = [&](std::size_t first) {
      const auto begin = alternative.body.begin() + first;
      return draft.identity(Alternative{.body = {begin, begin + size}}) == draft.identity(once);
    };
    const bool is_before = size <= at && is_copy_at(at - size);
    if (size == 0 || (!is_before && (at + size >= alternative.body.size() || !is_copy_at(at + 1))))
      continue;
    const Node plus = repeat_node(ways, 1, unbounded);
    at -= is_before ? size : 0;
    alternative = alternative.with(at, at + size + 1, {&plus, 1});
  }
}

/// A rule that has become one option or loop, and is used once, only stood in for that construct.
void inline_stand_ins(Draft& draft, const std::vector<DraftRule*>& folded) {
  std::unordered_map<const DraftRule*, std::vector<DraftRule*>> users;
  for (DraftRule* rule : draft.rules()) {
    for (const Alternative& alternative : rule->alternatives) {
      for_each_node(alternative,
                    [&](const Node& node) { users[draft.rule_of(node)].push_back(rule); });
    }
  }
  for (auto each = folded.rbegin(); each != folded.rend(); ++each) {
    DraftRule& rule = **each;
    const std::vector<Node>& body = rule.alternatives[0].body;
    const bool is_stand_in = !rule.is_entry && body.size() == 1 &&
                             body[0].kind == NodeKind::Repeat && users[&rule].size() == 1 &&
                             !users[&rule][0]->is_removed;
    if (is_stand_in) draft.attempt([&] { inline_rule_in(draft, rule, *users[&rule][0]); });
  }
}

}  // namespace

void to_ebnf(Draft& draft, DraftRule* only) {
  if (!draft.has_operators()) refuse("this dialect has no groups, options or loops");
  std::vector<DraftRule*> folded;
  for (DraftRule* rule : draft.rules(only)) {
    const Alternatives before = rule->alternatives;
    if (const auto refusal = draft.attempt([&] { fold_recursion(draft, *rule); })) {
      if (only != nullptr) refuse(*refusal);
      draft.note(concat("not all: ", *refusal));
    }
    if (rule->alternatives != before) folded.push_back(rule);
  }
  if (only == nullptr) inline_stand_ins(draft, folded);
  for (DraftRule* rule : draft.rules(only)) {
    draft.attempt([&] { left_factor(draft, rule, Prefixes::Written); });
    for (Alternative& alternative : rule->alternatives) fold_plus(draft, alternative);
  }
}

}  // namespace lookahead::rewrite
