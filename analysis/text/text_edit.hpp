#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/text/span.hpp"

namespace lookahead {

struct TextEdit {
  Span span;
  std::string text;
  bool operator==(const TextEdit&) const = default;
};

/// Insertions at one place keep their order. Throws `std::logic_error` if two edits overlap.
std::string apply_edits(std::string_view text, std::vector<TextEdit> edits);

/// The smallest single edit, on character boundaries, that turns `before` into `after`.
TextEdit edit_between(std::string_view before, std::string_view after);

}  // namespace lookahead
