#pragma once

#include <algorithm>
#include <compare>
#include <cstddef>
#include <cstdint>

namespace lookahead {

/// A byte position in UTF-8 text.
using Offset = std::uint32_t;

/// The bytes in [begin, end). An empty span at 0 also stands for "not written".
struct Span {
  Offset begin = 0;
  Offset end = 0;

  Offset size() const { return end - begin; }
  bool empty() const { return begin == end; }
  /// True at both ends, as for a cursor.
  bool touches(Offset offset) const { return begin <= offset && offset <= end; }
  bool contains(Span other) const { return begin <= other.begin && other.end <= end; }
  bool overlaps(Span other) const { return begin < other.end && other.begin < end; }
  auto operator<=>(const Span&) const = default;
};

constexpr Span span_between(std::size_t begin, std::size_t end) {
  return {static_cast<Offset>(begin), static_cast<Offset>(end)};
}

constexpr Span cover(Span a, Span b) {
  return {std::min(a.begin, b.begin), std::max(a.end, b.end)};
}

}  // namespace lookahead
