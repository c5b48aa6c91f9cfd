#pragma once

#include <cstdint>

#include "analysis/syntax/document.hpp"

namespace lookahead {

/// For `Dialect::reread`: `previous`, with all that starts in `replaced` giving way to the rules,
/// comments, code blocks and problems of `fresh`, and all after it moved by `shift` bytes.
/// `replaced` is in the old text, does not start at 0 and holds no declaration.
Document splice(const Document& previous, Span replaced, Document fresh, std::int64_t shift);

}  // namespace lookahead
