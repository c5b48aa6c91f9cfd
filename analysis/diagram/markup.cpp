#include "analysis/diagram/markup.hpp"

#include "analysis/base/strings.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

char32_t allowed_in_xml(char32_t code) {
  constexpr char32_t control_pictures = 0x2400;
  if (code < ' ' && code != '\n' && code != '\t') return control_pictures + code;
  return code == 0xFFFE || code == 0xFFFF ? replacement_character : code;
}

}  // namespace

std::string escape_markup(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  for (std::size_t offset = 0; offset < text.size();) {
    const DecodedChar next = decode_char(text, offset);
    offset += next.size;
    switch (next.code) {
      case '&':
        out += "&amp;";
        break;
      case '<':
        out += "&lt;";
        break;
      case '>':
        out += "&gt;";
        break;
      case '"':
        out += "&quot;";
        break;
      default:
        append_utf8(out, allowed_in_xml(next.code));
    }
  }
  return out;
}

std::string symbol_anchor(std::string_view name) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string out = "symbol-";
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    if (is_letter(c) || is_digit(c) || c == '_' || c == '-') {
      out += c;
    } else {
      out += {'%', hex[byte / 16], hex[byte % 16]};
    }
  }
  return out;
}

}  // namespace lookahead
