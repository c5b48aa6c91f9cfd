#pragma once

#include <string_view>

#include "analysis/diagnostics/check.hpp"
#include "analysis/lr/parse_table.hpp"

namespace lookahead {

/// The kinds of conflict that a file declares to be intended.
struct ExpectedConflicts {
  bool shift_reduce = false;
  bool reduce_reduce = false;
};

/// A dialect's own checks, any of which may be null, and how the shared ones treat it.
struct CheckHooks {
  Check* actions = nullptr;  ///< Checks the code in rules.
  /// Finds what else the generator refuses or warns of. The Document's problems are among the
  /// findings by then, so it can give them corrections.
  Check* generator = nullptr;
  /// Checks a file of any dialect whose target is this one's `own_parser`.
  Check* own_parser = nullptr;
  /// Finds the conflicts that the generator has beyond those of our table.
  Check* more_conflicts = nullptr;
  /// Compares the conflicts of `table` with those that the file declares.
  ExpectedConflicts (*expectations)(const Snapshot&, ParserKind method, const ParseTable& table,
                                    Findings&) = nullptr;

  Severity unused_token =
      Severity::Hint;  ///< A scanner may well return a token that no rule takes.
  /// A symbol in `Document::mentions` counts as used. Otherwise it must be defined elsewhere.
  bool mentions_are_uses = true;
  std::string_view precedence_mark = "%prec";  ///< What gives an alternative its precedence.
  std::string_view level_directive;  ///< What declares a level with no associativity, if anything.
  std::string_view ielr_directive;   ///< What asks for IELR(1), if anything.
};

inline const CheckHooks& check_hooks_of(const Document& document) {
  return or_defaults(document.dialect().checks);
}

}  // namespace lookahead
