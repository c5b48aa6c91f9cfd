// A shared packed parse forest, binarised (compare Scott, "SPPF-Style Parsing from Earley
// Recognisers", 2008). A prefix node stands for the symbols of a production up to some dot, as a
// shorter prefix and one more child. A branch node stands for a nonterminal. A node with several
// derivations is an ambiguity: over `n + n + n`, the prefix `e + e •` has one for each `+`.
//
// A node's first derivation uses only older nodes, so it gives a finite tree even for a cyclic
// grammar. Each node has a hash of that tree as people see it, without helpers. Two trees look
// different exactly if some derivation of a node disagrees with that hash. Only two trees are ever
// shown, so such a node then takes no more derivations, which keeps the forest quadratic.

#pragma once

#include <cstdint>
#include <vector>

#include "analysis/base/hash.hpp"
#include "analysis/derive/parse_result.hpp"

namespace lookahead {

constexpr Limit forest_limit{20'000'000, "nodes in a parse forest"};

enum class ForestId : std::uint32_t {};
constexpr ForestId no_forest{};

class Forest {
 public:
  explicit Forest(const Grammar& grammar, bool keeps_helpers = false);

  ForestId add_leaf(InputToken input_token);
  /// The symbols of a production up to some dot: those of `before`, then `last`. Both may be none.
  ForestId add_prefix(ProductionId production, ForestId before, ForestId last);
  /// A nonterminal whose production is spelled out by the prefix `body`.
  ForestId add_branch(SymbolId symbol, ForestId body);
  /// Another derivation. For a branch, `before` is none and `last` is the body.
  void add_derivation(ForestId node, ForestId before, ForestId last);

  /// One tree, and a second if there is one that looks different. Throws `LimitExceeded`.
  std::vector<Tree> trees(ForestId root) const;

 private:
  enum class Kind : std::uint8_t { Leaf, Prefix, Branch };
  struct Derivation {
    ForestId before{};
    ForestId last{};
    std::uint32_t next = 0;  ///< In `others_`; 0 ends the list.
  };
  struct ForestNode {
    PolynomialHash hash;
    Derivation first;
    std::uint32_t label = 0;  ///< An index into `tokens_`, a production or a symbol.
    Kind kind = Kind::Prefix;
    bool is_ambiguous = false;  ///< Its second derivation looks different from its first.
  };
  /// One step down from the root: a derivation, and which of its two parts to follow.
  struct PathStep {
    const Derivation* derivation;
    bool follows_last;
  };

  ForestId add(ForestNode node);
  PolynomialHash hash_of(const ForestNode& node, const Derivation& derivation) const;
  std::vector<PathStep> path_to_ambiguity(ForestId root) const;
  Tree build_tree(ForestId root, const std::vector<PathStep>& path) const;

  const Grammar& grammar_;
  bool keeps_helpers_;
  IdVector<ForestId, ForestNode> nodes_;
  std::vector<Derivation> others_;
  std::vector<InputToken> tokens_;
  bool has_ambiguity_ = false;
};

}  // namespace lookahead
