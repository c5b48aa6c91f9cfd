#include "analysis/base/strings.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>

namespace lookahead {
namespace {

/// The edit distance of two names, in which a swap of neighbours counts as one edit. It is `bound +
/// 1` if there are more edits than `bound`.
std::size_t edit_distance(std::string_view a, std::string_view b, std::size_t bound) {
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) > bound) return bound + 1;
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> previous(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replace = previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1, replace});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
    if (*std::min_element(row.begin(), row.end()) > bound) return bound + 1;
  }
  return row.back();
}

}  // namespace

std::string join(std::span<const std::string> parts, std::string_view separator) {
  std::string out;
  for (const std::string& part : parts) {
    if (&part != parts.data()) out += separator;
    out += part;
  }
  return out;
}

std::string list_in_words(std::span<const std::string> parts, std::string_view conjunction,
                          std::size_t max_parts) {
  if (parts.size() <= 1) return join(parts, "");
  const bool cut = parts.size() > max_parts + 1;
  const std::size_t shown = cut ? max_parts : parts.size() - 1;
  return concat(join(parts.first(shown), ", "), " ", conjunction, " ",
                cut ? concat(parts.size() - shown, " more") : parts.back());
}

std::string counted(std::uint64_t count, std::string_view noun, std::string_view plural) {
  if (count == 1) return concat("1 ", noun);
  return concat(with_separators(count), " ", plural.empty() ? concat(noun, "s") : concat(plural));
}

std::string with_separators(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string in_quotes(std::string_view name) {
  const auto wrapped = [&](char open, char close) {
    return name.size() > 2 && name.front() == open && name.back() == close;
  };
  if (wrapped('\'', '\'') || wrapped('"', '"') || wrapped('<', '>')) return std::string(name);
  return concat("'", name, "'");
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (;;) {
    const std::size_t end = text.find(separator);
    parts.push_back(text.substr(0, end));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + 1);
  }
}

std::string uncapitalised(std::string_view title) {
  return title.empty() ? "" : concat(ascii_lower(title.substr(0, 1)), title.substr(1));
}

std::string ascii_upper(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) {
    if (is_lower(c)) c = static_cast<char>(c - 'a' + 'A');
  }
  return upper;
}

std::string ascii_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (is_upper(c)) c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::optional<std::uint32_t> parse_number(std::string_view digits, int base) {
  std::uint32_t number = 0;
  const char* const end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, number, base);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return number;
}

std::optional<std::string_view> closest_name(std::string_view name,
                                             std::span<const std::string_view> candidates) {
  constexpr std::size_t max_name_length = 100;
  if (name.size() > max_name_length) return std::nullopt;
  const std::string wanted = ascii_lower(name);
  std::size_t bound = std::min<std::size_t>(name.size() / 3, 3);
  std::optional<std::string_view> best;
  for (const std::string_view candidate : candidates) {
    if (candidate == name) continue;
    const std::size_t distance = edit_distance(wanted, ascii_lower(candidate), bound);
    if (distance > bound) continue;
    best = candidate;
    if (distance == 0) break;
    bound = distance - 1;
  }
  return best;
}

std::string did_you_mean(std::string_view name, std::span<const std::string_view> candidates) {
  const auto meant = closest_name(name, candidates);
  return meant ? concat("; did you mean ", in_quotes(*meant), "?") : "";
}

}  // namespace lookahead
