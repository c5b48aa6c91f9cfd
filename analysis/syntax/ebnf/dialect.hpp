#pragma once

#include "analysis/syntax/dialect.hpp"

namespace lookahead::ebnf {

const Dialect& dialect();

}  // namespace lookahead::ebnf
