#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>

#include "analysis/text/source_text.hpp"

namespace lookahead {

/// The `primaryLocationLineHash` of each of these lines, by which GitHub follows an alert from
/// commit to commit. Its upload action computes the same, and warns of any other value.
std::map<std::uint32_t, std::string> line_hashes(const SourceText& source,
                                                 const std::set<std::uint32_t>& lines);

}  // namespace lookahead
