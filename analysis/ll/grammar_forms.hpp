#pragma once

#include <optional>

#include "analysis/grammar/grammar.hpp"

// Classes that show in the shape of each production. Each function gives the first place that
// keeps the grammar out of the class, and none if it is in.

namespace lookahead {

/// An operator grammar has no empty production, and no two nonterminals side by side. The dot is
/// before the first of two such, or in the empty production.
std::optional<Item> outside_operator_form(const Grammar& grammar);

enum class LinearSide { Left, Right };

/// A linear grammar has a nonterminal only at that end of a production. The dot is before one that
/// stands elsewhere. An EBNF construct of nothing but tokens is regular, so it counts as tokens.
std::optional<Item> outside_linear_form(const Grammar& grammar, LinearSide side);

}  // namespace lookahead
