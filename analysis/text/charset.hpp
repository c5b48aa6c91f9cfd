#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lookahead {

enum class Charset {
  Utf8,
  Utf16Le,
  Utf16Be,
  Utf32Le,
  Utf32Be,
  Gbk,
  Gb18030,
  Big5,
  ShiftJis,
  EucJp,
  EucKr,
  Windows1250,
  Windows1251,
  Windows1252,
  Windows1253,
  Iso8859Cyrillic,
  Iso8859Greek,
  Koi8R,
  Koi8U,
  Ibm866,
};

struct Encoding {
  Charset charset = Charset::Utf8;
  bool byte_order_mark = false;
  bool operator==(const Encoding&) const = default;
};

/// How a file's bytes became its text.
struct Decoding {
  Encoding encoding;
  bool is_guess = false;  ///< The bytes are not Unicode, and no setting says what they are.
};

/// In settings: "shift_jis".
std::string_view charset_name(Charset charset);
std::vector<std::string> charset_names();
/// In prose: "Shift JIS".
std::string_view charset_title(Charset charset);
/// By its name or a common alias, in any case and with any hyphens: "SJIS", "cp-932".
std::optional<Charset> charset_named(std::string_view name);

}  // namespace lookahead
