#include <algorithm>
#include <utility>

#include "analysis/rewrite/core/action_rewriter.hpp"
#include "analysis/rewrite/core/action_text.hpp"
#include "analysis/rewrite/core/primitives.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

/// The indexes, first and past the last, of the things that the selection covers; none if it
/// cuts one.
template <class Thing>
std::pair<std::size_t, std::size_t> covered(const std::vector<Thing>& things, Span Thing::*place,
                                            Span selection) {
  std::size_t first = things.size();
  std::size_t last = 0;
  for (std::size_t index = 0; index < things.size(); ++index) {
    const Span span = things[index].*place;
    if (span.end != 0 && selection.contains(span)) {
      first = std::min(first, index);
      last = index + 1;
    } else if (selection.overlaps(span)) {
      return {0, 0};
    }
  }
  return {std::min(first, last), last};
}

void extract_alternatives(EditableGrammar& grammar, const EditableRule& rule, Alternatives& choice,
                          std::size_t first, std::size_t last) {
  EditableRule& part = grammar.add_typed_rule(rule, "part");
  for (std::size_t index = first; index < last; ++index) {
    grammar.actions().check_moving_out(rule, choice[index].sequence());
    part.alternatives.push_back(grammar.actions().rename(rule, choice[index], part, choice[index]));
  }
  const Span place = choice[first].place;
  choice.erase(choice.begin() + first + 1, choice.begin() + last);
  choice[first] = grammar.actions().unit_alternative(part);
  choice[first].place = place;
}

bool extract_from(EditableGrammar& grammar, const EditableRule& rule, Alternatives& choice,
                  Span selection) {
  const auto [first, last] = covered(choice, &Alternative::place, selection);
  const bool takes_code = last > first && choice[first].action() != nullptr;
  if (last - first > 1 || takes_code) {
    extract_alternatives(grammar, rule, choice, first, last);
    return true;
  }
  for (Alternative& alternative : choice) {
    const auto [from, to] = covered(alternative.body, &Node::span, selection);
    if (from == to) continue;
    EditableRule& part = grammar.add_rule(rule, "part");
    alternative = grammar.actions().extract(rule, alternative, from, to, part);
    const Node& only = part.alternatives[0].body[0];
    if (to - from == 1 && only.kind == NodeKind::Choice && grammar.has_operators()) {
      part.alternatives = alternatives_of(Node(only));
    }
    return true;
  }
  return false;
}

}  // namespace

bool can_extract(const Document& document, Span selection) {
  const Rule* rule = document.rule_at(selection.begin + selection.size() / 2);
  if (rule == nullptr || rule->kind != RuleKind::Syntax || selection.empty() ||
      selection.overlaps(rule->name.span)) {
    return false;
  }
  bool covers_some = false;
  bool cuts_some = false;
  walk(rule->body, [&](const Node& node) {
    if (!node.children.empty() || !node.matches_input() || node.span.empty()) return;
    covers_some = covers_some || selection.contains(node.span);
    cuts_some = cuts_some || (!selection.contains(node.span) && selection.overlaps(node.span));
  });
  return covers_some && !cuts_some;
}

void share_action(EditableGrammar& grammar, std::span<const NodeId> actions, bool with_prefix) {
  EditableRule* shared = nullptr;
  std::string key;
  for (EditableRule* rule : grammar.rules()) {
    for (Alternative& alternative : rule->alternatives) {
      const Node* action = find_first(alternative.body,
                                      [&](const Node& node) { return contains(actions, node.id); });
      if (action == nullptr) continue;
      if (shared == nullptr) shared = &grammar.add_rule(*rule, with_prefix ? "head" : "marker");
      const std::size_t at = action - alternative.body.data();
      const bool is_bare = action->span == action->name.span;
      alternative =
          grammar.actions().extract(*rule, alternative, with_prefix ? 0 : at, at + 1, *shared);
      Alternative& part = shared->alternatives[0];
      if (is_bare && (!with_prefix || grammar.actions().does_nothing({.ending = part.ending}))) {
        part.ending = {part.body.back()};
        part.body.pop_back();
        if (!with_prefix) part.ending[0].id = {};
      }
      std::string own = without_layout(grammar.structural_key(part));
      if (!key.empty() && key != own) refuse();
      key = std::move(own);
    }
  }
}

void extract_rule(EditableGrammar& grammar, Span selection) {
  EditableRule& rule =
      *grammar.find(grammar.document().rule_at(selection.begin + selection.size() / 2)->name);
  // The innermost list that holds the whole selection takes it.
  bool is_done = false;
  change_choices(rule.alternatives, [&](Alternatives& choice) {
    const Span all = cover(choice.front().place, choice.back().place);
    const bool is_outermost = &choice == &rule.alternatives;
    const std::string_view text = trim(grammar.source().slice(selection));
    const std::size_t begin = text.data() - grammar.source().text().data();
    const bool holds =
        grammar.has_operators() && all.contains(span_between(begin, begin + text.size()));
    if (!is_done && (is_outermost || holds))
      is_done = extract_from(grammar, rule, choice, selection);
  });
  if (!is_done)
    refuse("the selection must be whole symbols of one alternative, or whole alternatives");
}

}  // namespace lookahead::rewrite
