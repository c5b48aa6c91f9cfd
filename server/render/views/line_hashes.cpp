// A line is known by its window: the next 100 UTF-16 units from its start that are not spaces or
// tabs. The value is a hash of the window, and how many lines so far have had that window. So it
// survives edits above the line, new indentation and other line endings.
#include "server/render/views/line_hashes.hpp"

#include <array>
#include <charconv>
#include <string_view>
#include <vector>

#include "analysis/base/strings.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

constexpr std::size_t window_size = 100;

void append_unless_indentation(std::u16string& units, char32_t code) {
  if (code > 0xFFFF) {
    units += static_cast<char16_t>(0xD800 + ((code - 0x10000) >> 10U));
    units += static_cast<char16_t>(0xDC00 + (code & 0x3FFU));
  } else if (code != ' ' && code != '\t') {
    units += static_cast<char16_t>(code);
  }
}

std::string window_hash(std::u16string_view window) {
  std::uint64_t hash = 0;
  for (const char16_t unit : window) hash = hash * 37 + unit;
  std::array<char, 16> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), hash, 16).ptr};
}

}  // namespace

std::map<std::uint32_t, std::string> line_hashes(const SourceText& source,
                                                 const std::set<std::uint32_t>& lines) {
  if (lines.empty()) return {};
  std::u16string units;
  std::vector<std::uint32_t> starts;
  for (std::uint32_t line = 0; line < source.line_count(); ++line) {
    starts.push_back(static_cast<std::uint32_t>(units.size()));
    const std::string_view text = source.slice(source.line_span(line));
    for (std::size_t at = 0; at < text.size();) {
      const DecodedChar next = decode_char(text, at);
      append_unless_indentation(units, next.code);
      at += next.size;
    }
    units += line + 1 < source.line_count() ? u'\n' : char16_t{0xFFFF};
  }
  units.append(window_size, 0);
  const auto window_of = [&](std::uint32_t line) {
    return std::u16string_view(units).substr(starts[line], window_size);
  };

  std::map<std::u16string_view, std::size_t> occurrences;
  for (const std::uint32_t line : lines) occurrences[window_of(line)] = 0;
  std::map<std::uint32_t, std::string> hashes;
  for (std::uint32_t line = 0; line <= *lines.rbegin(); ++line) {
    const auto found = occurrences.find(window_of(line));
    if (found == occurrences.end()) continue;
    ++found->second;
    if (lines.contains(line)) hashes[line] = concat(window_hash(found->first), ":", found->second);
  }
  return hashes;
}

}  // namespace lookahead
