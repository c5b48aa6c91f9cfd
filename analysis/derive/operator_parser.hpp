#pragma once

#include "analysis/derive/trace.hpp"
#include "analysis/lr/operator_relations.hpp"

namespace lookahead {

/// Finds handles by the relations alone, which must have no conflict. Unlike the textbook parser it
/// also checks the nonterminals of each handle, so it accepts only sentences. Throws
/// `LimitExceeded`.
ParseResult parse_by_operators(const Grammar& grammar, const OperatorRelations& relations,
                               SymbolId start, const Scan& scan, Trace* trace = nullptr,
                               const Cancellation& stop = {});

}  // namespace lookahead
