#include "analysis/text/utf8.hpp"

#include <algorithm>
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
  // Most files are ASCII, and this loop is one that compilers vectorise.
  unsigned char all_bits = 0;
  for (const char byte : text) all_bits |= static_cast<unsigned char>(byte);
  for (std::size_t at = 0; all_bits >= 0x80 && at < text.size();) {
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

std::string_view first_chars(std::string_view text, std::size_t count) {
  std::size_t end = 0;
  for (; end < text.size() && count > 0; --count) end += decode_char(text, end).size;
  return text.substr(0, end);
}

std::string_view last_chars(std::string_view text, std::size_t count) {
  std::size_t begin = text.size();
  while (begin > 0 && count > 0) count -= is_continuation_byte(text[--begin]) ? 0 : 1;
  return text.substr(begin);
}

std::string_view last_bytes(std::string_view text, std::size_t max_bytes) {
  text.remove_prefix(text.size() - std::min(text.size(), max_bytes));
  while (!text.empty() && is_continuation_byte(text[0])) text.remove_prefix(1);
  return text;
}

std::string clip(std::string_view text, std::size_t max_chars) {
  if (first_chars(text, max_chars).size() == text.size()) return std::string(text);
  return std::string(first_chars(text, std::max<std::size_t>(max_chars, 1) - 1)) + "…";
}

}  // namespace lookahead
