// The bytes are read in each charset, and the reading that is least surprising wins. Surprise is
// counted in bits, as a compressor would: few for a frequent letter, many for a rare one, for a
// capital inside a word, or for bytes that are no character. General detectors need a paragraph,
// but a grammar may have one character to go by. So what a grammar is likely to hold is cheapest:
//
//     R -> + T R | A6 C5       GBK: 'ε', 2 bits     Windows-1252: '¦Å', 28     Big5: a rare word,
//     15

#include "analysis/text/charset_guess.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <vector>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/text/legacy_charsets.hpp"

namespace lookahead {
namespace {

constexpr double invalid_bits = 32;
constexpr double rare_bits = 20;
constexpr std::size_t max_sampled_chars = 4000;

struct CharsetCandidate {
  Charset charset;
  double bits;  ///< How unusual it is for a file.
  /// The bytes of the characters that the national standard lists as everyday ones.
  unsigned first_everyday = 0;
  unsigned last_everyday = 0;
  double everyday_bits = 0;
  std::u32string_view frequent;  ///< The language's own favourites, and words of programmers.
};

constexpr std::u32string_view frequent_simplified =
    U"的一是不了在有个中为这以要时用到对于出就分成可能下过子后法得定行其式数表达语句义符号类型变量"
    U"函"
    U"参返回值声明错误文件字串名标识常组结构体条循环运算词析生开始终空节点处理如果则和或与无未输入";
constexpr std::u32string_view frequent_traditional =
    U"的一是不了在有個中為這以要時用到對於出就分成可能下過子後法得定行其式數表達語句義符號類型變量"
    U"函"
    U"參傳回值宣告錯誤檔案字串名稱識常陣列結構條件迴圈運算詞析生開始終空節點處理如果則和或與無未輸"
    U"入";
constexpr std::u32string_view frequent_japanese =
    U"文字式数値定義関変型名前引列行合場使用出力入指設無効不正中時解析構規則演算子宣言処理表示終了"
    U"代";
constexpr std::u32string_view frequent_korean =
    U"이다의는에을를가하지고한로기사서은자수리어정시대있인도나일없니합습용할문식연산변선언함값형입"
    U"력";

constexpr auto charset_candidates = std::to_array<CharsetCandidate>({
    {Charset::Utf8, 0},
    {Charset::Windows1252, 0},
    {Charset::Gb18030, 0, 0xB0A1, 0xD7FE, 13, frequent_simplified},
    {Charset::ShiftJis, 1, 0x889F, 0x9872, 13, frequent_japanese},
    {Charset::Windows1251, 1},
    {Charset::EucKr, 1, 0xB0A1, 0xC8FE, 12, frequent_korean},
    {Charset::Big5, 2, 0xA440, 0xC67E, 13.5, frequent_traditional},
    {Charset::EucJp, 2, 0xB0A1, 0xCFD3, 13, frequent_japanese},
    {Charset::Windows1253, 2},
    {Charset::Koi8R, 3},
    {Charset::Iso8859Greek, 4},
    {Charset::Ibm866, 4},
    {Charset::Iso8859Cyrillic, 7},
});

bool is_among(char32_t code, std::u32string_view codes) { return codes.find(code) != codes.npos; }
bool is_between(char32_t code, char32_t first, char32_t last) {
  return code >= first && code <= last;
}

enum class Alphabet { None, Ascii, Latin, Greek, Cyrillic };

Alphabet alphabet_of(char32_t code) {
  if (code < 0x80) return is_letter(static_cast<char>(code)) ? Alphabet::Ascii : Alphabet::None;
  if (is_between(code, U'À', U'ž') && code != U'×' && code != U'÷') return Alphabet::Latin;
  if (is_between(code, U'Ά', U'ώ')) return Alphabet::Greek;
  return is_between(code, U'Ѐ', U'ґ') ? Alphabet::Cyrillic : Alphabet::None;
}

/// Only for the usual letters of the three alphabets.
char32_t small_letter(char32_t code) {
  const bool is_capital = is_between(code, 'A', 'Z') || is_between(code, U'À', U'Þ') ||
                          is_between(code, U'Α', U'Ω') || is_between(code, U'А', U'Я');
  return is_capital ? code + 0x20 : code;
}

/// A character between its neighbours.
struct Sighting {
  char32_t before;
  char32_t code;
  char32_t after;
};

double letter_bits(Sighting seen) {
  const Alphabet alphabet = alphabet_of(seen.code);
  const Alphabet before = alphabet_of(seen.before);
  const Alphabet after = alphabet_of(seen.after);
  const char32_t small = small_letter(seen.code);
  const bool is_capital = small != seen.code;
  if (before == Alphabet::None && after == Alphabet::None) {
    return is_among(small, U"àéèвискоуаяηο") ? 7 : 11;
  }
  double bits = is_among(small, U"оеаинтсрαοετινσρé")                     ? 3.7
                : is_among(small, U"влкмдпуяыьзηπκμυλςάέίόήèàüöäçñáíóãå") ? 5.2
                : is_among(small, U"бгчйхжшюцщфδγωχθφύώβξêúßøâôîõæ")      ? 7
                                                                          : 10;
  if (before == Alphabet::None) {
    bits += (is_capital ? 2 : 0) + (is_among(small, U"ьыъς") ? 8 : 0);
  } else if (small_letter(seen.before) == seen.before) {
    bits += is_capital ? 8 : 0;
  } else {
    bits += is_capital ? 1 : 0;
  }
  if (small == U'ς' && after != Alphabet::None) bits += 8;
  // Accents are sprinkled among plain letters. The other alphabets keep to themselves.
  if (alphabet == Alphabet::Latin) return bits + (before == Alphabet::Latin ? 4 : 0);
  return bits + (before == Alphabet::Ascii || after == Alphabet::Ascii ? 6 : 0);
}

double bits_of(Sighting seen, std::string_view bytes, const CharsetCandidate& candidate) {
  const char32_t code = seen.code;
  const bool is_letter = alphabet_of(code) != Alphabet::None;
  const auto is_apart = [](char32_t other) {
    return other < 0x80 ? alphabet_of(other) == Alphabet::None : is_grammar_sign(other);
  };
  if (is_grammar_sign(code) && (!is_letter || (is_apart(seen.before) && is_apart(seen.after)))) {
    return is_among(code, U"ε→") ? 2 : 6;
  }
  if (code < 0xA0) return invalid_bits;
  // Other bytes seldom happen to be UTF-8, and least of all three or four in a row.
  if (candidate.charset == Charset::Utf8 && bytes.size() > 2) return 4;
  if (is_among(code, U"，。、：（）　ー")) return 7;
  if (is_among(code, U"“”‘’–—…«»\u00A0°§©·×¡¿；！？「」")) return bytes.size() == 1 ? 8 : 10;
  if (bytes.size() == 1) return is_letter ? letter_bits(seen) : 14;
  if (candidate.charset == Charset::Utf8) return is_letter ? letter_bits(seen) : rare_bits;
  // The Chinese and Korean charsets have kana too, which few use.
  if (is_between(code, U'ぁ', U'ヶ')) return candidate.frequent == frequent_japanese ? 7.5 : 15;
  if (is_between(code, U'α', U'ω')) return 10;
  if (is_letter) return letter_bits(seen) + 5;
  if (is_among(code, candidate.frequent)) return 8;
  const auto lead = static_cast<unsigned char>(bytes[0]);
  const auto trail = static_cast<unsigned char>(bytes[1]);
  const bool is_in_standard = trail >= 0xA1 || (candidate.first_everyday & 0xFFU) != 0xA1;
  if (is_in_standard &&
      is_between(lead * 256U + trail, candidate.first_everyday, candidate.last_everyday)) {
    return candidate.everyday_bits;
  }
  const bool is_sign = is_between(code, U'‐', U'⋿') || is_between(code, U'！', U'～');
  return is_sign ? 15 : rare_bits;
}

std::optional<DecodedChar> read_guessed_char(std::string_view bytes, Charset charset) {
  if (charset != Charset::Utf8) return read_legacy_char(bytes, charset);
  const DecodedChar read = decode_char(bytes, 0);
  return read.size == 1 && read.code == replacement_character ? std::nullopt : std::optional(read);
}

/// The start of the text, in which a run of ASCII is cut down to the ends that matter.
std::string sample_of(std::string_view bytes) {
  constexpr std::size_t kept_after = 2;
  std::string sample;
  std::size_t ascii_run = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    ascii_run = static_cast<unsigned char>(bytes[at]) < 0x80 ? ascii_run + 1 : 0;
    if (ascii_run > kept_after + 1) sample.pop_back();
    sample += bytes[at];
    if (sample.size() >= max_sampled_chars * 2 && ascii_run > 1) break;
  }
  return sample;
}

double surprise_at(std::string_view bytes, const CharsetCandidate& candidate) {
  double bits = candidate.bits;
  char32_t before = '\n';
  while (!bytes.empty()) {
    const std::optional<DecodedChar> read = read_guessed_char(bytes, candidate.charset);
    const std::string_view own = bytes.substr(0, read ? read->size : 1);
    bytes.remove_prefix(own.size());
    if (!read) {
      bits += candidate.charset == Charset::Utf8 ? rare_bits : invalid_bits;
    } else if (read->code >= 0x80) {
      const auto next = bytes.empty() ? std::nullopt : read_guessed_char(bytes, candidate.charset);
      bits += bits_of({before, read->code, next ? next->code : '\n'}, own, candidate);
      // A reading that leaves this byte as ASCII gets it for nothing.
      if (static_cast<unsigned char>(own.back()) < 0x80) bits -= 2;
    }
    before = read ? read->code : replacement_character;
  }
  return bits;
}

bool has_four_byte_chars(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::optional<DecodedChar> read = read_legacy_char(bytes, Charset::Gb18030);
    if (read && read->size == 4) return true;
    bytes.remove_prefix(read ? read->size : 1);
  }
  return false;
}

}  // namespace

bool is_grammar_sign(char32_t code) { return is_among(code, U"ελ→⇒∷∈｜′"); }

Charset guess_charset(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < start.size(); ++at) zeros[at % 2] += start[at] == 0 ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) * 4 > start.size()) {
    return zeros[1] >= zeros[0] ? Charset::Utf16Le : Charset::Utf16Be;
  }
  if (is_valid_utf8(bytes)) return Charset::Utf8;

  const std::string sample = sample_of(bytes);
  Charset best = Charset::Utf8;
  double least = std::numeric_limits<double>::max();
  for (const CharsetCandidate& candidate : charset_candidates) {
    if (const double bits = surprise_at(sample, candidate); bits < least) {
      least = bits;
      best = candidate.charset;
    }
  }
  // A file that is GBK must stay so when it is written, for the tools that know nothing newer.
  return best == Charset::Gb18030 && !has_four_byte_chars(bytes) ? Charset::Gbk : best;
}

}  // namespace lookahead
