#include "analysis/rewrite/core/lines.hpp"

#include <algorithm>

namespace lookahead::rewrite {
namespace {

bool is_blank_line(const SourceText& source, std::uint32_t line) {
  return trim(source.slice(source.line_span(line))).empty();
}

Offset start_of_line(const SourceText& source, std::uint32_t line) {
  return line < source.line_count() ? source.line_span(line).begin : source.size();
}

Span with_leftovers(const SourceText& source, Span span) {
  const std::string_view text = source.text();
  if (!is_first_on_line(source, span.begin)) {
    while (is_blank(text[span.begin - 1])) --span.begin;
    return span;
  }
  if (!is_last_on_line(source, span.end)) {
    while (is_blank(text[span.end])) ++span.end;
    return span;
  }
  std::uint32_t first = source.line_of(span.begin);
  std::uint32_t next = source.line_of(span.end) + 1;
  if (first == 0 || is_blank_line(source, first - 1)) {
    while (next < source.line_count() && is_blank_line(source, next)) ++next;
  }
  while (next >= source.line_count() && first > 0 && is_blank_line(source, first - 1)) --first;
  return {start_of_line(source, first), start_of_line(source, next)};
}

}  // namespace

Offset line_begin(const SourceText& source, Offset offset) {
  return source.line_span(source.line_of(offset)).begin;
}

std::string indent_at(const SourceText& source, Offset offset) {
  const std::string_view line = source.slice(source.line_span(source.line_of(offset)));
  return {line.begin(), std::find_if_not(line.begin(), line.end(), is_blank)};
}

bool is_first_on_line(const SourceText& source, Offset offset) {
  while (offset > 0 && is_blank(source.text()[offset - 1])) --offset;
  return offset == 0 || is_line_break(source.text()[offset - 1]);
}

bool is_last_on_line(const SourceText& source, Offset offset) {
  while (offset < source.size() && is_blank(source.text()[offset])) ++offset;
  return offset == source.size() || is_line_break(source.text()[offset]);
}

std::string space_before(const SourceText& source, Offset offset) {
  Offset begin = offset;
  while (begin > 0 && is_blank(source.text()[begin - 1])) --begin;
  const bool breaks = begin > 0 && is_line_break(source.text()[begin - 1]);
  return concat(breaks ? source.line_ending() : "", source.slice({begin, offset}));
}

bool has_line_break(std::string_view text) {
  return std::any_of(text.begin(), text.end(), is_line_break);
}

std::span<const Span> comments_in(const Document& document, Span span) {
  const std::vector<Span>& all = document.comments;
  const auto first = std::partition_point(all.begin(), all.end(),
                                          [&](Span comment) { return comment.begin < span.begin; });
  return {first, std::partition_point(first, all.end(),
                                      [&](Span comment) { return comment.end <= span.end; })};
}

Offset past_comments(const Draft& draft, Offset offset) {
  for (const Span comment : comments_in(draft.document(), {offset, draft.source().size()})) {
    const std::string_view gap = draft.source().slice({offset, comment.begin});
    if (!std::all_of(gap.begin(), gap.end(), is_blank)) break;
    offset = comment.end;
  }
  return offset;
}

bool is_line_comment(std::string_view comment) {
  return !comment.starts_with("/*") && !comment.starts_with("(*");
}

bool is_empty_marker(std::string_view comment) {
  std::string letters;
  for (const char c : comment) {
    if (is_word_char(c)) letters += c;
  }
  letters = ascii_lower(letters);
  return letters == "empty" || letters == "nothing" || letters == "epsilon" || letters == "ε";
}

std::vector<TextEdit> delete_tidily(const SourceText& source, std::vector<Span> spans) {
  std::sort(spans.begin(), spans.end());
  std::vector<TextEdit> edits;
  for (const Span span : spans) {
    const Offset end = edits.empty() ? 0 : edits.back().span.end;
    if (!edits.empty() && (span.begin <= end || trim(source.slice({end, span.begin})).empty())) {
      edits.back().span = cover(edits.back().span, span);
    } else {
      edits.push_back({span, ""});
    }
  }
  for (TextEdit& edit : edits) edit.span = with_leftovers(source, edit.span);
  return edits;
}

}  // namespace lookahead::rewrite
