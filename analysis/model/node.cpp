#include "analysis/model/node.hpp"

#include "analysis/base/strings.hpp"

namespace lookahead {
namespace {

std::string describe_children(const Node& node, std::string_view separator) {
  std::vector<std::string> parts;
  for (const Node& child : node.children) {
    if (child.matches_input()) parts.push_back(describe(child));
  }
  return parts.empty() ? "ε" : join(parts, separator);
}

std::string describe_operand(const Node& parent) {
  const Node& operand = parent.children.front();
  const bool needs_brackets = operand.kind == NodeKind::Except ||
                              operand.kind == NodeKind::Repeat ||
                              operand.kind == NodeKind::Sequence;
  return needs_brackets ? concat("(", describe(operand), ")") : describe(operand);
}

std::string describe_bounds(const Node& repeat) {
  if (repeat.min == 0 && repeat.max == 1) return "?";
  if (repeat.min <= 1 && repeat.max == unbounded) return repeat.min == 0 ? "*" : "+";
  if (repeat.min == repeat.max) return concat("{", repeat.min, "}");
  return concat("{", repeat.min, ",", repeat.max == unbounded ? "" : concat(repeat.max), "}");
}

}  // namespace

std::string describe(const Node& node) {
  switch (node.kind) {
    case NodeKind::Choice:
      if (!node.name.text.empty()) return node.name.text;  // Spelled out from `~X` or a string.
      if (node.children.size() == 1 && node.children[0].children.size() == 1) {
        const Node& only = node.children[0].children[0];
        if (only.kind == NodeKind::Symbol) return describe(only);
      }
      return concat("(", describe_children(node, " | "), ")");
    case NodeKind::Sequence:
      return describe_children(node, " ");
    case NodeKind::Repeat:
      return describe_operand(node) + describe_bounds(node);
    case NodeKind::Symbol:
      if (node.children.empty()) return node.name.text;
      return concat(node.name.text, "(", describe_children(node, ", "), ")");
    case NodeKind::CharClass:
      return node.name.text.empty() ? node.chars.to_string() : node.name.text;
    case NodeKind::Except:
      if (is_lookahead(node)) return node.name.text + describe(node.children[1]);
      if (!is_separated_list(node)) return describe_children(node, " - ");
      return concat(describe(node.children[1]), ".", describe(node.children[0]));
    case NodeKind::Not:
      return node.children.empty() ? "." : concat("~", describe_operand(node));
    default:
      return "ε";
  }
}

}  // namespace lookahead
