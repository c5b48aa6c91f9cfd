#pragma once

#include "analysis/syntax/dialect.hpp"

namespace lookahead::antlr4 {

const Dialect& dialect();

}  // namespace lookahead::antlr4
