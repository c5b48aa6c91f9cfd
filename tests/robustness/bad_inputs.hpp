#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tests/support/samples.hpp"

namespace lookahead::test {

std::string repeated(std::string_view text, std::size_t times);

/// Whatever nests in each dialect's rules, `depth` times, followed by a rule `after` that is fine.
std::vector<Sample> nested_brackets(std::size_t depth);

/// r0 uses r1, which uses r2, and so on.
Sample chain_of_rules(std::size_t length);

/// Its only sentence has 2^`power` tokens, and it has a conflict that lies behind them.
Sample doubling_rules(std::size_t power);

/// Ukkonen's family: some 2^`width` LR(0) states from `width`² productions.
Sample exponential_automaton(std::size_t width);

}  // namespace lookahead::test
