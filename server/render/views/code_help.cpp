#include "server/render/views/code_help.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/strings.hpp"

namespace lookahead {
namespace {

/// Links to other pages of the manual lead nowhere from a report, so only their text is kept.
std::string without_links(std::string prose) {
  for (std::size_t end = 0; (end = prose.find("](", end)) != std::string::npos;) {
    const std::size_t begin = prose.rfind('[', end);
    const std::size_t target_end = prose.find(')', end);
    const bool is_in_code =
        std::ranges::count(std::string_view(prose).substr(0, end), '`') % 2 == 1;
    if (is_in_code || begin == std::string::npos || target_end == std::string::npos) {
      ++end;
    } else {
      prose.erase(end, target_end + 1 - end).erase(begin, 1);
    }
  }
  return prose;
}

/// Each paragraph becomes one line, because GitHub shows a line break as one.
std::string standalone_markdown(std::string_view section) {
  constexpr std::string_view fence = "```";
  std::string markdown;
  std::string paragraph;
  bool is_in_example = false;
  for (const std::string_view line : split(section, '\n')) {
    const bool is_fence = line.starts_with(fence);
    if (!is_in_example && !is_fence && !line.empty()) {
      const bool starts_item = line.starts_with("- ") || line.starts_with('|');
      if (!paragraph.empty()) paragraph += starts_item ? '\n' : ' ';
      paragraph += trim(line);
      continue;
    }
    if (!paragraph.empty()) markdown += without_links(std::exchange(paragraph, {})) + '\n';
    markdown += concat(is_fence ? line.substr(0, line.find(' ')) : line, '\n');
    is_in_example = is_in_example != is_fence;
  }
  return std::string(trim(markdown + without_links(paragraph)));
}

}  // namespace

CodeHelp code_help(std::string_view code, std::string_view page) {
  const std::string title = concat("\n## ", code, "\n");
  const std::size_t begin = page.find(title);
  if (begin == std::string_view::npos) return {};
  page.remove_prefix(begin + title.size());

  CodeHelp help{.markdown = standalone_markdown(page.substr(0, page.find("\n## ")))};
  help.description = help.markdown.substr(0, help.markdown.find("\n\n"));
  const std::size_t stop = help.description.find(". ");
  help.summary = help.description.substr(0, stop == std::string::npos ? stop : stop + 1);
  return help;
}

}  // namespace lookahead
