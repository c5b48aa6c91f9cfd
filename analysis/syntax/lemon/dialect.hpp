#pragma once

#include "analysis/syntax/dialect.hpp"

namespace lookahead::lemon {

const Dialect& dialect();

}  // namespace lookahead::lemon
