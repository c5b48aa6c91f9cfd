#include "analysis/text/encoding.hpp"

#include <algorithm>
#include <array>

#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

constexpr char32_t byte_order_mark = 0xFEFF;

/// Bytes 0x80 to 0x9F; every other byte is its own code point.
constexpr std::array<char32_t, 32> windows_1252_block{
    0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
    0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};

std::size_t unit_size(Charset charset) {
  if (charset == Charset::Utf32Le || charset == Charset::Utf32Be) return 4;
  return charset == Charset::Utf16Le || charset == Charset::Utf16Be ? 2 : 1;
}

/// How far byte `i` of a code unit is shifted.
std::size_t byte_shift(Charset charset, std::size_t i) {
  const bool big_endian = charset == Charset::Utf16Be || charset == Charset::Utf32Be;
  return 8 * (big_endian ? unit_size(charset) - 1 - i : i);
}

char32_t read_unit(std::string_view bytes, std::size_t at, Charset charset) {
  if (at + unit_size(charset) > bytes.size()) return replacement_character;
  char32_t unit = 0;
  for (std::size_t i = 0; i < unit_size(charset); ++i) {
    unit |= char32_t{static_cast<unsigned char>(bytes[at + i])} << byte_shift(charset, i);
  }
  return unit;
}

void write_unit(std::string& out, char32_t unit, Charset charset) {
  for (std::size_t i = 0; i < unit_size(charset); ++i) {
    out += static_cast<char>(unit >> byte_shift(charset, i));
  }
}

bool write_char(std::string& out, char32_t code, Charset charset) {
  if (charset == Charset::Utf8) {
    append_utf8(out, code);
  } else if (charset == Charset::Windows1252) {
    const auto* found = std::find(windows_1252_block.begin(), windows_1252_block.end(), code);
    const bool in_block = found != windows_1252_block.end();
    if (!in_block && (code > 0xFF || (code >= 0x80 && code < 0xA0))) return false;
    out += static_cast<char>(in_block ? 0x80 + (found - windows_1252_block.begin()) : code);
  } else if (unit_size(charset) == 2 && code > 0xFFFF) {
    write_unit(out, 0xD800 + ((code - 0x10000) >> 10U), charset);
    write_unit(out, 0xDC00 + (code & 0x3FFU), charset);
  } else {
    write_unit(out, code, charset);
  }
  return true;
}

std::string mark_of(Charset charset) {
  std::string mark;
  write_char(mark, byte_order_mark, charset);
  return mark;
}

Charset guess_charset(std::string_view bytes) {
  const std::string_view sample = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sample.size(); ++at) zeros[at % 2] += sample[at] == 0 ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) * 4 > sample.size()) {
    return zeros[1] >= zeros[0] ? Charset::Utf16Le : Charset::Utf16Be;
  }
  std::size_t good = 0;
  std::size_t bad = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    if (static_cast<unsigned char>(bytes[at]) < 0x80) {
      ++at;
      continue;
    }
    const std::uint32_t size = decode_char(bytes, at).size;
    ++(size > 1 ? good : bad);
    at += size;
  }
  return bad > good ? Charset::Windows1252 : Charset::Utf8;
}

Encoding detect_encoding(std::string_view bytes) {
  // UTF-32LE's mark starts with UTF-16LE's, so it is tried first.
  for (const Charset charset :
       {Charset::Utf8, Charset::Utf32Le, Charset::Utf32Be, Charset::Utf16Le, Charset::Utf16Be}) {
    if (bytes.starts_with(mark_of(charset))) return {charset, true};
  }
  return {guess_charset(bytes), false};
}

}  // namespace

DecodedText decode(std::string_view bytes) {
  const Encoding encoding = detect_encoding(bytes);
  const Charset charset = encoding.charset;
  if (encoding.byte_order_mark) bytes.remove_prefix(mark_of(charset).size());
  if (charset == Charset::Utf8) return {std::string(bytes), encoding};
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += unit_size(charset)) {
    char32_t code = read_unit(bytes, at, charset);
    if (charset == Charset::Windows1252 && code >= 0x80 && code < 0xA0) {
      code = windows_1252_block[code - 0x80];
    } else if (unit_size(charset) == 2 && code >> 10U == 0xD800 >> 10U) {
      if (const char32_t low = read_unit(bytes, at + 2, charset); low >> 10U == 0xDC00 >> 10U) {
        code = 0x10000 + ((code & 0x3FFU) << 10U | (low & 0x3FFU));
        at += 2;
      }
    }
    append_utf8(text, code);
  }
  return {std::move(text), encoding};
}

std::optional<std::string> encode(std::string_view text, Encoding encoding) {
  std::string bytes = encoding.byte_order_mark ? mark_of(encoding.charset) : "";
  if (encoding.charset == Charset::Utf8) return bytes.append(text);
  for (std::size_t at = 0; at < text.size();) {
    const DecodedChar decoded = decode_char(text, at);
    if (!write_char(bytes, decoded.code, encoding.charset)) return std::nullopt;
    at += decoded.size;
  }
  return bytes;
}

}  // namespace lookahead
