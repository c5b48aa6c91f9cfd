#pragma once

#include <memory>
#include <string>

#include "analysis/repair/candidate.hpp"
#include "analysis/repair/evaluation.hpp"
#include "analysis/repair/refactorings.hpp"

namespace lookahead {

struct ConflictSite;

/// The fixes that only one dialect has. What a null hook would add is not offered.
struct RepairHooks {
  /// The generator builds one kind of LR table, so a stronger kind is no fix.
  bool has_fixed_lr_method = false;
  /// Offers to ask the generator for this kind of table. False if the file has no way to say it,
  /// and a `lookahead:` comment is to do so.
  bool (*add_lr_method)(const Snapshot&, ParserKind, const std::string& title,
                        FixCandidates&) = nullptr;
  /// Adds the candidates that use the dialect's own means.
  void (*add_conflict_repairs)(const ConflictSite&, FixCandidates&) = nullptr;
  /// Offers to declare how many conflicts are expected.
  void (*add_conflict_suppression)(const Snapshot&, FixCandidates&) = nullptr;
  /// Keeps such a declaration true after a change.
  void (*update_conflict_suppression)(const Snapshot&, const ProblemCounts& before,
                                      Evaluation&) = nullptr;
  /// Adds the refactorings for an alternative at the cursor.
  void (*add_refactorings)(const Snapshot&, ProductionId, Refactorings&) = nullptr;
  /// The same grammar in a text that can hold groups, options and loops. It may refuse.
  std::shared_ptr<const Snapshot> (*enable_operators)(const Snapshot&) = nullptr;
};

inline const RepairHooks& repair_hooks_of(const Snapshot& snapshot) {
  return or_defaults(snapshot.dialect().repairs);
}

}  // namespace lookahead
