#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lookahead {

struct DotAttribute {
  std::string_view name;
  std::string value;  ///< Plain text. It is quoted, so nothing in it is markup.
};
using DotAttributes = std::vector<DotAttribute>;

/// The colour of what is wrong: a conflict, a left-recursive cycle.
constexpr std::string_view dot_alert_colour = "#d1242f";

/// A directed graph in Graphviz's language. Grammar text stays text in it.
class DotGraph {
 public:
  explicit DotGraph(std::string_view name, const DotAttributes& graph = {{"rankdir", "LR"}},
                    const DotAttributes& nodes = {}, const DotAttributes& edges = {});

  /// The lines of a label that ends with a line break are aligned left.
  void node(std::string_view id, const DotAttributes& attributes);
  void edge(std::string_view from, std::string_view to, const DotAttributes& attributes = {});
  std::string text() const { return text_ + "}\n"; }

 private:
  void statement(std::string_view subject, const DotAttributes& attributes);

  std::string text_;
};

}  // namespace lookahead
