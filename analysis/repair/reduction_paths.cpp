#include "analysis/repair/reduction_paths.hpp"

#include <functional>
#include <map>
#include <utility>

#include "analysis/explain/actions.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_chain_length = 24;
constexpr std::size_t max_reductions_followed = 12;
constexpr std::size_t max_short_paths = 24;
constexpr std::size_t max_paths = 80;

using Predecessors = IdVector<StateId, std::vector<StateId>>;
constexpr Query<Predecessors, ParserKind> predecessors_query{"predecessors", DependsOn::Precedence};

class PathFinder {
 public:
  PathFinder(const Snapshot& snapshot, ParserKind method)
      : table_(parse_table(snapshot, method)),
        sets_(useful_sets(snapshot)),
        predecessors_(snapshot.get(predecessors_query, method, {},
                                   [&] { return predecessors(automaton_); })) {}

  std::vector<ReductionPath> run(const ConflictGroup& group) {
    struct Contested {
      TokenSet tokens;
      bool is_chosen = false;
    };
    std::map<std::pair<StateId, ProductionId>, Contested> reductions;
    for (const std::size_t index : group.conflicts) {
      const Conflict& conflict = table_.conflicts()[index];
      for (const ProductionId reduction : conflict.cell.reductions) {
        const std::pair key(conflict.state, reduction);
        if (reductions.size() == max_reductions_followed && !reductions.contains(key)) continue;
        reductions[key].tokens.insert(conflict.token);
        reductions[key].is_chosen |= is_chosen(conflict.cell, reduction);
      }
    }
    for (const auto& [key, contested] : reductions) {
      follow({key.second, {}, {}, contested.is_chosen}, origins(key.first, key.second),
             contested.tokens);
    }
    for (ReductionPath& path : paths_) sort_unique(path.uses);
    stable_sort(paths_,
                [](const auto& a, const auto& b) { return a.chain.size() < b.chain.size(); });
    return std::move(paths_);
  }

 private:
  /// The states in which the production may have begun.
  std::vector<StateId> origins(StateId state, ProductionId production) const {
    std::vector<StateId> states{state};
    for (std::size_t left = grammar_.rhs(production).size(); left > 0; --left) {
      states = flat_map(states, [&](StateId each) { return predecessors_[each]; });
      sort_unique(states);
    }
    return states;
  }

  void follow(ReductionPath path, const std::vector<StateId>& from, const TokenSet& tokens) {
    const SymbolId rule = grammar_.lhs(path.chain.empty() ? path.reduction : path.chain.back());
    std::map<StateId, std::vector<StateId>> by_target;
    for (const StateId origin : from) {
      if (const auto target = automaton_.target(origin, rule)) by_target[*target].push_back(origin);
    }
    std::map<ProductionId, std::vector<StateId>> links;
    for (const auto& [target, origins] : by_target) {
      const std::vector<Item>& kernel = automaton_.states[target].kernel;
      for (std::size_t index = 0; index < kernel.size(); ++index) {
        const std::span<const SymbolId> rest = grammar_.after_dot(kernel[index]);
        if (!sets_.first_of(rest).intersects(tokens) &&
            !(sets_.all_nullable(rest) &&
              table_.lookaheads().of_kernel(target, index).intersects(tokens))) {
          continue;
        }
        const ProductionId user = kernel[index].production;
        path.uses.push_back({user, kernel[index].dot - 1});
        if (grammar_.rhs(user).size() == 1 && !contains(path.chain, user))
          append(links[user], origins);
      }
    }
    record(path);
    path.uses.clear();
    for (const auto& [link, origins] : links) {
      if (path.chain.size() == max_chain_length || paths_.size() >= max_paths ||
          count_if(paths_, std::mem_fn(&ReductionPath::is_short)) >=
              std::ptrdiff_t{max_short_paths})
        break;
      ReductionPath longer = path;
      longer.chain.push_back(link);
      follow(std::move(longer), origins, tokens);
    }
  }

  void record(const ReductionPath& path) {
    ReductionPath* known = find_first(paths_, [&](const ReductionPath& each) {
      return each.reduction == path.reduction && each.chain == path.chain;
    });
    if (known == nullptr) return paths_.push_back(path);
    append(known->uses, path.uses);
    known->is_chosen = known->is_chosen || path.is_chosen;
  }

  const ParseTable& table_;
  const Grammar& grammar_ = table_.grammar();
  const Automaton& automaton_ = table_.automaton();
  const Sets& sets_;
  const Predecessors& predecessors_;
  std::vector<ReductionPath> paths_;
};

}  // namespace

std::vector<ReductionPath> reduction_paths(const Snapshot& snapshot, ParserKind method,
                                           const ConflictGroup& group) {
  return PathFinder(snapshot, method).run(group);
}

}  // namespace lookahead
