#include "analysis/grammar/hygiene.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "analysis/base/digraph.hpp"
#include "analysis/base/hash.hpp"
#include "analysis/base/hash_index.hpp"
#include "analysis/base/ranges.hpp"

namespace lookahead {
namespace {

using UnitSteps = FlatLists<SymbolId, Item>;

/// The places where a nonterminal can be all that its production derives.
UnitSteps find_unit_steps(const Grammar& grammar, const Sets& sets) {
  UnitSteps steps;
  for (const SymbolId lhs : grammar.symbols()) {
    for (const ProductionId production : grammar.productions_of(lhs)) {
      const std::span<const SymbolId> rhs = grammar.rhs(production);
      const auto non_nullable =
          count_if(rhs, [&](SymbolId symbol) { return !sets.nullable[symbol]; });
      for (std::uint32_t dot = 0; non_nullable <= 1 && dot < rhs.size(); ++dot) {
        if (grammar.is_token(rhs[dot]) || (non_nullable == 1 && sets.nullable[rhs[dot]])) continue;
        steps.push_back({production, dot});
      }
    }
    steps.close_list();
  }
  return steps;
}

DerivationCycle shortest_unit_cycle(const Grammar& grammar, const UnitSteps& steps, SymbolId start,
                                    const std::vector<std::uint32_t>& members) {
  std::map<SymbolId, Item> reached_by;
  std::vector<SymbolId> queue{start};
  for (std::size_t index = 0; !reached_by.contains(start); ++index) {
    for (const Item step : steps[queue[index]]) {
      const SymbolId next = grammar.after_dot(step).front();
      if (!std::binary_search(members.begin(), members.end(), index_of(next))) continue;
      if (reached_by.emplace(next, step).second) queue.push_back(next);
    }
  }
  DerivationCycle cycle;
  for (SymbolId at = start; cycle.empty() || at != start;
       at = grammar.lhs(cycle.back().production)) {
    cycle.push_back(reached_by.at(at));
  }
  std::reverse(cycle.begin(), cycle.end());
  return cycle;
}

}  // namespace

std::vector<Duplicate> find_duplicates(const Grammar& grammar) {
  // Two helpers are alike if their productions are. Those come before any use of the helper
  // elsewhere, so one pass in order hashes them all.
  IdVector<SymbolId, std::uint64_t> content;
  for (const SymbolId symbol : grammar.symbols()) {
    content.push_back(grammar.is_helper(symbol) ? mix_hash(1, index_of(grammar.role(symbol)))
                                                : mix_hash(2, index_of(symbol) + 16));
  }
  const auto same_name = [&](SymbolId a, SymbolId b) { return grammar.name(a) == grammar.name(b); };
  HashIndex index;
  std::vector<std::pair<std::uint64_t, ProductionId>> distinct;
  std::vector<Duplicate> duplicates;
  for (const ProductionId production : grammar.productions()) {
    const SymbolId lhs = grammar.lhs(production);
    std::uint64_t body = 0;
    for (const SymbolId symbol : grammar.rhs(production)) body = mix_hash(body, content[symbol]);
    if (grammar.is_helper(lhs)) content[lhs] = mix_hash(content[lhs], body);
    if (grammar.role(lhs) != Role::Rule && grammar.role(lhs) != Role::Group) continue;
    const std::uint64_t hash = mix_hash(body, index_of(lhs));
    const auto first = index.find(hash, [&](std::uint32_t known) {
      const auto [known_hash, other] = distinct[known];
      const std::span<const SymbolId> a = grammar.rhs(other);
      const std::span<const SymbolId> b = grammar.rhs(production);
      return known_hash == hash && grammar.lhs(other) == lhs &&
             std::equal(a.begin(), a.end(), b.begin(), b.end(), same_name);
    });
    if (first) {
      duplicates.push_back({distinct[*first].second, production});
    } else {
      index.add(hash);
      distinct.emplace_back(hash, production);
    }
  }
  return duplicates;
}

std::vector<DerivationCycle> find_derivation_cycles(const Grammar& grammar, const Sets& sets) {
  const UnitSteps steps = find_unit_steps(grammar, sets);
  std::vector<DerivationCycle> cycles;
  std::vector<Edge> edges;
  for (const SymbolId lhs : grammar.nonterminals()) {
    for (const Item step : steps[lhs]) {
      const SymbolId next = grammar.after_dot(step).front();
      if (next == lhs && grammar.role(lhs) == Role::Loop) {
        cycles.push_back({step});
      } else {
        edges.push_back({index_of(lhs), index_of(next)});
      }
    }
  }
  for (const auto& members : cyclic_components(Digraph(grammar.symbol_count(), edges))) {
    // A helper is used only where it is written, so a cycle through helpers has a rule in it too.
    const auto rule = std::find_if(members.begin(), members.end(), [&](std::uint32_t member) {
      return !grammar.is_helper(id_at<SymbolId>(member));
    });
    cycles.push_back(shortest_unit_cycle(grammar, steps, id_at<SymbolId>(*rule), members));
  }
  return cycles;
}

}  // namespace lookahead
