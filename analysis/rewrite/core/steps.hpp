#pragma once

#include <cstddef>
#include <functional>

#include "analysis/rewrite/core/facts.hpp"

namespace lookahead::rewrite {

// Small steps that keep the language, of which the transformations are made.

/// The alternative once for each way in which `body[at]`, a rule or a construct, can go.
Alternatives open_element(Draft& draft, const DraftRule& rule, const Alternative& alternative,
                          std::size_t at);
/// The same, with these alternatives for the rule that `body[at]` names.
Alternatives open_element(Draft& draft, const DraftRule& rule, const Alternative& alternative,
                          std::size_t at, const Alternatives& guests);

/// The alternative where `body[at]`, which is nullable, matches nothing.
Alternative erase_element(Draft& draft, const Facts& facts, const DraftRule& rule,
                          const Alternative& alternative, std::size_t at);

/// The alternative, for use in `into`, with each symbol for which `name_for` gives one renamed.
Alternative rename_symbols(Draft& draft, const DraftRule& rule, const Alternative& alternative,
                           const DraftRule& into,
                           const std::function<const Name*(const Node&)>& name_for);

/// Replaces each list of alternatives in `alternatives` by `change` of it: those of every group,
/// innermost first, and then the list itself.
void change_choices(Alternatives& alternatives, const std::function<void(Alternatives&)>& change);

bool uses(const Draft& draft, const Alternative& alternative, const DraftRule& rule);

/// The token whose precedence the alternative has; null if it has none.
const Name* precedence_of(const Draft& draft, const Alternative& alternative);
/// The index of the declaration that gives the token its precedence.
std::optional<std::size_t> level_of(const Draft& draft, const Name& token);
/// Adds or replaces its %prec.
void write_precedence(const Draft& draft, Alternative& alternative, const Name& token);
/// Gives the alternative the precedence of `token`, by %prec if its own tokens do not.
void set_precedence(const Draft& draft, Alternative& alternative, const Name* token);

}  // namespace lookahead::rewrite
