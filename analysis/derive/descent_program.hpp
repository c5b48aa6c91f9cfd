#pragma once

#include <string>

#include "analysis/grammar/origins.hpp"
#include "analysis/ll/ll_table.hpp"

namespace lookahead {

struct DescentGrammar {
  const Grammar& grammar;
  const Origins& origins;
  const Sets& sets;
  const LlTable& table;
  SymbolId start;  ///< It must reach no clash and no left recursion.
  bool skips_blanks = true;
};

/// A C++ program with one function for each rule, which tells whether its input is a sentence.
std::string descent_program(const DescentGrammar& grammar);

}  // namespace lookahead
