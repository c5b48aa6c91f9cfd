#pragma once

#include <string>
#include <vector>

#include "analysis/diagnostics/finding.hpp"
#include "analysis/repair/change.hpp"

namespace lookahead {

/// How unwilling a maintainer is to merge a step. One unit is as bad as one more alternative.
namespace weights {
constexpr unsigned slight = 1;     ///< It takes something away, or adds one word.
constexpr unsigned usual = 2;      ///< Any textbook would do it.
constexpr unsigned reshaping = 3;  ///< Rules change their shape.
constexpr unsigned settling = 9;   ///< A declaration leaves the rules as they are.
constexpr unsigned dropped_action = 12;
constexpr unsigned last_resort = 16;
}  // namespace weights

/// A change that may repair a finding. It is offered only if its evaluation shows that it does.
struct FixCandidate {
  enum class Kind {
    Repair,       ///< It may be the preferred fix, or a step of it.
    Guess,        ///< As a Repair, but not worth showing if it is refused.
    Alternative,  ///< Never preferred: it takes a decision that is the user's.
    Suppression,  ///< It leaves the problem, and says that it is meant.
  };

  std::string title;
  Change change;
  Kind kind = Kind::Repair;
  unsigned weight = weights::usual;
  unsigned weight_of_note = weights::usual;  ///< It is added if the change has something to say.
  bool may_lose_input = false;    ///< It is offered even if it does, though never preferred.
  bool is_convention = false;     ///< It gives operators their usual levels.
  bool must_keep_parser = false;  ///< No shift may be overruled that was not before.
};

/// Of two with one weight, the first is tried first.
using FixCandidates = std::vector<FixCandidate>;

/// All but the suppressions.
FixCandidates repairs_for(const Snapshot& snapshot, const Finding& finding);

void add_ll_candidates(const Snapshot& snapshot, const Finding& finding, FixCandidates& candidates);
void add_lr_candidates(const Snapshot& snapshot, const Finding& finding, FixCandidates& candidates);
void add_symbol_candidates(const Snapshot& snapshot, const Finding& finding,
                           FixCandidates& candidates);
void add_suppressions(const Snapshot& snapshot, const Finding& finding, FixCandidates& candidates);

/// The rule of this file that a nonterminal or helper is written in; null if there is none.
const Name* written_rule_name(const Snapshot& snapshot, SymbolId symbol);

/// The alternative of this file that a production is; null for that of a group or a library rule.
const Node* written_alternative(const Snapshot& snapshot, ProductionId production);

/// The element of such an alternative that stands after the dot; null if there is none.
const Node* written_element(const Snapshot& snapshot, Item item);

/// Changes the comment that gives the setting, or else adds one as the first line.
TextEdit set_in_comment(const Snapshot& snapshot, std::string_view name, std::string_view value);
/// A comment `lookahead: words` on a line of its own, before `offset`.
TextEdit instruction_before(const Snapshot& snapshot, Offset offset, const std::string& words);

/// A named rewrite of one rule. Its title is `verb` and the rule's name.
FixCandidate rewrite_candidate(std::string_view verb, std::string_view rewrite, const Name& rule,
                               FixCandidate::Kind kind = FixCandidate::Kind::Repair);
/// A named rewrite of the whole grammar, as an Alternative.
FixCandidate whole_grammar_candidate(std::string_view rewrite);
/// Names other target parsers in a `lookahead:` comment.
FixCandidate parsers_candidate(const Snapshot& snapshot, std::string title,
                               const std::vector<Parser>& parsers, FixCandidate::Kind kind);

}  // namespace lookahead
