#include "analysis/derive/forest.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

namespace lookahead {

Forest::Forest(const Grammar& grammar, bool keeps_helpers)
    : grammar_(grammar), keeps_helpers_(keeps_helpers), nodes_(1), others_(1) {}

PolynomialHash Forest::hash_of(const ForestNode& node, const Derivation& derivation) const {
  const PolynomialHash before = nodes_[derivation.before].hash;
  const PolynomialHash last = nodes_[derivation.last].hash;
  if (node.kind == Kind::Prefix) return before.then(last);
  if (grammar_.is_helper(id_at<SymbolId>(node.label))) return last;
  return PolynomialHash::of(mix_hash(mix_hash(mix_hash(1, node.label), last.value), last.scale));
}

ForestId Forest::add(ForestNode node) {
  enforce(forest_limit, nodes_.size());
  if (node.kind != Kind::Leaf) node.hash = hash_of(node, node.first);
  return nodes_.add(node);
}

ForestId Forest::add_leaf(InputToken input_token) {
  tokens_.push_back(input_token);
  const std::uint64_t hash =
      mix_hash(mix_hash(0, index_of(input_token.token)), input_token.span.end);
  const auto label = static_cast<std::uint32_t>(tokens_.size() - 1);
  return add({PolynomialHash::of(hash), {}, label, Kind::Leaf});
}

ForestId Forest::add_prefix(ProductionId production, ForestId before, ForestId last) {
  return add({{}, {before, last}, index_of(production), Kind::Prefix});
}

ForestId Forest::add_branch(SymbolId symbol, ForestId body) {
  return add({{}, {no_forest, body}, index_of(symbol), Kind::Branch});
}

void Forest::add_derivation(ForestId id, ForestId before, ForestId last) {
  ForestNode& node = nodes_[id];
  assert(id != no_forest && node.kind != Kind::Leaf);
  if (node.is_ambiguous) return;
  enforce(forest_limit, others_.size());
  others_.push_back({before, last, node.first.next});
  node.first.next = static_cast<std::uint32_t>(others_.size() - 1);
  node.is_ambiguous = hash_of(node, others_.back()) != node.hash;
  has_ambiguity_ = has_ambiguity_ || node.is_ambiguous;
}

std::vector<Forest::PathStep> Forest::path_to_ambiguity(ForestId root) const {
  struct Visit {
    ForestId node;
    std::size_t parent;
    PathStep step;
  };
  std::vector<Visit> visits{{root, 0, {}}};
  IdVector<ForestId, bool> is_seen(nodes_.size());
  is_seen[no_forest] = is_seen[root] = true;
  for (std::size_t at = 0; at < visits.size(); ++at) {
    const ForestNode& node = nodes_[visits[at].node];
    if (node.is_ambiguous) {
      std::vector<PathStep> path{{&others_[node.first.next], false}};
      for (; at != 0; at = visits[at].parent) path.push_back(visits[at].step);
      std::reverse(path.begin(), path.end());
      return path;
    }
    for (const Derivation* each = &node.first; each != others_.data();
         each = &others_[each->next]) {
      for (const bool follows_last : {false, true}) {
        const ForestId child = follows_last ? each->last : each->before;
        if (!is_seen[child]) visits.push_back({child, at, {each, follows_last}});
        is_seen[child] = true;
      }
    }
  }
  return {};
}

Tree Forest::build_tree(ForestId root, const std::vector<PathStep>& path) const {
  constexpr std::size_t off_the_path = std::numeric_limits<std::size_t>::max();
  struct Task {
    ForestId node;
    std::size_t step;
    std::optional<std::size_t> first_child;  ///< Given when `node` is a body that is finished.
  };
  Tree tree;
  std::vector<TreeNodeId> finished;
  std::vector<Task> tasks{{root, 0, {}}};
  for (std::uint64_t steps = 0; !tasks.empty(); ++steps) {
    enforce(parse_tree_limit, std::max<std::uint64_t>(tree.size(), steps / 16));
    const Task task = tasks.back();
    tasks.pop_back();
    const ForestNode& node = nodes_[task.node];
    if (task.first_child) {
      std::vector<TreeNodeId> children(finished.begin() + *task.first_child, finished.end());
      finished.resize(*task.first_child);
      finished.push_back(
          tree.add_branch(grammar_, id_at<ProductionId>(node.label), std::move(children)));
    } else if (node.kind == Kind::Leaf) {
      finished.push_back(tree.add_leaf(tokens_[node.label].token, tokens_[node.label].span));
    } else if (task.node != no_forest) {
      const bool is_on_path = task.step < path.size();
      const Derivation& derivation = is_on_path ? *path[task.step].derivation : node.first;
      if (node.kind == Kind::Branch &&
          (keeps_helpers_ || !grammar_.is_helper(id_at<SymbolId>(node.label)))) {
        tasks.push_back({derivation.last, off_the_path, finished.size()});
      }
      for (const bool is_last : {true, false}) {
        const bool goes_on = is_on_path && path[task.step].follows_last == is_last;
        tasks.push_back({is_last ? derivation.last : derivation.before,
                         goes_on ? task.step + 1 : off_the_path,
                         {}});
      }
    }
  }
  return tree;
}

std::vector<Tree> Forest::trees(ForestId root) const {
  std::vector<Tree> trees;
  trees.push_back(build_tree(root, {}));
  const std::vector<PathStep> path =
      has_ambiguity_ ? path_to_ambiguity(root) : std::vector<PathStep>();
  if (!path.empty()) trees.push_back(build_tree(root, path));
  return trees;
}

}  // namespace lookahead
