#include "analysis/text/source_text.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

std::uint32_t units_of(DecodedChar decoded, ColumnUnit unit) {
  if (unit == ColumnUnit::Utf8) return decoded.size;
  return unit == ColumnUnit::Utf16 && decoded.code > 0xFFFF ? 2 : 1;
}

}  // namespace

SourceText::SourceText(std::string text, std::optional<Decoding> decoding)
    : text_(std::move(text)), decoding_(decoding), line_starts_{0} {
  const std::string_view all = text_;
  std::size_t feed = all.find('\n');
  std::size_t carriage = all.find('\r');
  while (feed != carriage) {
    const bool both = carriage < feed && feed == carriage + 1 && feed != std::string_view::npos;
    const std::size_t start = (both ? feed : std::min(feed, carriage)) + 1;
    line_starts_.push_back(static_cast<Offset>(start));
    if (feed < start) feed = all.find('\n', start);
    if (carriage < start) carriage = all.find('\r', start);
  }
}

std::uint32_t SourceText::line_of(Offset offset) const {
  const auto next = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
  return static_cast<std::uint32_t>(next - line_starts_.begin() - 1);
}

Span SourceText::line_span(std::uint32_t line) const {
  Span span{line_starts_[line], line + 1 < line_count() ? line_starts_[line + 1] : size()};
  while (!span.empty() && is_line_break(text_[span.end - 1])) --span.end;
  return span;
}

std::string_view SourceText::line_ending() const {
  return line_count() > 1 ? slice({line_span(0).end, line_starts_[1]}) : "\n";
}

std::uint32_t SourceText::count_units(Span span, ColumnUnit unit) const {
  std::uint32_t units = 0;
  for (Offset at = span.begin; at < span.end;) {
    const DecodedChar decoded = decode_char(text_, at);
    units += units_of(decoded, unit);
    at += decoded.size;
  }
  return units;
}

LineColumn SourceText::position_of(Offset offset, ColumnUnit unit) const {
  offset = std::min(offset, size());
  const std::uint32_t line = line_of(offset);
  return {line, count_units({line_starts_[line], offset}, unit)};
}

std::string SourceText::place_of(Offset offset) const {
  const LineColumn position = position_of(offset, ColumnUnit::CodePoint);
  return concat(position.line + 1, ":", position.column + 1);
}

Offset SourceText::offset_of(LineColumn position, ColumnUnit unit) const {
  if (position.line >= line_count()) return size();
  const Span line = line_span(position.line);
  Offset at = line.begin;
  for (std::uint32_t column = 0; at < line.end;) {
    const DecodedChar decoded = decode_char(text_, at);
    column += units_of(decoded, unit);
    if (column > position.column) break;
    at += decoded.size;
  }
  return at;
}

}  // namespace lookahead
