#include "analysis/diagram/railroad.hpp"

#include <utility>
#include <vector>

#include "analysis/base/strings.hpp"

namespace lookahead {
namespace {

using NodeList = std::vector<const Node*>;

/// What `node` matches, in order, with brackets around a single alternative taken away.
void collect_elements(const Node& node, NodeList& elements) {
  const bool is_plain_group = node.kind == NodeKind::Choice && node.children.size() == 1;
  if (node.kind == NodeKind::Sequence || is_plain_group) {
    for (const Node& child : node.children) collect_elements(child, elements);
  } else if (node.matches_input()) {
    elements.push_back(&node);
  }
}

NodeList elements_of(const Node& node) {
  NodeList elements;
  collect_elements(node, elements);
  return elements;
}

/// The `s` of `item (s item)*`, which is drawn as one loop with `s` on the way back.
const Node* separator_of(const Node& item, const Node& rest) {
  if (rest.kind != NodeKind::Repeat || rest.min != 0 || rest.max != unbounded) return nullptr;
  const NodeList repeated = elements_of(rest.children.front());
  const bool is_list = repeated.size() == 2 && repeated[0]->kind == NodeKind::Symbol &&
                       item.kind == NodeKind::Symbol && describe(item) == describe(*repeated[1]);
  return is_list ? repeated[0] : nullptr;
}

RailroadLayout remark_layout(std::string text) { return box_layout({.label = std::move(text)}); }

/// Says how often a loop is taken, unless the loop alone says it.
RailroadLayout count_layout(const Node& repeat) {
  if (repeat.max == unbounded) {
    return repeat.min <= 1 ? RailroadLayout{} : remark_layout(concat(repeat.min, " or more times"));
  }
  if (repeat.min == repeat.max) return remark_layout(concat(repeat.min, " times"));
  return remark_layout(repeat.min <= 1 ? concat("at most ", repeat.max, " times")
                                       : concat(repeat.min, " to ", repeat.max, " times"));
}

class RailroadBuilder {
 public:
  RailroadBuilder(const NameTable& names, std::size_t max_boxes)
      : names_(names), max_boxes_(max_boxes) {}

  RailroadLayout choice(const NodeList& alternatives, int width) {
    if (alternatives.size() > 1) width -= railroad_fork_width;
    std::vector<RailroadLayout> branches;
    for (const Node* alternative : alternatives) {
      if (is_full()) {
        branches.push_back(left_out(alternatives.size() - branches.size()));
        break;
      }
      ++boxes_;
      branches.push_back(sequence(elements_of(*alternative), width));
    }
    return choice_layout(std::move(branches));
  }

 private:
  bool is_full() const { return boxes_ >= max_boxes_; }

  static RailroadLayout left_out(std::size_t count) {
    return remark_layout(concat("… ", with_separators(count), " more"));
  }

  RailroadLayout sequence(const NodeList& elements, int width) {
    std::vector<RailroadLayout> parts;
    for (std::size_t index = 0; index < elements.size(); ++index) {
      if (index > 0 && is_full()) {
        parts.push_back(left_out(elements.size() - index));
        break;
      }
      if (index > 0) ++boxes_;
      RailroadLayout part =
          element(*elements[index], width - (elements.size() > 1 ? railroad_wrap_width : 0));
      const Node* separator = index + 1 < elements.size()
                                  ? separator_of(*elements[index], *elements[index + 1])
                                  : nullptr;
      if (separator != nullptr) {
        part = loop_layout(std::move(part), symbol(*separator));
        ++index;
      }
      parts.push_back(std::move(part));
    }
    return sequence_layout(std::move(parts), width);
  }

  RailroadLayout element(const Node& node, int width) {
    if (node.kind == NodeKind::Symbol) return symbol(node);
    if (node.kind == NodeKind::Repeat) return repeat(node, width);
    if (is_separated_list(node) && node.children[0].kind == NodeKind::Repeat) {
      return repeat(node.children[0], width, &node.children[1]);
    }
    if (node.kind != NodeKind::Choice) return box_layout({BoxKind::Token, describe(node)});
    NodeList alternatives;
    for (const Node& child : node.children) alternatives.push_back(&child);
    return choice(alternatives, width);
  }

  RailroadLayout symbol(const Node& node) const {
    const std::optional<EntityId> id = names_.find(node.name);
    // Only templates and their parameters have no entry.
    if (!id) return box_layout({BoxKind::Rule, describe(node), node.name.text});
    const Entity& entity = names_[*id];
    const bool is_token = entity.kind == EntityKind::Token;
    return box_layout({is_token ? BoxKind::Token : BoxKind::Rule, describe(node), entity.shown});
  }

  RailroadLayout repeat(const Node& node, int width, const Node* separator = nullptr) {
    if (node.max == 0) return {};
    const int forks = (node.max > 1 ? 1 : 0) + (node.min == 0 ? 1 : 0);
    RailroadLayout body =
        sequence(elements_of(node.children.front()), width - forks * railroad_fork_width);
    if (node.max > 1) {
      body = loop_layout(std::move(body),
                         separator != nullptr ? element(*separator, width) : count_layout(node));
    }
    if (node.min > 0) return body;
    std::vector<RailroadLayout> branches(1);
    branches.push_back(std::move(body));
    return choice_layout(std::move(branches));
  }

  const NameTable& names_;
  std::size_t max_boxes_;
  std::size_t boxes_ = 0;
};

}  // namespace

RailroadLayout lay_out_railroad(std::span<const Rule* const> definitions, const NameTable& names,
                                const RailroadOptions& options) {
  constexpr int ends_width = 52;
  NodeList alternatives;
  for (const Rule* rule : definitions) {
    for (const Node& alternative : rule->body.children) alternatives.push_back(&alternative);
  }
  return RailroadBuilder(names, options.max_boxes).choice(alternatives, options.width - ends_width);
}

}  // namespace lookahead
