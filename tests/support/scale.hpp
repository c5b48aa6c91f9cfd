#pragma once

#include <cstdint>
#include <cstdlib>

#include "analysis/base/strings.hpp"

namespace lookahead::test {

/// How many random cases to run: `usual` times $LOOKAHEAD_TEST_SCALE.
inline std::uint32_t scaled(std::uint32_t usual) {
  const char* scale = std::getenv("LOOKAHEAD_TEST_SCALE");
  return usual * (scale == nullptr ? 1 : parse_number(scale).value_or(1));
}

}  // namespace lookahead::test
