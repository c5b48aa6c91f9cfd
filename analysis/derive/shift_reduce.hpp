#pragma once

#include <optional>

#include "analysis/derive/token_substitutes.hpp"
#include "analysis/derive/trace.hpp"
#include "analysis/lr/operator_relations.hpp"
#include "analysis/lr/parse_table.hpp"

namespace lookahead {

/// A cell in which the productions alone allow several actions.
struct Decision {
  std::size_t place = 0;  ///< Of the lookahead, in the input.
  SymbolId token{};
  Cell cell;                 ///< What precedence left of it.
  ProductionId reduction{};  ///< The first that the productions allow.
};

struct LrRun {
  ParseResult result;
  std::optional<Decision> last_conflict;
  std::optional<Decision> last_by_precedence;
  /// The first token that was taken for another, and that other.
  std::optional<std::pair<InputToken, SymbolId>> first_substitution;
  bool loops = false;  ///< It would reduce for ever.
};

/// The state in which `start`, one of the grammar's start symbols, is about to be read.
StateId start_state(const ParseTable& table, SymbolId start);

/// Runs the table as a generated parser does, without error recovery: in a conflict it shifts if
/// it can, and else takes the first reduction. Throws `LimitExceeded`.
LrRun parse_lr(const ParseTable& table, SymbolId start, const Scan& scan, Trace* trace = nullptr,
               const Cancellation& stop = {}, const TokenSubstitutes& substitutes = {});

/// The relations must have no conflict. Throws `LimitExceeded`.
ParseResult parse_by_operators(const Grammar& grammar, const OperatorRelations& relations,
                               SymbolId start, const Scan& scan, Trace* trace = nullptr,
                               const Cancellation& stop = {});

}  // namespace lookahead
