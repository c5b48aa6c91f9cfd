#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace lookahead {

template <class Part>
void append_part(std::string& out, const Part& part) {
  if constexpr (std::is_arithmetic_v<Part> && !std::is_same_v<Part, char>) {
    out += std::to_string(part);
  } else {
    out += part;
  }
}

/// Strings, characters and numbers, written one after another.
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string out;
  (append_part(out, parts), ...);
  return out;
}

std::string join(std::span<const std::string> parts, std::string_view separator);

/// "a, b and c"; past `max_parts` parts, "a, b and 7 more".
std::string list_in_words(std::span<const std::string> parts, std::string_view conjunction = "and",
                          std::size_t max_parts = 6);

/// "1 conflict", "2 conflicts". The plural defaults to the noun with an "s".
std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural = {});

/// "1,250,000".
std::string with_separators(std::uint64_t number);

/// A name as messages show it: in single quotes, unless it brings its own quotes or brackets.
std::string in_quotes(std::string_view name);

constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }
constexpr bool is_line_break(char c) { return c == '\n' || c == '\r'; }
constexpr bool is_space(char c) { return is_blank(c) || is_line_break(c); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_letter(char c) { return is_upper(c) || is_lower(c); }
/// Every byte of a non-ASCII character counts, so names may be in any script.
constexpr bool is_word_char(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string ascii_lower(std::string_view text);
std::string ascii_upper(std::string_view text);
/// For a title that goes on a sentence.
std::string uncapitalised(std::string_view title);

/// Empty unless all of `digits` is a number that fits.
std::optional<std::uint32_t> parse_number(std::string_view digits, int base = 10);

/// The candidate that `name` is most likely a misspelling of, for "did you mean".
std::optional<std::string_view> closest_name(std::string_view name,
                                             std::span<const std::string_view> candidates);
/// "; did you mean 'expr'?", or nothing if no candidate is close.
std::string did_you_mean(std::string_view name, std::span<const std::string_view> candidates);

}  // namespace lookahead
