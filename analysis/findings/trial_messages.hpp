#pragma once

#include <string>
#include <string_view>

#include "analysis/derive/shift_reduce.hpp"
#include "analysis/findings/trial.hpp"

namespace lookahead {

/// Puts what a parser did with one reading of one input into words.
struct TrialMessages {
  const Snapshot& snapshot;
  std::string_view input;
  const Lattice& reading;

  InputError error(const Stuck& stuck) const;
  /// "it shifts ELSE at offset 14 rather than reduce by stmt → IF expr stmt".
  std::string decision(const Decision& made) const;
  /// Why the parser refused a sentence of the grammar.
  std::string cause_of_rejection(const LrRun& run) const;

 private:
  std::string position(std::size_t place) const;
  std::string expectation(const TokenSet& tokens) const;
  std::string suggestion(std::string_view word, const TokenSet& expected) const;
};

}  // namespace lookahead
