#include "analysis/text/charset.hpp"

#include <array>

#include "analysis/base/id.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"

namespace lookahead {
namespace {

struct CharsetNames {
  std::string_view name;
  std::string_view title;
  std::string_view aliases;
};

/// In the order of `Charset`.
constexpr auto names_of_charsets = std::to_array<CharsetNames>({
    {"utf-8", "UTF-8"},
    {"utf-16le", "UTF-16LE", "utf16"},
    {"utf-16be", "UTF-16BE"},
    {"utf-32le", "UTF-32LE", "utf32"},
    {"utf-32be", "UTF-32BE"},
    {"gbk", "GBK", "gb2312 cp936 euccn"},
    {"gb18030", "GB18030"},
    {"big5", "Big5", "cp950"},
    {"shift_jis", "Shift JIS", "sjis cp932 windows31j"},
    {"euc-jp", "EUC-JP"},
    {"euc-kr", "EUC-KR", "cp949"},
    {"windows-1250", "Windows-1250", "cp1250"},
    {"windows-1251", "Windows-1251", "cp1251"},
    {"windows-1252", "Windows-1252", "cp1252 latin1 iso88591"},
    {"windows-1253", "Windows-1253", "cp1253"},
    {"iso-8859-5", "ISO 8859-5"},
    {"iso-8859-7", "ISO 8859-7"},
    {"koi8-r", "KOI8-R"},
    {"koi8-u", "KOI8-U"},
    {"ibm866", "IBM 866", "cp866"},
});
static_assert(names_of_charsets.size() == index_of(Charset::Ibm866) + 1);

std::string without_punctuation(std::string_view name) {
  std::string plain = ascii_lower(name);
  std::erase_if(plain, [](char c) { return c == '-' || c == '_' || c == ' '; });
  return plain;
}

}  // namespace

std::string_view charset_name(Charset charset) { return names_of_charsets[index_of(charset)].name; }

std::vector<std::string> charset_names() {
  std::vector<std::string> names;
  names.reserve(names_of_charsets.size());
  for (const CharsetNames& each : names_of_charsets) names.emplace_back(each.name);
  return names;
}

std::string_view charset_title(Charset charset) {
  return names_of_charsets[index_of(charset)].title;
}

std::optional<Charset> charset_named(std::string_view name) {
  const std::string wanted = without_punctuation(name);
  for (std::size_t at = 0; at < names_of_charsets.size() && !wanted.empty(); ++at) {
    const CharsetNames& each = names_of_charsets[at];
    if (without_punctuation(each.name) == wanted || contains(split(each.aliases, ' '), wanted)) {
      return id_at<Charset>(at);
    }
  }
  return std::nullopt;
}

}  // namespace lookahead
