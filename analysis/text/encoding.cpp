#include "analysis/text/encoding.hpp"

#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/text/charset_guess.hpp"
#include "analysis/text/legacy_charsets.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

constexpr char32_t byte_order_mark = 0xFEFF;
/// The 256 private-use characters from here on stand for bytes.
constexpr char32_t first_kept_byte = 0x10FE00;

bool is_kept_byte(char32_t code) { return code >> 8U == first_kept_byte >> 8U; }

std::size_t unit_size(Charset charset) {
  if (charset == Charset::Utf32Le || charset == Charset::Utf32Be) return 4;
  return charset == Charset::Utf16Le || charset == Charset::Utf16Be ? 2 : 1;
}

/// How far byte `i` of a code unit is shifted.
std::size_t byte_shift(Charset charset, std::size_t i) {
  const bool big_endian = charset == Charset::Utf16Be || charset == Charset::Utf32Be;
  return 8 * (big_endian ? unit_size(charset) - 1 - i : i);
}

char32_t read_unit(std::string_view bytes, Charset charset) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < unit_size(charset); ++i) {
    unit |= char32_t{static_cast<unsigned char>(bytes[i])} << byte_shift(charset, i);
  }
  return unit;
}

void write_unit(std::string& out, char32_t unit, Charset charset) {
  for (std::size_t i = 0; i < unit_size(charset); ++i) {
    out += static_cast<char>(unit >> byte_shift(charset, i));
  }
}

std::optional<DecodedChar> read_char(std::string_view bytes, Charset charset) {
  if (is_legacy(charset)) return read_legacy_char(bytes, charset);
  const auto size = static_cast<std::uint32_t>(unit_size(charset));
  if (bytes.size() < size) return std::nullopt;
  const char32_t unit = read_unit(bytes, charset);
  if (unit > last_code_point) return std::nullopt;
  if (unit >> 11U != 0xD800 >> 11U) return DecodedChar{unit, size};
  if (size != 2 || unit >= 0xDC00 || bytes.size() < 4) return std::nullopt;
  const char32_t low = read_unit(bytes.substr(2), charset);
  if (low >> 10U != 0xDC00 >> 10U) return std::nullopt;
  return DecodedChar{0x10000 + ((unit & 0x3FFU) << 10U | (low & 0x3FFU)), 4};
}

bool write_char(std::string& out, char32_t code, Charset charset) {
  const std::size_t size_before = out.size();
  if (charset == Charset::Utf8) {
    append_utf8(out, code);
  } else if (is_kept_byte(code)) {
    out += static_cast<char>(code - first_kept_byte);
  } else if (is_legacy(charset)) {
    out += legacy_bytes(code, charset);
  } else if (unit_size(charset) == 2 && code > 0xFFFF) {
    write_unit(out, 0xD800 + ((code - 0x10000) >> 10U), charset);
    write_unit(out, 0xDC00 + (code & 0x3FFU), charset);
  } else {
    write_unit(out, code, charset);
  }
  return out.size() > size_before;
}

std::string mark_of(Charset charset) {
  std::string mark;
  write_char(mark, byte_order_mark, charset);
  return mark;
}

std::optional<Charset> charset_of_mark(std::string_view bytes) {
  // UTF-32LE's mark starts with UTF-16LE's, so it is tried first.
  for (const Charset charset :
       {Charset::Utf8, Charset::Utf32Le, Charset::Utf32Be, Charset::Utf16Le, Charset::Utf16Be}) {
    if (bytes.starts_with(mark_of(charset))) return charset;
  }
  return std::nullopt;
}

std::string to_utf8(std::string_view bytes, Charset charset) {
  if (charset == Charset::Utf8) return std::string(bytes);
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const std::optional<DecodedChar> read = read_char(bytes, charset);
    const std::string_view own = bytes.substr(0, read ? read->size : unit_size(charset));
    bytes.remove_prefix(own.size());
    const bool comes_back =
        read && !is_kept_byte(read->code) &&
        (read->code < 0x80 || !is_legacy(charset) || legacy_bytes(read->code, charset) == own);
    if (comes_back) {
      append_utf8(text, read->code);
      continue;
    }
    for (const char byte : own)
      append_utf8(text, first_kept_byte + static_cast<unsigned char>(byte));
  }
  return text;
}

/// Stops before the first character that the charset lacks, and returns how far it got.
std::size_t append_encoded(std::string& bytes, std::string_view text, Charset charset) {
  std::size_t at = 0;
  while (at < text.size()) {
    const DecodedChar decoded = decode_char(text, at);
    if (!write_char(bytes, decoded.code, charset)) break;
    at += decoded.size;
  }
  return at;
}

}  // namespace

DecodedText decode(std::string_view bytes, std::optional<Charset> charset) {
  if (const std::optional<Charset> marked = charset_of_mark(bytes)) {
    return {to_utf8(bytes.substr(mark_of(*marked).size()), *marked), {*marked, true}};
  }
  const Charset chosen = charset ? *charset : guess_charset(bytes);
  return {to_utf8(bytes, chosen), {chosen}, !charset && is_legacy(chosen)};
}

std::optional<std::string> encode(std::string_view text, Encoding encoding) {
  std::string bytes = encoding.byte_order_mark ? mark_of(encoding.charset) : "";
  if (encoding.charset == Charset::Utf8) return bytes.append(text);
  if (append_encoded(bytes, text, encoding.charset) < text.size()) return std::nullopt;
  return bytes;
}

std::string why_unencodable(std::string_view text, Charset charset) {
  std::string bytes;
  const std::size_t at = append_encoded(bytes, text, charset);
  const std::uint32_t line = SourceText(std::string(text)).line_of(static_cast<Offset>(at));
  return concat("line ", line + 1, " would have '", first_chars(text.substr(at), 1), "', which ",
                charset_title(charset), " lacks; save the file as UTF-8 first");
}

std::optional<unsigned char> stray_byte_at(std::string_view text, std::size_t offset) {
  const DecodedChar read = decode_char(text, offset);
  if (is_kept_byte(read.code)) return static_cast<unsigned char>(read.code - first_kept_byte);
  if (read.code != replacement_character || read.size > 1) return std::nullopt;
  return static_cast<unsigned char>(text[offset]);
}

std::shared_ptr<const SourceText> saved_source(DecodedText decoded) {
  return std::make_shared<const SourceText>(std::move(decoded.text),
                                            Decoding{decoded.encoding, decoded.is_guess});
}

}  // namespace lookahead
