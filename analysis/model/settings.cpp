#include "analysis/model/settings.hpp"

#include <array>

#include "analysis/base/id.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/model/dialect.hpp"
#include "analysis/text/charset.hpp"

namespace lookahead {
namespace {

struct TextSetting {
  std::string_view name;
  std::string Settings::*field;
};

constexpr auto text_settings = std::to_array<TextSetting>({{"dialect", &Settings::dialect},
                                                           {"start", &Settings::start},
                                                           {"lexer", &Settings::lexer},
                                                           {"encoding", &Settings::encoding}});

std::vector<SettingInfo> describe_settings() {
  std::vector<std::string> dialects;
  std::vector<std::string> kinds;
  std::vector<std::string> codes;
  for (const Dialect* dialect : all_dialects()) dialects.emplace_back(dialect->name);
  for (std::size_t kind = index_of(ParserKind::Lr0); kind <= index_of(ParserKind::General);
       ++kind) {
    kinds.push_back(parser_name({id_at<ParserKind>(kind)}));
  }
  for (const Code code : all_codes()) codes.emplace_back(code_name(code));
  std::vector<std::string> parsers{"ll1", "ll2", "ll3"};
  append(parsers, kinds);
  std::vector<SettingInfo> settings{
      {"dialect", "the notation of this file", list_in_words(dialects, "or"), dialects},
      {"parser", "the parsers to check for", concat("A list of ll1, ll2..., ", join(kinds, ", ")),
       parsers, true},
      {"start", "the start rules", "The rule or rules to start from", {}, true},
      {"encoding", "how the file is saved",
       "How the file is saved, such as gbk, shift_jis or windows-1251", charset_names()},
      {"lexer", "the Flex file", "The Flex file, relative to the grammar"},
      {"lib", "the folders of imports", "Folders to look for imported grammars in", {}, true},
      {"modules",
       "the other files of this grammar",
       "The files that make one grammar together",
       {},
       true}};
  for (const Dialect* dialect : all_dialects()) {
    for (SettingInfo setting : dialect->settings) {
      if (!setting.values.empty()) setting.help += ": " + list_in_words(setting.values, "or");
      settings.push_back(std::move(setting));
    }
  }
  settings.push_back(
      {"ignore", "diagnostics never to report", "Diagnostic codes not to report", codes, true});
  return settings;
}

std::string say_choices(std::string_view word, std::span<const std::string> choices) {
  const std::vector<std::string_view> views(choices.begin(), choices.end());
  if (const auto meant = closest_name(word, views)) return concat("did you mean '", *meant, "'?");
  return concat("expected ", list_in_words(choices, "or", choices.size()));
}

std::string wrong_value(std::string_view name, std::string_view value) {
  return concat("'", value, "' is not a value of '", name, "'; ",
                say_choices(value, setting_values(name)));
}

/// Leaves `list` as it is unless every word is right.
template <class Element, class Parse>
std::optional<std::string> set_list(std::vector<Element>& list, std::string_view name,
                                    std::string_view value, const Parse& parse) {
  std::vector<Element> elements;
  for (const std::string_view word : split(value, ',')) {
    const std::optional<Element> element = parse(trim(word));
    if (!element) return wrong_value(name, trim(word));
    if (!contains(elements, *element)) elements.push_back(*element);
  }
  list = std::move(elements);
  return std::nullopt;
}

}  // namespace

std::vector<std::string> Settings::list(std::string_view name) const {
  return value_at(of_dialects, name);
}

std::string_view Settings::value(std::string_view name) const {
  const auto found = of_dialects.find(name);
  return found == of_dialects.end() ? std::string_view() : found->second.front();
}

std::span<const SettingInfo> all_settings() {
  static const std::vector<SettingInfo> settings = describe_settings();
  return settings;
}

const SettingInfo* setting_named(std::string_view name) {
  for (const SettingInfo& setting : all_settings()) {
    if (setting.name == name) return &setting;
  }
  return nullptr;
}

std::span<const std::string_view> setting_names() {
  static const auto names = [] {
    std::vector<std::string_view> all;
    for (const SettingInfo& setting : all_settings()) all.push_back(setting.name);
    return all;
  }();
  return names;
}

std::vector<std::string> setting_values(std::string_view name) {
  const SettingInfo* setting = setting_named(name);
  return setting == nullptr ? std::vector<std::string>() : setting->values;
}

std::optional<std::string> apply_setting(Settings& settings, std::string_view name,
                                         std::string_view value) {
  const SettingInfo* info = setting_named(name);
  if (info == nullptr) {
    const std::vector<std::string> names(setting_names().begin(), setting_names().end());
    return concat("there is no setting '", name, "'; ", say_choices(name, names));
  }
  if (trim(value).empty()) return concat("the setting '", name, "' needs a value");
  if (name == "parser") return set_list(settings.parsers, name, value, parser_named);
  if (name == "ignore") return set_list(settings.ignored, name, value, code_named);
  // A rule's name may have a comma in it, so only the grammar can tell the start rules apart.
  if (info->is_list && name != "start") {
    std::vector<std::string>& list = name == "lib"       ? settings.lib
                                     : name == "modules" ? settings.modules
                                                         : settings.of_dialects[std::string(name)];
    return set_list(list, name, value,
                    [](std::string_view word) { return std::optional(std::string(word)); });
  }
  if (const auto charset = name == "encoding" ? charset_named(value) : std::nullopt) {
    value = charset_name(*charset);
  }
  const std::vector<std::string>& values = info->values;
  if (!values.empty() && !contains(values, value)) return wrong_value(name, value);
  for (const TextSetting& setting : text_settings) {
    if (setting.name != name) continue;
    settings.*setting.field = value;
    return std::nullopt;
  }
  settings.of_dialects[std::string(name)] = {std::string(value)};
  return std::nullopt;
}

Settings overlay(Settings strong, const Settings& weak) {
  for (const TextSetting& setting : text_settings) {
    if ((strong.*setting.field).empty()) strong.*setting.field = weak.*setting.field;
  }
  if (strong.parsers.empty()) strong.parsers = weak.parsers;
  if (strong.lib.empty()) strong.lib = weak.lib;
  if (strong.modules.empty()) strong.modules = weak.modules;
  strong.of_dialects.insert(weak.of_dialects.begin(), weak.of_dialects.end());
  append(strong.ignored, weak.ignored);
  return strong;
}

}  // namespace lookahead
