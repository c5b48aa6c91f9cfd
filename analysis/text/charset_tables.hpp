#pragma once

// The indexes of the WHATWG Encoding Standard. cmake/charset_data.cmake generates them.

#include <cstdint>
#include <span>

namespace lookahead::charset_tables {

/// The character for each *pointer*, which numbers an encoding's byte sequences; 0 if it has none.
using Index = std::span<const char16_t>;
extern const Index big5, euc_kr, gb18030, jis0208, jis0212;
/// These start at the byte 0x80.
extern const Index ibm866, iso_8859_5, iso_8859_7, koi8_r, koi8_u, windows_1250, windows_1251,
    windows_1252, windows_1253;

/// From here to the next run, pointers and characters rise together.
struct Run {
  std::uint32_t pointer;
  std::uint32_t code;
};
/// The sequences of four bytes.
extern const std::span<const Run> gb18030_ranges;

}  // namespace lookahead::charset_tables
