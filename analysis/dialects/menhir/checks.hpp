#pragma once

#include "analysis/diagnostics/check.hpp"
#include "analysis/lr/parse_table.hpp"

namespace lookahead::menhir {

/// What Menhir refuses or warns of in the grammar as a whole.
Check check_grammar;

/// One finding for each start symbol of this file whose end the parser cannot tell.
void add_end_of_stream_findings(const Snapshot& snapshot, ParserKind method,
                                const Cancellation& stop, Findings& findings);

/// Makes a token of its own end the start symbol. Empty if this file alone cannot do so.
std::optional<Correction> end_token_correction(const Snapshot& snapshot, SymbolId start);

}  // namespace lookahead::menhir
