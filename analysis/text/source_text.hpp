#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/base/budget.hpp"
#include "analysis/text/charset.hpp"
#include "analysis/text/span.hpp"

namespace lookahead {

constexpr Limit file_size_limit{32'000'000, "bytes in one file"};

enum class ColumnUnit { Utf8, Utf16, CodePoint };

/// Both count from zero.
struct LineColumn {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  bool operator==(const LineColumn&) const = default;
};

/// Immutable UTF-8 text with an index of its lines. LF, CRLF and CR each end a line.
class SourceText {
 public:
  explicit SourceText(std::string text, std::optional<Decoding> decoding = std::nullopt);

  /// Empty if the text came decoded, as from an editor.
  const std::optional<Decoding>& decoding() const { return decoding_; }
  std::string_view text() const { return text_; }
  Offset size() const { return static_cast<Offset>(text_.size()); }
  std::string_view slice(Span span) const { return text().substr(span.begin, span.size()); }

  std::uint32_t line_count() const { return static_cast<std::uint32_t>(line_starts_.size()); }
  std::uint32_t line_of(Offset offset) const;
  /// Without the line's end.
  Span line_span(std::uint32_t line) const;
  /// How the first line ends, or "\n".
  std::string_view line_ending() const;

  /// The length of the characters that begin in the span.
  std::uint32_t count_units(Span span, ColumnUnit unit) const;
  LineColumn position_of(Offset offset, ColumnUnit unit) const;
  /// "3:14", for people: from one, and in characters.
  std::string place_of(Offset offset) const;
  /// A position past its line's or the text's end means that end.
  Offset offset_of(LineColumn position, ColumnUnit unit) const;

 private:
  std::string text_;
  std::optional<Decoding> decoding_;
  std::vector<Offset> line_starts_;
};

}  // namespace lookahead
