#pragma once

#include <string_view>
#include <vector>

#include "analysis/text/text_edit.hpp"

namespace lookahead {

/// The edits to `text` that do what `first` and then `second` do, where `second` is for the text
/// that `first` gives. Each list is in order. In the result none touches another.
std::vector<TextEdit> compose_edits(std::string_view text, const std::vector<TextEdit>& first,
                                    const std::vector<TextEdit>& second);

}  // namespace lookahead
