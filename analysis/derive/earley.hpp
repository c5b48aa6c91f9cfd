#pragma once

#include <string_view>

#include "analysis/derive/exceptions.hpp"
#include "analysis/derive/operator_order.hpp"
#include "analysis/derive/parse_result.hpp"
#include "analysis/grammar/sets.hpp"
#include "analysis/lr/parse_table.hpp"

namespace lookahead {

struct EarleyGrammar {
  const Grammar& grammar;
  const Sets& sets;
  const Usefulness& usefulness;
  SymbolId start;  ///< Any rule; with a `table`, one of the grammar's start symbols.
  /// If it is given, a tree counts only if each of its steps is an action that is left in this
  /// table. That is what it means to follow declared precedence.
  const ParseTable* table = nullptr;
  const OperatorOrder* order = nullptr;  ///< Never together with a `table`.
  Exceptions* exceptions = nullptr;
  std::string_view text;  ///< Of the input; only `exceptions` need it.
  /// The trees then have a node for each helper. Without a `table`, a loop nests to the left.
  bool keeps_helpers = false;
};

/// Parses by any grammar, in linear time if it is LR(1). Throws `LimitExceeded`.
ParseResult parse_general(const EarleyGrammar& grammar, const Lattice& input,
                          const Cancellation& stop = {});

}  // namespace lookahead
