// Bytes are turned into a *pointer* by arithmetic, and the pointer into a character by an index, as
// the WHATWG Encoding Standard lays out. In GBK, A6 C5 is row 0x25 and column 0x84 of 190, which is
// pointer 7162, and that is 'ε'. The way back is found by reading every sequence once.

#include "analysis/text/legacy_charsets.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <vector>

#include "analysis/base/id.hpp"
#include "analysis/text/charset_tables.hpp"

namespace lookahead {
namespace {

namespace tables = charset_tables;
using MaybeChar = std::optional<DecodedChar>;

/// A byte past the end is 0, which continues no character.
unsigned byte_of(std::string_view bytes, std::size_t at) {
  return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
}

constexpr bool is_within(unsigned value, unsigned first, unsigned last) {
  return value >= first && value <= last;
}

MaybeChar look_up(tables::Index index, unsigned pointer, std::uint32_t size) {
  if (pointer >= index.size() || index[pointer] == 0) return std::nullopt;
  return DecodedChar{index[pointer], size};
}

MaybeChar half_width_kana(unsigned byte, std::uint32_t size) {
  return is_within(byte, 0xA1, 0xDF) ? MaybeChar({0xFF61 + byte - 0xA1, size}) : std::nullopt;
}

/// The last run whose `field` is at most `value`.
const tables::Run& run_with(std::uint32_t tables::Run::*field, std::uint32_t value) {
  const auto runs = tables::gb18030_ranges;
  return *(std::partition_point(runs.begin(), runs.end(),
                                [&](const tables::Run& run) { return run.*field <= value; }) -
           1);
}

MaybeChar read_four_gb_bytes(std::string_view bytes) {
  constexpr unsigned last_pointer_of_plane_0 = 39419;
  const unsigned third = byte_of(bytes, 2);
  const unsigned fourth = byte_of(bytes, 3);
  if (!is_within(third, 0x81, 0xFE) || !is_within(fourth, '0', '9')) return std::nullopt;
  const unsigned pointer =
      (((byte_of(bytes, 0) - 0x81) * 10 + byte_of(bytes, 1) - '0') * 126 + third - 0x81) * 10 +
      fourth - '0';
  const tables::Run& run = run_with(&tables::Run::pointer, pointer);
  const char32_t code = run.code + pointer - run.pointer;
  const bool exists =
      run.code > 0xFFFF ? code <= last_code_point : pointer <= last_pointer_of_plane_0;
  return exists ? MaybeChar({code, 4}) : std::nullopt;
}

std::string four_gb_bytes(char32_t code) {
  const tables::Run& run = run_with(&tables::Run::code, code);
  const unsigned pointer = run.pointer + code - run.code;
  const std::string bytes{
      static_cast<char>(0x81 + pointer / 12600), static_cast<char>('0' + pointer / 1260 % 10),
      static_cast<char>(0x81 + pointer / 10 % 126), static_cast<char>('0' + pointer % 10)};
  const MaybeChar read = read_four_gb_bytes(bytes);
  return read && read->code == code ? bytes : "";
}

MaybeChar read_gbk(unsigned lead, unsigned trail) {
  if (lead == 0x80 || !is_within(trail, 0x40, 0xFE) || trail == 0x7F) return std::nullopt;
  return look_up(tables::gb18030, (lead - 0x81) * 190 + trail - (trail < 0x7F ? 0x40 : 0x41), 2);
}

MaybeChar read_big5(unsigned lead, unsigned trail) {
  if (lead == 0x80 || !(is_within(trail, 0x40, 0x7E) || is_within(trail, 0xA1, 0xFE))) return {};
  return look_up(tables::big5, (lead - 0x81) * 157 + trail - (trail < 0x7F ? 0x40 : 0x62), 2);
}

MaybeChar read_shift_jis(unsigned lead, unsigned trail) {
  if (!is_within(lead, 0x81, 0x9F) && lead < 0xE0) return half_width_kana(lead, 1);
  if (!is_within(trail, 0x40, 0xFC) || trail == 0x7F) return std::nullopt;
  const unsigned row = lead - (lead < 0xA0 ? 0x81 : 0xC1);
  return look_up(tables::jis0208, row * 188 + trail - (trail < 0x7F ? 0x40 : 0x41), 2);
}

MaybeChar read_euc_jp(std::string_view bytes) {
  if (byte_of(bytes, 0) == 0x8E) return half_width_kana(byte_of(bytes, 1), 2);
  const std::uint32_t size = byte_of(bytes, 0) == 0x8F ? 3 : 2;
  const unsigned row = byte_of(bytes, size - 2);
  const unsigned column = byte_of(bytes, size - 1);
  if (!is_within(row, 0xA1, 0xFE) || !is_within(column, 0xA1, 0xFE)) return std::nullopt;
  return look_up(size == 3 ? tables::jis0212 : tables::jis0208, (row - 0xA1) * 94 + column - 0xA1,
                 size);
}

MaybeChar read_euc_kr(unsigned lead, unsigned trail) {
  if (lead == 0x80 || !is_within(trail, 0x41, 0xFE)) return std::nullopt;
  return look_up(tables::euc_kr, (lead - 0x81) * 190 + trail - 0x41, 2);
}

tables::Index code_page(Charset charset) {
  const std::array pages{tables::windows_1250, tables::windows_1251, tables::windows_1252,
                         tables::windows_1253, tables::iso_8859_5,   tables::iso_8859_7,
                         tables::koi8_r,       tables::koi8_u,       tables::ibm866};
  return pages.at(index_of(charset) - index_of(Charset::Windows1250));
}

/// Up to three bytes, the first of them highest.
std::string unpacked(std::uint32_t packed) {
  std::string bytes;
  for (; packed != 0; packed >>= 8U) bytes.insert(bytes.begin(), static_cast<char>(packed));
  return bytes;
}

/// Vendors added these rows, which repeat some characters of other rows.
bool is_in_added_row(std::uint32_t packed, Charset charset) {
  const unsigned lead = packed >> 8U;
  return (charset == Charset::Big5 && (lead < 0xA1 || is_within(packed, 0xA2CC, 0xA2CE))) ||
         (charset == Charset::ShiftJis && is_within(lead, 0xED, 0xEE));
}

/// The packed bytes of each character up to U+FFFF; 0 if it has none.
std::vector<std::uint32_t> invert(Charset charset) {
  std::vector<std::uint32_t> spellings(0x10000);
  const auto add_all = [&](std::uint32_t first, std::uint32_t last) {
    for (std::uint32_t packed = first; packed <= last; ++packed) {
      const std::string bytes = unpacked(packed);
      const MaybeChar read = read_legacy_char(bytes, charset);
      if (!read || read->size != bytes.size()) continue;
      std::uint32_t& known = spellings[read->code];
      if (known == 0 || is_in_added_row(known, charset)) known = packed;
    }
  };
  add_all(0x80, 0xFF);
  if (charset < Charset::Windows1250) add_all(0x8140, 0xFEFE);
  if (charset == Charset::EucJp) add_all(0x8FA1A1, 0x8FFEFE);
  return spellings;
}

const std::vector<std::uint32_t>& spellings_in(Charset charset) {
  struct Inverse {
    std::once_flag once;
    std::vector<std::uint32_t> spellings;
  };
  static std::array<Inverse, index_of(Charset::Ibm866) + 1> inverses;
  Inverse& inverse = inverses[index_of(charset)];
  std::call_once(inverse.once, [&] { inverse.spellings = invert(charset); });
  return inverse.spellings;
}

}  // namespace

std::optional<DecodedChar> read_legacy_char(std::string_view bytes, Charset charset) {
  const unsigned lead = byte_of(bytes, 0);
  const unsigned trail = byte_of(bytes, 1);
  if (lead < 0x80) return DecodedChar{lead, 1};
  if (charset == Charset::Gb18030 && is_within(lead, 0x81, 0xFE) && is_within(trail, '0', '9')) {
    return read_four_gb_bytes(bytes);
  }
  if (charset == Charset::Gbk || charset == Charset::Gb18030) return read_gbk(lead, trail);
  if (charset == Charset::Big5) return read_big5(lead, trail);
  if (charset == Charset::ShiftJis) return read_shift_jis(lead, trail);
  if (charset == Charset::EucJp) return read_euc_jp(bytes);
  if (charset == Charset::EucKr) return read_euc_kr(lead, trail);
  return look_up(code_page(charset), lead - 0x80, 1);
}

std::string legacy_bytes(char32_t code, Charset charset) {
  if (code < 0x80) return {static_cast<char>(code)};
  const std::string bytes = code <= 0xFFFF ? unpacked(spellings_in(charset)[code]) : "";
  return bytes.empty() && charset == Charset::Gb18030 ? four_gb_bytes(code) : bytes;
}

}  // namespace lookahead
