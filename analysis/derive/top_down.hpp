#pragma once

#include "analysis/derive/trace.hpp"
#include "analysis/ll/ll_table.hpp"

namespace lookahead {

constexpr Limit backtracking_step_limit{5'000'000, "steps of a backtracking parser"};

struct TopDownGrammar {
  const Grammar& grammar;
  const Sets& sets;
  SymbolId start;  ///< It must reach no left recursion.
};

// Both throw `LimitExceeded`.

/// The table-driven predictive parser. `start` must be a start symbol, and reach no clash.
ParseResult parse_ll1(const TopDownGrammar& grammar, const LlTable& table, const Scan& scan,
                      Trace* trace = nullptr, const Cancellation& stop = {});

/// Tries alternatives in order, and on a mismatch goes back to the last one that has a successor.
ParseResult parse_backtracking(const TopDownGrammar& grammar, const Scan& scan,
                               Trace* trace = nullptr, const Cancellation& stop = {});

}  // namespace lookahead
