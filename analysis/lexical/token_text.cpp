#include "analysis/lexical/token_text.hpp"

#include <algorithm>
#include <array>

#include "analysis/text/utf8.hpp"

namespace lookahead {

const Name* literal_of(const Origins& origins, SymbolId token) {
  const std::optional<EntityId> entity = origins.symbols[token].entity;
  if (!entity) return nullptr;
  const std::optional<Name>& text = origins.names[*entity].text;
  return text && text->is_literal() && !text->value.empty() ? &*text : nullptr;
}

bool has_char_tokens(const Grammar& grammar, const Origins& origins) {
  for (const SymbolId token : grammar.tokens()) {
    if (!origins.symbols[token].chars.empty()) return true;
  }
  return false;
}

char32_t sample_char(const CharSet& chars, std::size_t variant) {
  constexpr auto preferred = std::to_array<CharRange>({{'a', 'z'},
                                                       {'A', 'Z'},
                                                       {'1', '9'},
                                                       {'!', '~'},
                                                       {' ', ' '},
                                                       {'\n', '\n'},
                                                       {0xC0, 0xD7FF},
                                                       {0xE000, last_code_point}});
  for (const CharRange wanted : preferred) {
    for (const CharRange range : chars.ranges()) {
      const char32_t first = std::max(range.first, wanted.first);
      const char32_t last = std::min(range.last, wanted.last);
      if (first <= last) return first + static_cast<char32_t>(variant % (last - first + 1));
    }
  }
  return chars.empty() ? replacement_character : chars.ranges().front().first;
}

std::string plain_text(const Grammar& grammar, const Origins& origins, SymbolId token) {
  const SymbolOrigin& origin = origins.symbols[token];
  if (!origin.chars.empty()) {
    std::string text;
    append_utf8(text, sample_char(origin.chars));
    return text;
  }
  const Name* literal = literal_of(origins, token);
  return literal != nullptr ? literal->value : grammar.name(token);
}

std::string on_one_line(std::string_view text) {
  constexpr std::string_view controls = "\n\r\t";
  constexpr std::string_view digits = "0123456789abcdef";
  std::string line;
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    if (const std::size_t at = controls.find(c); at != std::string_view::npos) {
      line += {'\\', "nrt"[at]};
    } else if (code < ' ' || code == 0x7F) {
      line += {'\\', 'x', digits[code / 16], digits[code % 16]};
    } else {
      line += c;
    }
  }
  return line;
}

}  // namespace lookahead
