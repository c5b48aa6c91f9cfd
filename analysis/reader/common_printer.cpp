#include "analysis/reader/common_printer.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/reader/inferred_style.hpp"
#include "analysis/text/display.hpp"

namespace lookahead {
namespace {

/// Appends `gap` and `text`. Blanks that an empty alternative left before the gap are dropped.
void append_after_gap(std::string& out, std::string_view gap, std::string_view text) {
  if (!gap.empty() && is_space(gap.front())) {
    while (!out.empty() && is_space(out.back())) out.pop_back();
  }
  out.append(gap).append(text);
}

}  // namespace

CommonPrinter::CommonPrinter(const Document& document, const SourceText& source, Style usual)
    : written_(document),
      source_(source),
      style_(inferred_style(document, source, std::move(usual))) {}

std::string CommonPrinter::element(const Node& node) const {
  if (node.label.empty() || node.is_code()) return unlabelled(node);
  return labelled(unlabelled(node), source_.slice(node.label));
}

std::string CommonPrinter::unlabelled(const Node& node) const {
  switch (node.kind) {
    case NodeKind::Choice:
    case NodeKind::Sequence:
      return concat("(", contents(node), ")");
    case NodeKind::Repeat:
      return repeat(node);
    case NodeKind::Symbol:
      return symbol(node);
    case NodeKind::CharClass:
      return describe(node);
    case NodeKind::Except:
      return concat(operand(node.children[0]), " - ", operand(node.children[1]));
    case NodeKind::Not:
      return node.children.empty() ? "." : concat("~", operand(node.children[0]));
    case NodeKind::Empty:
      return node.name.text.empty() ? style_.empty : node.name.text;
    case NodeKind::Action:
    case NodeKind::Predicate:
      return node.name.text.empty() ? std::string(source_.slice(node.span)) : node.name.text;
    case NodeKind::Precedence:
      return precedence(node);
    case NodeKind::Annotation:
      break;
  }
  return node.name.text;
}

std::string CommonPrinter::alternative(const Node& sequence) const {
  const auto& nodes = sequence.children;
  const bool is_empty = none_of(nodes, [](const Node& node) { return node.matches_input(); });
  const bool says_empty =
      any_of(nodes, [](const Node& node) { return node.kind == NodeKind::Empty; });
  std::string out = is_empty && !says_empty ? style_.empty : "";
  for (const Node& node : nodes) {
    if (node.kind == NodeKind::Empty && !is_empty) continue;
    const std::string text = element(node);
    if (!out.empty() && !text.empty()) out += node.matches_input() ? style_.separator : " ";
    out += text;
  }
  return out;
}

std::string CommonPrinter::contents(const Node& node) const {
  if (node.kind == NodeKind::Sequence) return alternative(node);
  if (node.kind != NodeKind::Choice) return element(node);
  std::string out;
  for (const Node& sequence : node.children) {
    if (&sequence != node.children.data()) {
      append_after_gap(out, style_.around_bar, concat(style_.bar, style_.around_bar));
    }
    out += alternative(sequence);
  }
  return out;
}

std::string CommonPrinter::operand(const Node& node) const {
  const bool is_loose = node.kind == NodeKind::Repeat || node.kind == NodeKind::Except;
  return is_loose ? concat("(", element(node), ")") : element(node);
}

std::string CommonPrinter::bar_between(std::string_view head) const {
  if (!style_.one_per_line) return concat(style_.around_bar, style_.bar, style_.around_bar);
  if (style_.bar_ends_line) return concat(" ", style_.bar, style_.line_end, style_.indent);
  const bool arrow_follows_name = !style_.before_arrow.starts_with(style_.line_end);
  const bool body_follows_arrow = style_.after_arrow.find(style_.line_end) == std::string::npos;
  if (!style_.bar_under_arrow || !arrow_follows_name || !body_follows_arrow) {
    return concat(style_.line_end, style_.indent, style_.bar, " ");
  }
  const std::size_t arrow_end = display_width(concat(head, style_.before_arrow, style_.arrow));
  return concat(style_.line_end, std::string(arrow_end - 1, ' '), style_.bar, " ");
}

std::string CommonPrinter::rule(const Rule& rule) const {
  const std::string name = head(rule);
  const std::string bar = bar_between(name);
  std::string out = concat(name, style_.before_arrow, style_.arrow, style_.after_arrow);
  for (const Node& sequence : rule.body.children) {
    if (&sequence != rule.body.children.data()) append_after_gap(out, bar, "");
    out += alternative(sequence);
  }
  append_after_gap(out, style_.terminator.empty() ? " " : style_.before_terminator,
                   style_.terminator);
  if (style_.terminator.empty()) out.pop_back();
  return out;
}

const Rule* CommonPrinter::original_of(const Rule& rule) const {
  const Rule* found = rule.name.span.empty() ? nullptr : written_.rule_at(rule.name.span.begin);
  return found != nullptr && found->name == rule.name ? found : nullptr;
}

Name CommonPrinter::derived_name(const Name& base, std::string_view role, unsigned attempt) const {
  const auto count_names = [&](const auto& test) {
    return count_if(written_.rules, [&](const Rule& rule) { return test(rule.name.text); });
  };
  const auto has_underscore = [](std::string_view name) { return contains(name, '_'); };
  const auto has_hump = [](std::string_view name) {
    return std::adjacent_find(name.begin(), name.end(), [](char a, char b) {
             return is_lower(a) && is_upper(b);
           }) != name.end();
  };
  std::string suffix = concat("_", role);
  if (base.text.size() > 2 && !any_of(base.text, is_lower)) {
    suffix = ascii_upper(suffix);
  } else if (!has_underscore(base.text) && count_names(has_hump) > count_names(has_underscore)) {
    suffix = concat(ascii_upper(role.substr(0, 1)), role.substr(1));
  }
  return {.text = concat(base.text, suffix, attempt_suffix(attempt))};
}

std::string CommonPrinter::attempt_suffix(unsigned attempt) {
  return attempt == 0 ? "" : concat(attempt + 1);
}

std::string CommonPrinter::head(const Rule& rule) const {
  std::vector<std::string> parameters;
  for (const Name& parameter : rule.parameters) parameters.push_back(parameter.text);
  if (parameters.empty()) return rule.name.text;
  return concat(rule.name.text, "(", join(parameters, ", "), ")");
}

std::string CommonPrinter::symbol(const Node& node) const {
  std::vector<std::string> arguments;
  for (const Node& child : node.children) arguments.push_back(argument(child));
  if (arguments.empty()) return node.name.text;
  return concat(node.name.text, "(", join(arguments, ", "), ")");
}

std::string CommonPrinter::repeat(const Node& node) const {
  const std::string once = operand(node.children.front());
  const std::string_view lazy = node.lazy ? "?" : "";
  if (node.min == 1 && node.max == unbounded) return concat(once, "+", lazy);
  return spelled_out(node, once, concat(once, "?", lazy), concat(once, "*", lazy));
}

std::string CommonPrinter::spelled_out(const Node& repeat, const std::string& once,
                                       const std::string& option, const std::string& loop) const {
  constexpr Limit copies_limit{1000, "copies of one repeated element"};
  enforce(copies_limit, repeat.max == unbounded ? repeat.min : std::max(repeat.min, repeat.max));
  std::vector<std::string> parts(repeat.min, once);
  if (repeat.max == unbounded) {
    parts.push_back(loop);
  } else {
    parts.resize(std::max(repeat.min, repeat.max), option);
  }
  return join(parts, style_.separator);
}

std::string CommonPrinter::precedence(const Node& node) const {
  return concat("%prec ", node.name.text);
}

std::string CommonPrinter::labelled(std::string written, std::string_view /*label*/) const {
  return written;
}

}  // namespace lookahead
