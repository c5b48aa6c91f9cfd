#include "analysis/snapshot/conflict_queries.hpp"

#include "analysis/explain/grouping.hpp"

namespace lookahead {
namespace {

using PartialExplanations = Latest<std::vector<Explanation>>;

constexpr Query<std::vector<Explanation>, ParserKind> explanations_query{"lr explanations",
                                                                         DependsOn::Precedence};
constexpr Query<PartialExplanations, ParserKind> partial_query{"lr explanations so far",
                                                               DependsOn::Precedence};
constexpr Query<std::vector<ConflictGroup>, ParserKind> groups_query{
    "lr causes", DependsOn::NumbersAndPrecedence};

const PartialExplanations& partial_explanations(const Snapshot& snapshot, ParserKind method) {
  return snapshot.get(partial_query, method, {}, [] { return PartialExplanations(); });
}

}  // namespace

ConflictInputs conflict_setting(const Snapshot& snapshot, ParserKind method,
                                const Cancellation& stop, UsePrecedence precedence) {
  const auto table_of = [&snapshot, stop, precedence](ParserKind kind) -> const ParseTable& {
    return parse_table(snapshot, kind, stop, precedence);
  };
  return {table_of(method),    method,   useful_sets(snapshot, stop),
          snapshot.shortest(), table_of, stop};
}

const std::vector<Explanation>& explain_conflicts(const Snapshot& snapshot, ParserKind method,
                                                  const CheckOptions& options) {
  return snapshot.get(explanations_query, method, options.stop, [&] {
    const PartialExplanations& partial = partial_explanations(snapshot, method);
    return find_verdicts(
        conflict_setting(snapshot, method, options.stop),
        {options.progress, [&](const std::vector<Explanation>& found) { partial.set(found); }});
  });
}

std::shared_ptr<const std::vector<Explanation>> proofs_so_far(const Snapshot& snapshot,
                                                              ParserKind method) {
  return partial_explanations(snapshot, method).get();
}

const std::vector<Explanation>* ready_explanations(const Snapshot& snapshot, ParserKind method) {
  return snapshot.peek(explanations_query, method);
}

const std::vector<ConflictGroup>& conflict_groups(const Snapshot& snapshot, ParserKind method,
                                                  const Cancellation& stop) {
  return snapshot.get(groups_query, method, stop,
                      [&] { return group_conflicts(conflict_setting(snapshot, method, stop)); });
}

}  // namespace lookahead
