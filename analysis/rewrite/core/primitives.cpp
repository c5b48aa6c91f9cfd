#include "analysis/rewrite/core/primitives.hpp"

#include <utility>

#include "analysis/rewrite/core/action_rewriter.hpp"

namespace lookahead::rewrite {
namespace {

/// The expansions of `x*` are `x x*` and ε, and those of a group are its alternatives.
Alternatives expansions_of(const Node& construct) {
  if (construct.kind == NodeKind::Choice) return alternatives_of(construct);
  if (construct.kind != NodeKind::Repeat) refuse(describe(construct), " cannot be taken apart");
  const Alternatives once = alternatives_of(construct.children[0]);
  Alternatives expansions = construct.max == 0 ? Alternatives{} : once;
  if (construct.max > 1) {
    const Node rest = repeat_node(once, construct.min == 0 ? 0 : construct.min - 1,
                                  construct.max == unbounded ? unbounded : construct.max - 1);
    for (Alternative& expansion : expansions) {
      expansion = {.body = expansion.sequence().children};
      append(expansion.body,
             rest.min == 1 && rest.max == 1 ? elements_for(once) : std::vector{rest});
    }
  }
  if (construct.min == 0) expansions.emplace_back();
  return expansions;
}

void rename_within(EditableGrammar& grammar, Node& node,
                   const std::function<const Name*(const Node&)>& name_for) {
  const Name* name =
      node.kind == NodeKind::Symbol && node.children.empty() ? name_for(node) : nullptr;
  if (name != nullptr) node = grammar.renamed(node, *name);
  if (!node.matches_input()) return;
  for (Node& child : node.children) rename_within(grammar, child, name_for);
}

void change_choices_in(Node& node, const std::function<void(Alternatives&)>& change) {
  if (node.kind == NodeKind::Repeat) return change_choices_in(node.children[0], change);
  if (node.kind != NodeKind::Choice) return;
  const Alternatives before = alternatives_of(node);
  Alternatives after = before;
  change_choices(after, change);
  if (after != before) node.children = group_node(after).children;
}

}  // namespace

Alternatives unfold(EditableGrammar& grammar, const EditableRule& rule,
                    const Alternative& alternative, std::size_t at, const Alternatives& callees,
                    ActionTime time) {
  const EditableRule& callee_rule = *grammar.rule_of(alternative.body[at]);
  return flat_map(callees, [&](const Alternative& callee) -> Alternatives {
    return {grammar.actions().inline_alternative(rule, alternative, at, callee_rule, callee, time)};
  });
}

Alternatives unfold(EditableGrammar& grammar, const EditableRule& rule,
                    const Alternative& alternative, std::size_t at) {
  const Node& element = alternative.body[at];
  if (const EditableRule* callee = grammar.rule_of(element)) {
    return unfold(grammar, rule, alternative, at, callee->alternatives);
  }
  if (!element.label.empty())
    refuse("the label ", in_quotes(grammar.text(element.label)), " would be lost");
  if (element.lazy) refuse(describe(element), " is not greedy, which cannot be spelled out");
  if (!grammar.has_operators()) refuse(describe(element), " cannot be taken apart");
  Alternatives unfolded;
  for (const Alternative& expansion : expansions_of(element)) {
    unfolded.push_back(alternative.with(at, at + 1, expansion.sequence().children));
    grammar.count_growth(unfolded.back());
  }
  return unfolded;
}

Alternative erase_element(EditableGrammar& grammar, const RuleProperties& properties,
                          const EditableRule& rule, const Alternative& alternative, std::size_t at,
                          unsigned depth) {
  const EditableRule* erased = grammar.rule_of(alternative.body[at]);
  if (erased == nullptr && Alternative{.body = {alternative.body[at]}}.has_code()) {
    refuse("code in ", describe(alternative.body[at]), " would be left out");
  }
  if (erased == nullptr) return alternative.with(at, at + 1, {});
  if (!grammar.actions().has_code()) {
    return grammar.actions().inline_alternative(rule, alternative, at, *erased, {});
  }
  Alternatives empties = erased->alternatives;
  std::erase_if(empties,
                [&](const Alternative& each) { return !properties.is_nullable(each.body); });
  if (empties.size() != 1 || depth == nesting_limit.max) {
    refuse(erased->quoted(), " can be empty in more than one way, each with its own actions");
  }
  Alternative callee = empties[0];
  for (std::size_t index = callee.body.size(); index-- > 0;) {
    if (!callee.body[index].matches_input()) continue;
    callee = erase_element(grammar, properties, *erased, callee, index, depth + 1);
  }
  return grammar.actions().inline_alternative(rule, alternative, at, *erased, callee);
}

Alternative rename_symbols(EditableGrammar& grammar, const EditableRule& rule,
                           const Alternative& alternative, const EditableRule& into,
                           const std::function<const Name*(const Node&)>& name_for) {
  Alternative renamed = alternative;
  for (Node& node : renamed.body) rename_within(grammar, node, name_for);
  if (&into == &rule && renamed == alternative) return renamed;
  return grammar.actions().rename(rule, alternative, into, std::move(renamed));
}

void change_choices(Alternatives& alternatives, const std::function<void(Alternatives&)>& change) {
  for (Alternative& alternative : alternatives) {
    for (Node& node : alternative.body) change_choices_in(node, change);
  }
  change(alternatives);
}

EditableRule& rule_having(EditableGrammar& grammar, NodeId alternative) {
  for (EditableRule* rule : grammar.rules()) {
    if (any_of(rule->alternatives, [&](const Alternative& each) { return each.id == alternative; }))
      return *rule;
  }
  refuse();
}

Alternative& alternative_with(EditableRule& rule, NodeId id) {
  Alternative* found =
      find_first(rule.alternatives, [&](const Alternative& each) { return each.id == id; });
  if (found == nullptr) refuse();
  return *found;
}

std::optional<std::size_t> level_of(const EditableGrammar& grammar, const Name& token) {
  const std::optional<EntityId> id = grammar.names().find(token);
  const std::vector<PrecedenceDeclaration>& levels = grammar.document().precedence;
  for (std::size_t level = 0; id && level < levels.size(); ++level) {
    for (const Name& name : levels[level].tokens) {
      if (grammar.names().find(name) == id) return level;
    }
  }
  return std::nullopt;
}

const Name* precedence_of(const EditableGrammar& grammar, const Alternative& alternative) {
  if (const Node* written = alternative.precedence()) return &written->name;
  if (grammar.document().precedence.empty() || !grammar.document().conventions.default_precedence) {
    return nullptr;
  }
  const bool takes_first =
      grammar.traits().lr.precedence_source == PrecedenceSource::FirstRankedToken;
  const Name* token = nullptr;
  for (const Node& element : alternative.body) {
    // Lemon's `A|B` has the precedence of its first token.
    const bool is_token_choice = takes_first && element.kind == NodeKind::Choice;
    const Node& node = is_token_choice ? element.children[0].children[0] : element;
    if (node.kind != NodeKind::Symbol || grammar.find(node.name) != nullptr) continue;
    token = &node.name;
    if (takes_first && level_of(grammar, *token)) return token;
  }
  return token != nullptr && level_of(grammar, *token) ? token : nullptr;
}

void write_precedence(const EditableGrammar& grammar, Alternative& alternative, const Name& token) {
  const Node node{.kind = NodeKind::Precedence, .name = token};
  std::vector<Node>& ending = alternative.ending;
  std::erase_if(ending, [](const Node& each) { return each.kind == NodeKind::Precedence; });
  const auto follows_action = grammar.hooks().precedence_follows_action;
  const bool comes_last = follows_action != nullptr && follows_action(grammar.style()) &&
                          alternative.action() != nullptr;
  ending.insert(comes_last ? ending.end() : ending.begin(), node);
}

void set_precedence(const EditableGrammar& grammar, Alternative& alternative, const Name* token) {
  const Name* own = precedence_of(grammar, alternative);
  if (token == nullptr || (own != nullptr && level_of(grammar, *own) == level_of(grammar, *token)))
    return;
  write_precedence(grammar, alternative, *token);
}

}  // namespace lookahead::rewrite
