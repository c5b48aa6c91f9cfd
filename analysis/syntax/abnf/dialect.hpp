#pragma once

#include "analysis/syntax/dialect.hpp"

namespace lookahead::abnf {

const Dialect& dialect();

}  // namespace lookahead::abnf
