#pragma once

#include <map>
#include <set>
#include <vector>

#include "analysis/explain/actions.hpp"
#include "analysis/lr/parse_table.hpp"

namespace lookahead::test {

/// A parser that takes every action of a conflict, run on all inputs that fit a low stack. It reads
/// tokens only, from the start of the input, and shares nothing with the searches but the table.
class BruteForce {
 public:
  BruteForce(const ParseTable& table, std::size_t tallest);

  /// Whether some input lets two parsers part at the conflict and later have equal stacks.
  bool can_meet_again(const Conflict& conflict);
  /// The most tokens, up to `bound`, that two parsers can both read once they have parted there.
  unsigned common_tokens(const Conflict& conflict, unsigned bound);
  /// False if there were too many stacks to try them all.
  bool is_exhaustive() const { return is_exhaustive_; }

 private:
  using Stack = std::vector<StateId>;
  using Pairs = std::set<std::pair<Stack, Stack>>;

  Stack reduced(Stack stack, ProductionId production) const;
  std::set<Stack> before(const Stack& stack, SymbolId token);
  const std::set<Stack>& after(const Stack& stack, SymbolId token);
  Pairs parted(const Conflict& conflict);
  Pairs advanced(const Pairs& pairs);
  void add_pairs(const std::set<Stack>& left, const std::set<Stack>& right, Pairs& pairs);
  bool has_room(std::size_t size);

  const ParseTable& table_;
  std::size_t tallest_;
  std::set<Stack> reached_;  ///< Right after a shift.
  std::map<std::pair<Stack, SymbolId>, std::set<Stack>> after_;
  bool is_exhaustive_ = true;
};

}  // namespace lookahead::test
