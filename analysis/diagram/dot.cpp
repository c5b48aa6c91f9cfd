#include "analysis/diagram/dot.hpp"

#include "analysis/base/strings.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

std::string dot_string(std::string_view text) {
  const std::string_view line_break = text.ends_with('\n') ? "\\l" : "\\n";
  std::string quoted = "\"";
  for (std::size_t offset = 0; offset < text.size();) {
    const DecodedChar next = decode_char(text, offset);
    offset += next.size;
    if (next.code == '\n') {
      quoted += line_break;
    } else if (next.code == '&') {
      quoted += "&amp;";  // Graphviz reads entities even in plain labels.
    } else {
      if (next.code == '"' || next.code == '\\') quoted += '\\';
      const bool is_control = next.code < ' ' || (next.code >= 0x7F && next.code < 0xA0);
      append_utf8(quoted, is_control ? replacement_character : next.code);
    }
  }
  return quoted + '"';
}

}  // namespace

DotGraph::DotGraph(std::string_view name, const DotAttributes& graph, const DotAttributes& nodes,
                   const DotAttributes& edges)
    : text_(concat("digraph ", dot_string(name), " {\n")) {
  const auto with_font = [](DotAttributes attributes) {
    attributes.insert(attributes.begin(), {{"fontname", "Helvetica"}, {"fontsize", "11"}});
    return attributes;
  };
  statement("graph", with_font(graph));
  statement("node", with_font(nodes));
  statement("edge", with_font(edges));
}

void DotGraph::node(std::string_view id, const DotAttributes& attributes) {
  statement(dot_string(id), attributes);
}

void DotGraph::edge(std::string_view from, std::string_view to, const DotAttributes& attributes) {
  statement(concat(dot_string(from), " -> ", dot_string(to)), attributes);
}

void DotGraph::statement(std::string_view subject, const DotAttributes& attributes) {
  std::vector<std::string> parts;
  for (const DotAttribute& attribute : attributes) {
    parts.push_back(concat(attribute.name, "=", dot_string(attribute.value)));
  }
  text_ += concat("  ", subject, parts.empty() ? "" : concat(" [", join(parts, ", "), "]"), ";\n");
}

}  // namespace lookahead
