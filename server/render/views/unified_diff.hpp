#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/text/text_edit.hpp"

namespace lookahead {

/// The hunks of a unified diff for the edits, which must be in order. It has no file names.
std::string unified_hunks(std::string_view text, const std::vector<TextEdit>& edits,
                          std::size_t context = 3);

}  // namespace lookahead
