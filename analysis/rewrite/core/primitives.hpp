#pragma once

#include <cstddef>
#include <functional>

#include "analysis/rewrite/core/action_rewriter.hpp"
#include "analysis/rewrite/core/rule_properties.hpp"

namespace lookahead::rewrite {

// The transformations are made of these small steps, each of which keeps the language.

/// The alternative once for each expansion of `body[at]`, which is a rule, a group or a repetition.
Alternatives unfold(EditableGrammar& grammar, const EditableRule& rule,
                    const Alternative& alternative, std::size_t at);
/// The same, with these alternatives for the rule that `body[at]` names.
Alternatives unfold(EditableGrammar& grammar, const EditableRule& rule,
                    const Alternative& alternative, std::size_t at, const Alternatives& callees,
                    ActionTime time = ActionTime::Kept);

/// The alternative where `body[at]`, which is nullable, matches nothing.
Alternative erase_element(EditableGrammar& grammar, const RuleProperties& properties,
                          const EditableRule& rule, const Alternative& alternative, std::size_t at,
                          unsigned depth = 0);

/// The alternative, for use in `into`, with each symbol for which `name_for` gives one renamed.
Alternative rename_symbols(EditableGrammar& grammar, const EditableRule& rule,
                           const Alternative& alternative, const EditableRule& into,
                           const std::function<const Name*(const Node&)>& name_for);

/// Replaces each list of alternatives in `alternatives` by `change` of it: those of every group,
/// innermost first, and then the list itself.
void change_choices(Alternatives& alternatives, const std::function<void(Alternatives&)>& change);

/// The rule that has the written alternative, and that alternative. They refuse if there is none.
EditableRule& rule_having(EditableGrammar& grammar, NodeId alternative);
Alternative& alternative_with(EditableRule& rule, NodeId id);

/// The token whose precedence the alternative has; null if it has none.
const Name* precedence_of(const EditableGrammar& grammar, const Alternative& alternative);
/// The index of the declaration that gives the token its precedence.
std::optional<std::size_t> level_of(const EditableGrammar& grammar, const Name& token);
/// Adds or replaces its %prec.
void write_precedence(const EditableGrammar& grammar, Alternative& alternative, const Name& token);
/// Gives the alternative the precedence of `token`, by %prec if its own tokens do not.
void set_precedence(const EditableGrammar& grammar, Alternative& alternative, const Name* token);

}  // namespace lookahead::rewrite
