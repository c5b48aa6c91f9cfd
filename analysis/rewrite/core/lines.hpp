#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/rewrite/core/draft.hpp"

namespace lookahead::rewrite {

// The lines and comments around a place in the file.

Offset line_begin(const SourceText& source, Offset offset);
/// The blanks at the start of the line of `offset`.
std::string indent_at(const SourceText& source, Offset offset);
bool is_first_on_line(const SourceText& source, Offset offset);
bool is_last_on_line(const SourceText& source, Offset offset);
/// The white space that ends at `offset`, from its last line break on.
std::string space_before(const SourceText& source, Offset offset);
bool has_line_break(std::string_view text);

std::span<const Span> comments_in(const Document& document, Span span);
/// Past the comments that follow `offset` on its line.
Offset past_comments(const Draft& draft, Offset offset);
/// Whether it runs to the end of its line, having no closing marker.
bool is_line_comment(std::string_view comment);
/// Whether it says only "empty", and so is a way to write ε.
bool is_empty_marker(std::string_view comment);

/// Deletes the spans, with the lines and the blank lines that would be left over.
std::vector<TextEdit> delete_tidily(const SourceText& source, std::vector<Span> spans);

}  // namespace lookahead::rewrite
