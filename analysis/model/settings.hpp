#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/model/parser_kind.hpp"
#include "analysis/model/problem.hpp"

namespace lookahead {

/// What flags, a comment, `.lookahead.json` or the editor say. Empty means "not said".
struct Settings {
  std::string dialect;
  std::vector<Parser> parsers;
  std::string start;                 ///< One rule, or several with commas between.
  std::string encoding;              ///< A `charset_name`.
  std::string lexer;                 ///< The Flex file, relative to the grammar.
  std::vector<std::string> lib;      ///< Folders to look for imports in, relative to the grammar.
  std::vector<std::string> modules;  ///< The files that make one grammar with it.
  std::vector<Code> ignored;         ///< Codes that are never reported.
  /// Those of `Dialect::settings`, by name. One that is not a list has one value.
  std::map<std::string, std::vector<std::string>, std::less<>> of_dialects;

  /// What a dialect's setting says.
  std::vector<std::string> list(std::string_view name) const;
  std::string_view value(std::string_view name) const;
  bool operator==(const Settings&) const = default;
};

struct SettingInfo {
  std::string_view name;
  std::string_view hint;            ///< Beside its name in an editor's list of completions.
  std::string help;                 ///< For `--help`.
  std::vector<std::string> values;  ///< Empty if it is free text.
  bool is_list = false;
};

/// The general ones and those of all dialects.
std::span<const SettingInfo> all_settings();
const SettingInfo* setting_named(std::string_view name);
std::span<const std::string_view> setting_names();

/// What a setting may be; empty if it is free text or there is none of that name.
std::vector<std::string> setting_values(std::string_view name);

/// Sets one setting from text, lists being separated by commas. Returns what is wrong, if anything.
std::optional<std::string> apply_setting(Settings& settings, std::string_view name,
                                         std::string_view value);

/// `strong`, with whatever it leaves unsaid taken from `weak`. Ignored codes add up.
Settings overlay(Settings strong, const Settings& weak);

}  // namespace lookahead
