#pragma once

#include "analysis/diagnostics/check.hpp"

namespace lookahead::lemon {

/// Makes an error of all that Lemon fails on.
Check check_as_lemon;

}  // namespace lookahead::lemon
