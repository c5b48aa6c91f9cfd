// Inclusion of two automata by the subset construction: each path of the covered one is followed
// alone, beside the set of all paths of the covering one that read the same symbols. A path carries
// what its guards have said about the next token, until it reads a symbol.

#include "analysis/compare/body_inclusion.hpp"

#include <set>
#include <utility>

#include "analysis/base/interner.hpp"
#include "analysis/base/ranges.hpp"

namespace lookahead::diff {
namespace {

enum class TokenSetId : std::uint32_t {};
enum class SubsetId : std::uint32_t {};

class InclusionCheck {
 public:
  InclusionCheck(const Matching& matching, const BySide<BodyAutomaton>& bodies, Side covered,
                 Budget& budget)
      : matching_(matching),
        side_(covered),
        covered_(bodies[covered]),
        covering_(bodies[opposite(covered)]),
        budget_(budget) {
    TokenSet all;
    for (const SymbolId token : matching.grammar(covered).tokens()) all.insert(token);
    any_token_ = token_sets_.intern(std::move(all));
    no_token_ = token_sets_.intern({});
  }

  Inclusion run() {
    visit({{body_entry, any_token_, closure({{body_entry, no_token_}})}});
    // Breadth first, so that the first place where the two part is found.
    for (std::size_t next = 0; next < steps_.size(); ++next) {
      const Step step = steps_[next];
      if (!budget_.spend(4)) return {};
      if (step.place.node == body_exit && !ends_too(step.place))
        return {.suspects = suspects(step)};
      for (const BodyEdge& edge : covered_.edges[step.place.node]) follow(step, edge);
    }
    sort_unique(calls_);
    return {true, std::move(calls_)};
  }

 private:
  /// A node of the covering automaton, with the tokens that are banned there.
  using Path = std::pair<BodyNodeId, TokenSetId>;

  struct Place {
    BodyNodeId node;
    TokenSetId allowed;  ///< As the next token of the covered automaton.
    SubsetId paths;
    auto operator<=>(const Place&) const = default;
  };

  /// The edge that the covering automaton could not follow, and its paths before that.
  struct Parting {
    const BodyEdge* edge;
    SubsetId paths;
  };
  struct Step {
    Place place;
    std::optional<Parting> parting;
    std::optional<Parting> last_call;  ///< Before that.
  };

  void visit(const Step& step) {
    if (seen_.insert(step.place).second) steps_.push_back(step);
  }

  SubsetId closure(std::vector<Path> paths) {
    std::set<Path> all(paths.begin(), paths.end());
    while (!paths.empty()) {
      const auto [node, banned] = paths.back();
      paths.pop_back();
      budget_.spend(covering_.edges[node].size() + 1);
      for (const BodyEdge& edge : covering_.edges[node]) {
        if (edge.symbol) continue;
        Path next{edge.to, banned};
        if (!edge.banned.empty()) next.second = with_translated(banned, edge.banned);
        if (all.insert(next).second) paths.push_back(next);
      }
    }
    return subsets_.intern(std::vector<Path>(all.begin(), all.end()));
  }

  /// All sets are of the covered side's tokens.
  TokenSetId with_translated(TokenSetId known, const TokenSet& covering_tokens) {
    TokenSet tokens = token_sets_[known];
    for (const SymbolId token : covering_tokens) {
      if (const auto own = matching_.partner[opposite(side_)][token]) tokens.insert(*own);
    }
    return token_sets_.intern(std::move(tokens));
  }

  /// The next tokens that `allowed` leaves for reading this symbol.
  TokenSet next_tokens(SymbolId symbol, TokenSetId allowed) const {
    const Sets& sets = matching_[side_].sets();
    return sets.nullable[symbol] ? token_sets_[allowed]
                                 : token_sets_[allowed].intersection(sets.first[symbol]);
  }

  void follow(Step step, const BodyEdge& edge) {
    const Place place = step.place;
    step.place.node = edge.to;
    if (!edge.symbol) {
      if (edge.lookaheads == nullptr && edge.banned.empty()) return visit(step);
      TokenSet allowed = token_sets_[place.allowed].minus(edge.banned);
      if (edge.lookaheads != nullptr) allowed = allowed.intersection(*edge.lookaheads);
      budget_.spend(8);
      step.place.allowed = token_sets_.intern(allowed);
      if (!allowed.empty()) visit(step);
      return;
    }
    const TokenSet next = next_tokens(*edge.symbol, place.allowed);
    if (next.empty()) return;
    const std::optional<SymbolId> partner = matching_.partner[side_][*edge.symbol];
    std::vector<Path> moved;
    for (const auto& [node, banned] : subsets_[place.paths]) {
      budget_.spend(covering_.edges[node].size());
      for (const BodyEdge& other : covering_.edges[node]) {
        if (!partner || other.symbol != partner || token_sets_[banned].intersects(next)) continue;
        moved.emplace_back(other.to, no_token_);
        if (matching_.grammar(side_).is_token(*edge.symbol)) continue;
        calls_.push_back(side_ == Old ? Call{*edge.symbol, {edge.state, other.state}}
                                      : Call{*partner, {other.state, edge.state}});
      }
    }
    // A path that is no longer covered may still come to nothing, so it is followed to its end.
    if (moved.empty() && !step.parting) step.parting = {&edge, place.paths};
    if (!step.parting && !matching_.grammar(side_).is_token(*edge.symbol)) {
      step.last_call = {&edge, place.paths};
    }
    step.place = {edge.to, any_token_, closure(std::move(moved))};
    visit(step);
  }

  bool ends_too(Place place) const {
    TokenSet uncovered = token_sets_[place.allowed];
    for (const auto& [node, banned] : subsets_[place.paths]) {
      if (node == body_exit) uncovered = uncovered.intersection(token_sets_[banned]);
    }
    return uncovered.empty();
  }

  /// Whether the covering side's rule can stand where the covered side has `symbol`.
  bool is_rival(SymbolId rule, std::optional<SymbolId> symbol) const {
    const Sets& sets = matching_[opposite(side_)].sets();
    if (sets.nullable[rule] || !symbol) return sets.nullable[rule];
    for (const SymbolId token : matching_[side_].sets().first[*symbol]) {
      const std::optional<SymbolId> partner = matching_.partner[side_][token];
      if (partner && sets.first[rule].contains(*partner)) return true;
    }
    return false;
  }

  std::vector<Suspect> calls_at(Parting parting) const {
    const Side other = opposite(side_);
    const std::optional<SymbolId> symbol =
        parting.edge == nullptr ? std::nullopt : parting.edge->symbol;
    std::vector<Suspect> calls;
    if (symbol && !matching_.grammar(side_).is_token(*symbol))
      calls.push_back({side_, *symbol, parting.edge->use});
    for (const Path& path : subsets_[parting.paths]) {
      for (const BodyEdge& edge : covering_.edges[path.first]) {
        if (!edge.symbol || matching_.grammar(other).is_token(*edge.symbol)) continue;
        if (is_rival(*edge.symbol, symbol)) calls.push_back({other, *edge.symbol, edge.use});
      }
    }
    return calls;
  }

  std::vector<Suspect> suspects(const Step& step) const {
    const std::vector<Suspect> calls =
        calls_at(step.parting.value_or(Parting{nullptr, step.place.paths}));
    // What is missing may have moved into the rule before it.
    return calls.empty() && step.last_call ? calls_at(*step.last_call) : calls;
  }

  const Matching& matching_;
  Side side_;
  const BodyAutomaton& covered_;
  const BodyAutomaton& covering_;
  Budget& budget_;
  Interner<TokenSetId, TokenSet> token_sets_;
  TokenSetId any_token_{};
  TokenSetId no_token_{};
  Interner<SubsetId, std::vector<Path>> subsets_;
  std::set<Place> seen_;
  std::vector<Step> steps_;
  std::vector<Call> calls_;
};

}  // namespace

Inclusion check_inclusion(const Matching& matching, const BySide<BodyAutomaton>& bodies,
                          Side covered, Budget& budget) {
  return InclusionCheck(matching, bodies, covered, budget).run();
}

}  // namespace lookahead::diff
