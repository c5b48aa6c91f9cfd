#pragma once

#include <string>

#include "analysis/lexical/dfa.hpp"
#include "analysis/lexical/lexicon.hpp"

namespace lookahead {

/// Accepting states have a double border and their token's name.
std::string token_automaton_dot(const TokenAutomaton& automaton, const Lexicon& lexicon);

}  // namespace lookahead
