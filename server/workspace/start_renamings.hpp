#pragma once

#include <string_view>
#include <vector>

#include "analysis/grammar/name_table.hpp"
#include "analysis/text/text_edit.hpp"
#include "server/workspace/project_settings.hpp"

namespace lookahead {

/// The edits to a `.lookahead.json` that give a rule its new name in the setting `start`.
std::vector<TextEdit> start_renamings(const ProjectSettings& project, const NameTable& names,
                                      EntityId rule, std::string_view new_name);

}  // namespace lookahead
