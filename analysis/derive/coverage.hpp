// An alternative is *covered* if the rest of the grammar derives the same symbols. Here the second
// is, by the first, so it adds only a second tree:
//
//     stmt: ID '=' e ';' | ID '=' NUM ';'        e: NUM | ID
//
// Each use of a covered production can be replaced by a derivation without it, so removing it keeps
// the language. The same holds for one path of productions, if a derivation avoids one of them.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analysis/base/budget.hpp"
#include "analysis/grammar/grammar.hpp"

namespace lookahead {

using SententialForm = std::vector<SymbolId>;

/// The production's symbols, with `symbols` in place of the one after the dot.
SententialForm with_expanded(const Grammar& grammar, Item place, std::span<const SymbolId> symbols);

/// Another production of the same rule that derives this one's symbols without it.
std::optional<ProductionId> covering_production(const Grammar& grammar, ProductionId production,
                                                Budget& budget);

/// Whether no sentence needs `avoided` in order to read `form` as `rule`: the rule derives it in
/// another way, or each of the rule's contexts does. False means only that there is no proof.
bool is_covered(const Grammar& grammar, SymbolId rule, const SententialForm& form,
                ProductionId avoided, Budget& budget);

/// Whether the grammar has the same sentences without the production.
bool is_redundant(const Grammar& grammar, ProductionId production, Budget& budget);

}  // namespace lookahead
