#pragma once

#include <string>
#include <vector>

#include "analysis/rewrite/core/draft.hpp"

namespace lookahead::rewrite {

/// The edits that turn the file into the Draft, in order; none if they are the same. Every comment
/// is kept. Throws `Refusal` if an edit would touch text that has a syntax error.
std::vector<TextEdit> finish(const Draft& draft);

/// Sorts the edits. Editors differ on the order of those that touch, so they are made one.
std::vector<TextEdit> in_order(std::vector<TextEdit> edits);

/// Whether `document`, read from the edited text, has the very rules of the Draft. It is taken to
/// if rules were edited as text.
bool reads_as(const Draft& draft, const Document& document);

}  // namespace lookahead::rewrite
