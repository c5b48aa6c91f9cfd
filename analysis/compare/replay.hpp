#pragma once

#include <memory>
#include <optional>

#include "analysis/compare/difference_search.hpp"
#include "analysis/lexical/unlexer.hpp"
#include "analysis/run/input_parser.hpp"

namespace lookahead::diff {

/// Checks what the search has found with the parsers of the command `parse`, and spells it.
class Replay {
 public:
  Replay(const Matching& matching, Cancellation stop)
      : matching_(matching), stop_(std::move(stop)) {}

  /// Nothing unless both sides do what the candidate says.
  std::optional<DifferenceWitness> confirm(const Candidate& candidate);

  /// The candidate's input alone, with no check.
  DifferenceWitness spelled(const Candidate& candidate);

 private:
  void spell_witness(const Candidate& candidate, DifferenceWitness& witness);
  bool accepts_text(Side side, SymbolId start, const std::string& text) const;

  const Matching& matching_;
  Cancellation stop_;
  BySide<std::unique_ptr<Unlexer>> unlexers_;
};

}  // namespace lookahead::diff
