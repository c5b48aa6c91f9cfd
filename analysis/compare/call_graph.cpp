#include "analysis/compare/call_graph.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <unordered_map>
#include <utility>

#include "analysis/base/hash.hpp"
#include "analysis/base/ranges.hpp"

namespace lookahead::diff {
namespace {

/// Beyond this, further callers are kept only if they give a shorter context.
constexpr std::size_t max_callers = 4'000'000;

IdVector<SymbolId, std::vector<ProductionId>> productions_with_calls(const Grammar& grammar) {
  IdVector<SymbolId, std::vector<ProductionId>> found(grammar.symbol_count());
  for (const ProductionId production : grammar.productions()) {
    if (all_of(grammar.rhs(production), [&](SymbolId each) { return grammar.is_token(each); }))
      continue;
    found[grammar.lhs(production)].push_back(production);
  }
  return found;
}

}  // namespace

CallGraph::CallGraph(const Version& version, std::span<const SymbolId> starts,
                     const Shortest& shortest, const Cancellation& stop)
    : by_rule_(version.grammar().symbol_count()) {
  const Grammar& grammar = version.grammar();
  const auto calling = productions_with_calls(grammar);
  using Entry = std::pair<std::uint64_t, CallSiteId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  std::unordered_map<std::uint64_t, CallSiteId> ids;
  std::size_t caller_count = 0;
  const auto reach = [&](SymbolId rule, StateId state, std::uint64_t length,
                         std::optional<Caller> caller) {
    const auto [known, is_new] = ids.try_emplace(pair_key(index_of(rule), index_of(state)));
    if (is_new) known->second = sites_.add({rule, state});
    CallSite& site = sites_[known->second];
    const bool is_shorter = length < site.context_length;
    if (caller && (++caller_count <= max_callers || is_shorter)) site.callers.push_back(*caller);
    if (!is_shorter) return;
    site.context_length = length;
    site.shortest_caller = caller;
    queue.emplace(length, known->second);
  };

  for (const SymbolId start : starts) {
    if (version.usefulness().productive[start]) reach(start, version.start_state(start), 0, {});
  }
  std::vector<StateId> states;
  while (!queue.empty()) {
    stop.check();
    const auto [around, id] = queue.top();
    queue.pop();
    if (around > sites_[id].context_length) continue;
    by_rule_[sites_[id].rule].push_back(id);
    for (const ProductionId production : calling[sites_[id].rule]) {
      if (!version.walk(sites_[id].state, production, states)) continue;
      const std::span<const SymbolId> rhs = grammar.rhs(production);
      const std::uint64_t whole = shortest.length_of(rhs);
      for (std::uint32_t dot = 0; dot < rhs.size(); ++dot) {
        if (grammar.is_token(rhs[dot])) continue;
        const std::uint64_t length = around + (whole - shortest.length[rhs[dot]]);
        reach(rhs[dot], states[dot], std::min(length, huge_length),
              Caller{id, {production, dot}, states.back()});
      }
    }
  }
}

}  // namespace lookahead::diff
