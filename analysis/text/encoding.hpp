#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lookahead {

enum class Charset { Utf8, Utf16Le, Utf16Be, Utf32Le, Utf32Be, Windows1252 };

struct Encoding {
  Charset charset = Charset::Utf8;
  bool byte_order_mark = false;
  bool operator==(const Encoding&) const = default;
};

struct DecodedText {
  std::string text;  ///< UTF-8, with no byte-order mark.
  Encoding encoding;
};

/// Follows a byte-order mark. Without one: UTF-16 by its zero bytes, else UTF-8 if the bytes are
/// valid or mostly so, else Windows-1252. Stray bytes in UTF-8 are kept as they are.
DecodedText decode(std::string_view bytes);

/// Empty if the charset lacks a character of `text`.
std::optional<std::string> encode(std::string_view text, Encoding encoding);

}  // namespace lookahead
