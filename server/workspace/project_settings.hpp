#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/model/settings.hpp"
#include "analysis/text/source_text.hpp"
#include "server/platform/file_system.hpp"

namespace lookahead {

constexpr std::string_view project_file_name = ".lookahead.json";

/// What a `.lookahead.json` says about one grammar.
struct ProjectSettings {
  Uri uri;                                   ///< Empty if there is no such file.
  std::shared_ptr<const SourceText> source;  ///< Its text, for lines and columns.
  Settings settings;                         ///< All that is right in it.
  std::vector<Problem> problems;             ///< With spans in `source`, not in the grammar.
  std::vector<Span> start_spans;             ///< The strings that `settings.start` comes from.
};

/// The nearest one, in the grammar's folder or above it.
std::optional<Uri> find_project_file(const Uri& grammar,
                                     const std::function<bool(const Uri&)>& exists);

/// From a text that is at hand, such as an unsaved buffer.
ProjectSettings read_project_settings(Uri file, std::shared_ptr<const SourceText> source,
                                      const Uri& grammar);

/// A folder of `lib` is looked for from the grammar. This makes it count from `base` as well, which
/// is where the setting was made.
void add_lib_folders_from(const Uri& base, const Uri& grammar, Settings& settings);

/// From the nearest file on the disk. A file that cannot be read is one of the problems.
ProjectSettings project_settings_for(const std::string& grammar_path);

}  // namespace lookahead
