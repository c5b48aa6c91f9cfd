#pragma once

#include "analysis/syntax/dialect.hpp"

namespace lookahead::menhir {

const Dialect& dialect();

}  // namespace lookahead::menhir
