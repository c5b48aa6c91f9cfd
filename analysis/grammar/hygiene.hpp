#pragma once

#include <vector>

#include "analysis/grammar/grammar.hpp"
#include "analysis/grammar/sets.hpp"

namespace lookahead {

struct Duplicate {
  ProductionId first;
  ProductionId repeat;
};

/// Alternatives of one rule or group that are written alike, constructs inside them included.
std::vector<Duplicate> find_duplicates(const Grammar& grammar);

/// A nonterminal that derives just itself. In each step the symbol after the dot is the next step's
/// left-hand side, and the rest of the production can be empty.
using DerivationCycle = std::vector<Item>;

/// A shortest cycle for each group of rules that derive each other, and one of a single step for
/// each loop whose body can be empty.
std::vector<DerivationCycle> find_derivation_cycles(const Grammar& grammar, const Sets& sets);

}  // namespace lookahead
