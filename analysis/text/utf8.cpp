#include "analysis/text/utf8.hpp"

#include <array>
#include <bit>

namespace lookahead {
namespace {

constexpr bool is_scalar_value(char32_t code) {
  return code <= last_code_point && (code < 0xD800 || code > 0xDFFF);
}

}  // namespace

DecodedChar decode_char(std::string_view text, std::size_t offset) {
  constexpr DecodedChar bad{replacement_character, 1};
  constexpr std::array<char32_t, 5> least_for_size{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text[offset]);
  if (lead < 0x80) return {lead, 1};
  const auto size = static_cast<std::uint32_t>(std::countl_one(lead));
  if (size < 2 || size > 4 || offset + size > text.size()) return bad;
  char32_t code = lead & (0x7FU >> size);
  for (std::uint32_t i = 1; i < size; ++i) {
    const auto byte = static_cast<unsigned char>(text[offset + i]);
    if ((byte & 0xC0U) != 0x80) return bad;
    code = code << 6U | (byte & 0x3FU);
  }
  return code >= least_for_size[size] && is_scalar_value(code) ? DecodedChar{code, size} : bad;
}

void append_utf8(std::string& out, char32_t code) {
  if (!is_scalar_value(code)) code = replacement_character;
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  const unsigned trailing = 1U + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  out += static_cast<char>(0xFF80U >> trailing | code >> (6 * trailing));
  for (unsigned i = trailing; i-- > 0;) out += static_cast<char>(0x80U | (code >> (6 * i) & 0x3FU));
}

bool is_valid_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const DecodedChar decoded = decode_char(text, at);
    if (decoded.code == replacement_character && decoded.size == 1) return false;
    at += decoded.size;
  }
  return true;
}

std::size_t count_chars(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t at = 0; at < text.size(); at += decode_char(text, at).size) ++count;
  return count;
}

std::optional<char32_t> only_char(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const DecodedChar decoded = decode_char(text, 0);
  return decoded.size == text.size() ? std::optional(decoded.code) : std::nullopt;
}

std::string clip(std::string_view text, std::size_t most) {
  std::size_t last_kept = 0;
  for (std::size_t at = 0, count = 0; at < text.size(); at += decode_char(text, at).size) {
    if (count++ == most) return std::string(text.substr(0, last_kept)) + "…";
    last_kept = at;
  }
  return std::string(text);
}

}  // namespace lookahead
