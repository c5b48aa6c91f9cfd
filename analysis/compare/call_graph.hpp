// The contexts in which a parser can read each rule. A node is a rule with the state in which it
// starts, and an edge is a place in a production that calls it. Productions that bans rule out give
// no edges, so a path from a start symbol is a context that the parser is likely to follow.

#pragma once

#include <optional>
#include <vector>

#include "analysis/compare/version.hpp"

namespace lookahead::diff {

enum class CallSiteId : std::uint32_t {};

struct Caller {
  CallSiteId site{};
  Item item;      ///< The dot is before the rule that is called.
  StateId end{};  ///< In which the item's production is reduced.
};

struct CallSite {
  SymbolId rule{};
  StateId state{};
  std::uint64_t context_length = no_length;  ///< The fewest tokens around it.
  std::optional<Caller> shortest_caller;     ///< None for a start symbol.
  std::vector<Caller> callers;
};

class CallGraph {
 public:
  CallGraph(const Version& version, std::span<const SymbolId> starts, const Shortest& shortest,
            const Cancellation& stop);

  const CallSite& operator[](CallSiteId id) const { return sites_[id]; }
  std::size_t size() const { return sites_.size(); }
  /// The shortest context first.
  const std::vector<CallSiteId>& sites_of(SymbolId rule) const { return by_rule_[rule]; }

 private:
  IdVector<CallSiteId, CallSite> sites_;
  IdVector<SymbolId, std::vector<CallSiteId>> by_rule_;
};

}  // namespace lookahead::diff
