#include "analysis/grammar/tree.hpp"

namespace lookahead {

std::vector<SymbolId> Tree::leaves() const {
  std::vector<SymbolId> symbols;
  walk([](TreeNodeId) {},
       [&](TreeNodeId id) {
         if (nodes_[id].is_leaf()) symbols.push_back(nodes_[id].symbol);
       });
  return symbols;
}

std::vector<ProductionId> Tree::leftmost_productions() const {
  std::vector<ProductionId> productions;
  walk(
      [&](TreeNodeId id) {
        if (const auto production = nodes_[id].production) productions.push_back(*production);
      },
      [](TreeNodeId) {});
  return productions;
}

Tree without_helpers(const Grammar& grammar, const Tree& tree) {
  Tree shown;
  std::vector<std::vector<TreeNodeId>> open(1);
  const auto is_kept_branch = [&](TreeNodeId id) {
    return !tree[id].is_leaf() && (id == tree.root() || !grammar.is_helper(tree[id].symbol));
  };
  tree.walk(
      [&](TreeNodeId id) {
        if (is_kept_branch(id)) open.emplace_back();
      },
      [&](TreeNodeId id) {
        const TreeNode& node = tree[id];
        if (is_kept_branch(id)) {
          std::vector<TreeNodeId> children = std::move(open.back());
          open.pop_back();
          open.back().push_back(shown.add_branch(grammar, *node.production, std::move(children)));
        } else if (node.is_leaf() && !grammar.is_hidden(node.symbol)) {
          open.back().push_back(shown.add_leaf(node.symbol, node.input));
        }
      });
  return shown;
}

}  // namespace lookahead
