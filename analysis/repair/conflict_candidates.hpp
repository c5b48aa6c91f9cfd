#pragma once

#include <optional>
#include <vector>

#include "analysis/repair/candidate.hpp"
#include "analysis/repair/reduction_paths.hpp"
#include "analysis/rewrite/core/operator_names.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead {

/// One cause of LR conflicts, for which candidates are wanted.
struct ConflictSite {
  const Snapshot& snapshot;
  ParserKind method;
  const ConflictGroup& group;

  const Grammar& grammar() const { return snapshot.grammar(); }
  bool is_about_operators() const { return group.kind <= CauseKind::MissingAssociativity; }
  /// The rule of this file that the production is written in; null if there is none.
  const Name* rule_of(ProductionId production) const {
    return written_rule_name(snapshot, grammar().lhs(production));
  }
  /// Null for a token that the file does not write, such as the end of input.
  const Name* token_name(SymbolId token) const;
  /// By the token's own text or name alone.
  rewrite::OperatorClass class_of(SymbolId token) const;
  /// The ids that the alternatives have in the file as written, before any elaboration.
  std::vector<NodeId> written_ids(std::span<const ProductionId> productions) const;
  /// None unless all the alternatives and uses are written in this file.
  std::optional<rewrite::CaseSplit> case_split(std::span<const ProductionId> cases,
                                               std::span<const ProductionId> chain,
                                               std::span<const Item> uses,
                                               rewrite::Keep keep) const;
};

/// The splits, one after another. `kind` is that of its FixId.
Change split_change(std::string_view kind, std::vector<rewrite::CaseSplit> splits,
                    Language language = Language::Kept);

/// The conflicts by their reductions and their shape. Unlike `conflict_groups`, it needs no search
/// and no other table, and does not find out which alternative is to blame.
const std::vector<ConflictGroup>& rough_groups(const Snapshot& snapshot, ParserKind method);

/// All of the kinds below, and the dialect's own.
void add_conflict_candidates(const ConflictSite& site, FixCandidates& candidates);
/// Precedence for operators, and declarations that settle any other conflict.
void add_declarations(const ConflictSite& site, FixCandidates& candidates);
/// For an ambiguity: removes the alternative or the tree that another one covers.
void add_removals(const ConflictSite& site, std::span<const ReductionPath> paths,
                  FixCandidates& candidates);
/// For an operand that may be more than it needs to be.
void add_narrowings(const ConflictSite& site, std::span<const ReductionPath> paths,
                    FixCandidates& candidates);
/// For a decision that the parser must take too early.
void add_postponements(const ConflictSite& site, std::span<const ReductionPath> paths,
                       FixCandidates& candidates);

}  // namespace lookahead
