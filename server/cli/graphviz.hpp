#pragma once

#include <string>
#include <string_view>

namespace lookahead::cli {

/// Lays a graph out with the `dot` on the PATH. Throws `CannotAnswer` if it is missing or fails.
std::string svg_from_dot(std::string_view graph);

}  // namespace lookahead::cli
