#include "analysis/compare/lockstep.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <unordered_set>
#include <utility>

#include "analysis/base/hash.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/compare/parser_stacks.hpp"

namespace lookahead::diff {
namespace {

constexpr std::size_t max_novelty = 5;
/// Looking a pair of stacks up takes about as long as this many steps of a parser.
constexpr std::uint64_t steps_for_a_prefix = 8;

class LockstepWalk {
 public:
  LockstepWalk(const Matching& matching, const std::function<bool(StartedSentence)>& is_lost,
               Budget& budget)
      : matching_(matching), is_lost_(is_lost), budget_(budget) {}

  void run(std::span<const StartedSentence> seeds) {
    for (const SymbolId start : matching_.starts[Old]) {
      const std::vector<SymbolId> others = matching_.opposite_starts(Old, start);
      if (others.size() != 1 || !matching_[Old].usefulness().productive[start] ||
          !matching_[New].usefulness().productive[others[0]])
        continue;
      const PrefixId empty = add({.last = start,
                                  .old_stack = stacks_[Old].initial(start),
                                  .new_stack = stacks_[New].initial(others[0])});
      for (const StartedSentence& seed : seeds) {
        if (seed.start == start) follow(empty, seed.tokens);
      }
    }
    for (bool is_parted = true; !is_done_ && budget_.spend(); is_parted = !is_parted) {
      std::optional<PrefixId> next = take(is_parted);
      if (!next) next = take(!is_parted);
      if (!next) return;
      extend(*next);
    }
  }

 private:
  enum class PrefixId : std::uint32_t {};

  struct Prefix {
    std::optional<PrefixId> shorter;
    SymbolId last{};  ///< Of the empty prefix: the start symbol.
    StackId old_stack{};
    std::optional<StackId> new_stack;  ///< None once the new parser has failed.
    bool is_parted = false;
  };

  std::optional<PrefixId> take(bool is_parted) {
    for (std::deque<PrefixId>& queue : queues_[is_parted ? 1 : 0]) {
      if (queue.empty()) continue;
      const PrefixId first = queue.front();
      queue.pop_front();
      return first;
    }
    return std::nullopt;
  }

  bool have_parted(StackId old_stack, StackId new_stack) const {
    if (stacks_[Old].depth(old_stack) != stacks_[New].depth(new_stack)) return true;
    const auto symbol = [&](Side side, StackId stack) {
      const Automaton& automaton = matching_[side].table()->automaton();
      return matching_.joint_id(
          side, *automaton.accessing_symbol(matching_.grammar(side), stacks_[side].top(stack)));
    };
    while (stacks_[Old].depth(old_stack) > 0) {
      if (symbol(Old, old_stack) != symbol(New, new_stack)) return true;
      old_stack = stacks_[Old].below(old_stack);
      new_stack = stacks_[New].below(new_stack);
    }
    return false;
  }

  PrefixId add(Prefix prefix) {
    budget_.spend(steps_for_a_prefix);
    prefix.is_parted = !prefix.new_stack || have_parted(prefix.old_stack, *prefix.new_stack);
    const PrefixId id = prefixes_.add(prefix);
    BySide<std::optional<StackId>> rest{prefix.old_stack, prefix.new_stack};
    std::uint64_t hash = prefix.is_parted ? 1 : 0;
    bool is_queued = false;
    for (std::deque<PrefixId>& queue : queues_[prefix.is_parted ? 1 : 0]) {
      for (const Side side : both_sides) {
        if (!rest[side]) continue;
        hash = mix_hash(hash, pair_key(side, index_of(stacks_[side].top(*rest[side]))));
        rest[side] = stacks_[side].below(*rest[side]);
      }
      if (seen_.insert(hash).second && !std::exchange(is_queued, true)) queue.push_back(id);
    }
    return id;
  }

  /// None if the old parser does not go on.
  std::optional<PrefixId> step(PrefixId id, SymbolId token) {
    const std::optional<SymbolId> partner = matching_.partner[Old][token];
    if (is_done_ || !partner || budget_.exhausted()) return std::nullopt;
    const std::optional<StackId> old_stack =
        stacks_[Old].after(prefixes_[id].old_stack, token, budget_);
    if (!old_stack) return std::nullopt;
    std::optional<StackId> new_stack = prefixes_[id].new_stack;
    if (new_stack) new_stack = stacks_[New].after(*new_stack, *partner, budget_);
    if (token != end_of_input) return add({id, token, *old_stack, new_stack});
    if (!new_stack) is_done_ = is_lost_(sentence_of(id));
    return std::nullopt;
  }

  void follow(std::optional<PrefixId> prefix, const TokenString& tokens) {
    for (std::size_t at = 0; prefix && at < tokens.size(); ++at) prefix = step(*prefix, tokens[at]);
  }

  void extend(PrefixId id) {
    const Prefix prefix = prefixes_[id];
    // What parted the stacks lies below, and only finishing the open phrases brings it up.
    if (prefix.is_parted) follow(id, stacks_[Old].shortest_completion(prefix.old_stack, budget_));
    const ParseTable& table = *matching_[Old].table();
    const StateId state = stacks_[Old].top(prefix.old_stack);
    TokenSet tokens = table.shift_on(state);
    for (const ProductionId reduction : table.automaton().states[state].reductions)
      tokens.merge(table.reduce_on(state, reduction));
    for (const SymbolId token : tokens) step(id, token);
  }

  StartedSentence sentence_of(PrefixId id) const {
    TokenString tokens;
    for (; prefixes_[id].shorter; id = *prefixes_[id].shorter) tokens.push_back(prefixes_[id].last);
    std::reverse(tokens.begin(), tokens.end());
    return {prefixes_[id].last, std::move(tokens)};
  }

  const Matching& matching_;
  const std::function<bool(StartedSentence)>& is_lost_;
  Budget& budget_;
  BySide<ParserStacks> stacks_{ParserStacks(matching_[Old]), ParserStacks(matching_[New])};
  IdVector<PrefixId, Prefix> prefixes_;
  /// By whether they have parted, and then by novelty.
  std::array<std::array<std::deque<PrefixId>, max_novelty>, 2> queues_;
  std::unordered_set<std::uint64_t> seen_;
  bool is_done_ = false;
};

}  // namespace

void walk_in_lockstep(const Matching& matching, std::span<const StartedSentence> seeds,
                      const std::function<bool(StartedSentence)>& is_lost, Budget& budget) {
  LockstepWalk(matching, is_lost, budget).run(seeds);
}

}  // namespace lookahead::diff
