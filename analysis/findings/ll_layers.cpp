#include "analysis/findings/ll_layers.hpp"

namespace lookahead {

const LlTable& ll_table(const Snapshot& snapshot, const Cancellation& stop) {
  return snapshot.layer("ll1 table", DependsOn::Productions, stop,
                        [&] { return LlTable(snapshot.grammar(), snapshot.sets(stop), stop); });
}

const std::vector<Clash>& ll_clashes(const Snapshot& snapshot, const Cancellation& stop) {
  return snapshot.layer("ll1 clashes", DependsOn::Productions, stop, [&] {
    return find_clashes(snapshot.grammar(), snapshot.sets(stop), ll_table(snapshot, stop), stop);
  });
}

const std::vector<LeftRecursion>& left_recursions(const Snapshot& snapshot,
                                                  const Cancellation& stop) {
  return snapshot.layer("left recursion", DependsOn::Productions, stop, [&] {
    return find_left_recursion(snapshot.grammar(), snapshot.sets(stop));
  });
}

}  // namespace lookahead
