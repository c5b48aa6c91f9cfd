#pragma once

#include <cstddef>

#include "analysis/rewrite/core/draft.hpp"

namespace lookahead::rewrite {

/// Makes the grammar plain BNF with no useless rule. Refuses one with code or precedence, which
/// no normal form can keep.
void prepare_normal_form(Draft& draft);

/// In alternatives of two or more symbols, gives each token from `body[first]` on a rule.
void give_tokens_rules(Draft& draft, std::size_t first);

}  // namespace lookahead::rewrite
