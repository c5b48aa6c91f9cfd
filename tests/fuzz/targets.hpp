#pragma once

#include <string_view>

namespace lookahead::test {

/// Feeds `bytes` to one target, "framing" or a dialect's name. Throws `std::logic_error` if a
/// promise is broken; a sanitizer finds the rest.
void fuzz(std::string_view target, std::string_view bytes);

}  // namespace lookahead::test
