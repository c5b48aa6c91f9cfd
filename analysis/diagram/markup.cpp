#include "analysis/diagram/markup.hpp"

#include <algorithm>
#include <array>

#include "analysis/base/strings.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

struct MarkupEntity {
  char32_t code;
  std::string_view markup;
};

constexpr auto markup_entities =
    std::to_array<MarkupEntity>({{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}});

char32_t allowed_in_xml(char32_t code) {
  constexpr char32_t control_pictures = 0x2400;
  if (code < ' ' && code != '\n' && code != '\t') return control_pictures + code;
  // XML allows these controls, but a terminal that shows the file would obey them.
  const bool is_control = code >= 0x7F && code < 0xA0;
  return is_control || code == 0xFFFE || code == 0xFFFF ? replacement_character : code;
}

}  // namespace

std::string escape_markup(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  for (std::size_t offset = 0; offset < text.size();) {
    const DecodedChar next = decode_char(text, offset);
    offset += next.size;
    const auto* entity =
        std::find_if(markup_entities.begin(), markup_entities.end(),
                     [&](const MarkupEntity& each) { return each.code == next.code; });
    if (entity != markup_entities.end()) {
      out += entity->markup;
    } else {
      append_utf8(out, allowed_in_xml(next.code));
    }
  }
  return out;
}

std::string unescape_markup(std::string_view markup) {
  std::string out;
  while (!markup.empty()) {
    const auto* entity =
        std::find_if(markup_entities.begin(), markup_entities.end(),
                     [&](const MarkupEntity& each) { return markup.starts_with(each.markup); });
    const bool is_entity = entity != markup_entities.end();
    out += is_entity ? static_cast<char>(entity->code) : markup.front();
    markup.remove_prefix(is_entity ? entity->markup.size() : 1);
  }
  return out;
}

std::string percent_encoded(std::string_view text) {
  constexpr std::string_view hex = "0123456789ABCDEF";
  std::string out;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (is_letter(c) || is_digit(c) || c == '_' || c == '-') {
      out += c;
    } else {
      out += {'%', hex[byte / 16], hex[byte % 16]};
    }
  }
  return out;
}

std::string symbol_anchor(std::string_view name) { return "symbol-" + percent_encoded(name); }

}  // namespace lookahead
