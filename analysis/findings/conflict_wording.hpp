#pragma once

#include <string>
#include <vector>

#include "analysis/explain/conflict_group.hpp"
#include "analysis/explain/explanation.hpp"
#include "analysis/findings/finding.hpp"
#include "analysis/findings/snapshot.hpp"
#include "analysis/lr/parse_table.hpp"

namespace lookahead {

/// An alternative's symbols in backquotes; for an option or a loop, the construct.
std::string quoted_body(const Grammar& grammar, ProductionId production);
/// "`e → e + e`"; for a helper or a mid-rule action, how it is written.
std::string quoted_production(const Grammar& grammar, ProductionId production);
/// In full, and with no number of a mid-rule action, which an edit of another rule would change.
std::string production_identity(const Snapshot& snapshot, ProductionId production);
/// "'a', 'b' or 7 more".
std::string tokens_in_words(const Grammar& grammar, std::span<const SymbolId> tokens,
                            std::string_view conjunction = "or", std::size_t most = 4);

/// Whether the parser follows every action of a conflict.
bool is_glr(const Document& document);

/// One group of conflicts, to be put into words.
struct ConflictCase {
  const Snapshot& snapshot;
  const ParseTable& table;
  ParserKind method;
  const ConflictGroup& group;

  const Grammar& grammar() const { return table.grammar(); }
  const Conflict& first_cell() const { return table.conflicts()[group.conflicts.front()]; }
};

/// The cause in one line. It does not depend on any explanation.
std::string conflict_message(const ConflictCase& conflict);
/// For `Finding::cause`.
std::string conflict_identity(const ConflictCase& conflict);
/// What to do about it; empty if there is nothing to say in general.
std::string conflict_advice(const ConflictCase& conflict);

/// What is known about some cells of a group, in the group's order; null where nothing is.
using Known = std::vector<const Explanation*>;

/// The index of the one to show: the first proof of ambiguity, else the one that is hardest to fix.
std::size_t most_telling(const Known& known);

/// An example, what the parser does, advice and detail.
std::vector<std::string> conflict_notes(const ConflictCase& conflict, const Known& known);

}  // namespace lookahead
