#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

/// $LOOKAHEAD_FUZZ_TARGET names the target.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("LOOKAHEAD_FUZZ_TARGET");
  lookahead::test::fuzz(target == nullptr ? "" : target,
                        {reinterpret_cast<const char*>(data), size});
  return 0;
}
