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
  /// If given, only the trees count whose every step is an action that is left in this table: that
  /// is what it means to follow declared precedence.
  const ParseTable* table = nullptr;
  const OperatorOrder* order = nullptr;  ///< Never together with a `table`.
  Exceptions* exceptions = nullptr;
  std::string_view text;  ///< Of the input; only `exceptions` need it.
};

/// Earley's algorithm, for any grammar. An item is kept only if the next token can come after it in
/// its own context, as in a canonical LR(1) parser, so that the time is linear on LR(1) grammars,
/// right recursion included. Throws `LimitExceeded`.
ParseResult parse_general(const EarleyGrammar& grammar, const Lattice& input,
                          const Cancellation& stop = {});

}  // namespace lookahead
