#pragma once

#include "analysis/syntax/dialect.hpp"

namespace lookahead::yacc {

const Dialect& dialect();

}  // namespace lookahead::yacc
