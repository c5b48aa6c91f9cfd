#include "analysis/text/unicode_classes.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "analysis/base/strings.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {

/// Made by cmake/unicode_data.cmake: lines such as "0041..005a;lu".
namespace ucd {
extern const char* const categories;
extern const char* const scripts;
extern const char* const blocks;
extern const char* const properties;
extern const char* const aliases;
extern const char* const case_folding;
}  // namespace ucd

namespace {

/// Visits the fields of each line of `table` that holds `text`.
template <class Visit>
void for_each_ucd_line(std::string_view table, std::string_view text, const Visit& visit) {
  for (std::size_t at = table.find(text); at != std::string_view::npos; at = table.find(text, at)) {
    const std::size_t begin = table.rfind('\n', at) + 1;
    at = table.find('\n', at);
    visit(split(table.substr(begin, at - begin), ';'));
  }
}

char32_t ucd_code(std::string_view digits) { return parse_number(digits, 16).value_or(0); }

/// The characters whose value starts with `prefix`.
CharSet ucd_chars(std::string_view table, std::string_view prefix) {
  CharSet chars;
  for_each_ucd_line(table, concat(";", prefix), [&](const std::vector<std::string_view>& fields) {
    const std::string_view range = fields[0];
    chars.add(ucd_code(range.substr(0, range.find('.'))),
              ucd_code(range.substr(range.rfind('.') + 1)));
  });
  return chars;
}

/// All names of one value of `property`; with no property, all names of one property.
std::vector<std::string_view> ucd_synonyms(std::string_view property, std::string_view name) {
  std::vector<std::string_view> names{name};
  for_each_ucd_line(ucd::aliases, name, [&](const std::vector<std::string_view>& fields) {
    if (!property.empty() && fields[0] != property) return;
    const auto first = fields.begin() + (property.empty() ? 0 : 1);
    if (std::find(first, fields.end(), name) == fields.end()) return;
    names.insert(names.end(), first, fields.end());
  });
  return names;
}

CharSet ucd_value(std::string_view table, std::string_view property, std::string_view name) {
  for (const std::string_view synonym : ucd_synonyms(property, name)) {
    if (property == "gc" && synonym.size() == 1) return ucd_chars(table, synonym);
    CharSet chars = ucd_chars(table, concat(synonym, "\n"));
    if (property == "gc" && synonym == "lc") {
      for (const char* cased : {"ll", "lt", "lu"}) chars.merge(ucd_chars(table, cased));
    }
    if (!chars.empty()) return chars;
  }
  return {};
}

CharSet ucd_class(std::string_view key, std::string_view value) {
  if (key == "gc" || key == "generalcategory") return ucd_value(ucd::categories, "gc", value);
  if (key == "sc" || key == "script") return ucd_value(ucd::scripts, "sc", value);
  if (key == "blk" || key == "block") return ucd_value(ucd::blocks, "blk", value);
  if (!key.empty()) return {};
  if (value == "any") return {0, last_code_point};
  if (value == "ascii") return {0, 0x7F};
  CharSet chars = ucd_value(ucd::categories, "gc", value);
  if (chars.empty()) chars = ucd_value(ucd::scripts, "sc", value);
  if (chars.empty()) chars = ucd_value(ucd::properties, "", value);
  if (chars.empty() && value.size() > 2 && value.starts_with("in")) {
    chars = ucd_value(ucd::blocks, "blk", value.substr(2));
  }
  return chars;
}

/// Each letter with the letter that it folds to.
std::vector<std::pair<char32_t, char32_t>> read_case_folding() {
  std::vector<std::pair<char32_t, char32_t>> pairs;
  for (const char* status : {";c;", ";s;"}) {
    for_each_ucd_line(ucd::case_folding, status, [&](const std::vector<std::string_view>& fields) {
      const char32_t letter = ucd_code(fields[0]);
      const char32_t folded = ucd_code(fields[2]);
      // The Kelvin sign and the long s fold to ASCII, but nobody means them by `k` and `s`.
      if (folded >= 0x80 || letter < 0x80) pairs.emplace_back(letter, folded);
    });
  }
  return pairs;
}

}  // namespace

std::optional<CharSet> unicode_class(std::string_view name) {
  std::string loose = ascii_lower(name);
  std::erase_if(loose, [](char c) { return is_space(c) || c == '_' || c == '-'; });
  const std::size_t equals = loose.find('=');
  const std::string key = equals == std::string::npos ? "" : loose.substr(0, equals);
  const std::string value = loose.substr(equals + 1);
  if (value.empty() || !std::all_of(value.begin(), value.end(), is_word_char)) return std::nullopt;
  CharSet chars = ucd_class(key, value);
  return chars.empty() ? std::nullopt : std::optional(std::move(chars));
}

CharSet with_other_cases(const CharSet& chars) {
  if (chars.empty() || chars.ranges().back().last < 0x80) return chars.in_either_case();
  static const auto folding = read_case_folding();
  CharSet all = chars;
  for (const auto& [letter, folded] : folding) {
    if (chars.contains(letter)) all.add(folded, folded);
  }
  for (const auto& [letter, folded] : folding) {
    if (all.contains(folded)) all.add(letter, letter);
  }
  return all;
}

}  // namespace lookahead
