#pragma once

#include "analysis/syntax/dialect.hpp"

namespace lookahead::bnf {

const Dialect& dialect();

}  // namespace lookahead::bnf
