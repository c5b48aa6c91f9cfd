#include "server/workspace/start_renamings.hpp"

#include <nlohmann/json.hpp>

#include "analysis/base/strings.hpp"
#include "analysis/grammar/start_symbols.hpp"

namespace lookahead {

std::vector<TextEdit> start_renamings(const ProjectSettings& project, const NameTable& names,
                                      EntityId rule, std::string_view new_name) {
  std::vector<TextEdit> edits;
  for (const Span span : project.start_spans) {
    const auto value = nlohmann::json::parse(project.source->slice(span), nullptr, false);
    if (!value.is_string()) continue;
    const auto old_text = value.get<std::string>();
    std::vector<TextEdit> inside;
    for (const std::string_view name : start_names(names, old_text)) {
      if (rule_named(names, name) != rule) continue;
      const auto at = static_cast<std::size_t>(name.data() - old_text.data());
      inside.push_back({span_between(at, at + name.size()), std::string(new_name)});
    }
    if (!inside.empty())
      edits.push_back({span, nlohmann::json(apply_edits(old_text, inside)).dump()});
  }
  return edits;
}

}  // namespace lookahead
