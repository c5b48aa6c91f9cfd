// Some generators take left recursion only if it is direct, and give the operators their precedence
// by the order of the alternatives. So each rule on the cycle is written out in the place of its
// call, which keeps that order and the alternative's label:
//
//     e: product | NUM ;   product: e '*' e ;        gives        e: e '*' e | NUM ;

#include <algorithm>
#include <utility>

#include "analysis/rewrite/core/primitives.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {
namespace {

constexpr Limit direct_unfolding_limit{200, "rules written out to make a recursion direct"};

/// Code cannot run before a call that the generator turns into a loop.
void move_code_behind_call(EditableGrammar& grammar, const EditableRule& rule,
                           Alternative& alternative) {
  std::vector<Node>& body = alternative.body;
  const auto first = std::find_if(body.begin(), body.end(), std::mem_fn(&Node::matches_input));
  const auto code = std::find_if(body.begin(), first, std::mem_fn(&Node::is_code));
  if (first == body.end() || code == first || grammar.rule_of(*first) != &rule) return;
  std::rotate(code, first, first + 1);
  code->id = {};
  grammar.note(concat("the code before ", rule.quoted(), " now runs after it"));
}

}  // namespace

void make_recursion_direct(EditableGrammar& grammar, EditableRule& rule) {
  const RuleProperties properties(grammar);
  const auto is_on_cycle = [&](const Node& symbol) {
    const EditableRule* other = grammar.rule_of(symbol);
    return other != nullptr && properties.height(*other) == properties.height(rule);
  };
  Alternatives& alternatives = rule.alternatives;
  for (std::size_t index = 0, unfolded = 0; index < alternatives.size();) {
    move_code_behind_call(grammar, rule, alternatives[index]);
    const Alternative each = alternatives[index];
    const Node* first = find_first(each.body, std::mem_fn(&Node::matches_input));
    bool recurs = false;
    properties.for_each_left_corner(each.body,
                                    [&](const Node& symbol) { recurs |= is_on_cycle(symbol); });
    if (!recurs || grammar.rule_of(*first) == &rule) {
      ++index;
      continue;
    }
    const EditableRule* callee = grammar.rule_of(*first);
    if (callee != nullptr && any_of(callee->alternatives, [&](const Alternative& inner) {
          return grammar.starts_with(inner, *callee);
        })) {
      refuse(callee->quoted(), " is left recursive itself");
    }
    enforce(direct_unfolding_limit, ++unfolded);
    const Alternatives parts = unfold(grammar, rule, each, first - each.body.data());
    alternatives.insert(alternatives.erase(alternatives.begin() + index), parts.begin(),
                        parts.end());
  }
  grammar.remove_orphans();
}

}  // namespace lookahead::rewrite
