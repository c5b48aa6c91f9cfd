#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lookahead {

constexpr char32_t replacement_character = 0xFFFD;
constexpr char32_t last_code_point = 0x10FFFF;

struct DecodedChar {
  char32_t code;
  std::uint32_t size;
};

/// The character at `offset`, which must be inside `text`. A bad byte is one U+FFFD of size 1.
DecodedChar decode_char(std::string_view text, std::size_t offset);
void append_utf8(std::string& out, char32_t code);
bool is_valid_utf8(std::string_view text);
std::size_t count_chars(std::string_view text);
/// The character, if `text` is exactly one.
std::optional<char32_t> only_char(std::string_view text);
/// At most `most` characters, the last being "…" if some were cut.
std::string clip(std::string_view text, std::size_t most);

}  // namespace lookahead
