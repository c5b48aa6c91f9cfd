#pragma once

// Single characters in the charsets that are older than Unicode. All of them include ASCII.

#include <optional>
#include <string>
#include <string_view>

#include "analysis/text/charset.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {

constexpr bool is_legacy(Charset charset) { return charset >= Charset::Gbk; }

/// The character that `bytes` start with, if they start with one. They must not be empty.
std::optional<DecodedChar> read_legacy_char(std::string_view bytes, Charset charset);

/// Empty if the charset lacks the character. Of several spellings it gives the usual one.
std::string legacy_bytes(char32_t code, Charset charset);

}  // namespace lookahead
