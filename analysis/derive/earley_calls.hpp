#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "analysis/derive/earley.hpp"
#include "analysis/derive/forest.hpp"

namespace lookahead::earley {

constexpr Limit waiter_limit{20'000'000, "items in an Earley chart"};

// In each of these lists the id 0 stands for "none".
enum class CallId : std::uint32_t {};
enum class WaiterId : std::uint32_t {};
enum class LookId : std::uint32_t {};

struct EarleyItem {
  Item item;
  CallId call{};    ///< Stands for the origin.
  StateId state{};  ///< Of the LR table, or the bound of an OperatorOrder.
  ForestId node{};  ///< For the symbols before the dot.
};

/// A nonterminal that was predicted at one place, in one LR state.
struct Call {
  std::uint32_t pass = 0;  ///< The Earley set that predicted it.
  StateId state{};
  CallId sibling{};  ///< The same nonterminal in that set, in another state.
  WaiterId waiters{};
  Offset begin = 0;
  bool is_root = false;

  // What it has in the set `active_pass`.
  std::uint32_t active_pass = 0;
  std::uint32_t last_item = 0;  ///< From 1.
  ForestId branch{};

  // The last answer of `can_follow`.
  bool follows = false;
  LookId asked{};
};

/// The part of the chart that outlives its Earley set: who waits for whom. It answers whether the
/// next token can come after an item.
class Calls {
 public:
  explicit Calls(const EarleyGrammar& grammar);

  /// The symbol after the dot. Without an LR table a loop's `H → body H` is read as `H → H body`,
  /// which is linear with any lookahead and looks the same, since helpers are never shown.
  SymbolId next_symbol(Item item) const { return grammar_.after_dot(as_written(item)).front(); }
  /// The item whose dot is before that symbol in the production as it is written.
  Item as_written(Item item) const {
    if (!turns_loops_ || grammar_.role(grammar_.lhs(item.production)) != Role::Loop) return item;
    const auto size = static_cast<std::uint32_t>(grammar_.rhs(item.production).size());
    return {item.production, (item.dot == 0 ? size : item.dot) - 1};
  }
  bool is_complete(Item item) const { return item.dot == grammar_.rhs(item.production).size(); }

  /// Begins an Earley set. `next` are the tokens that can be read there.
  void begin_pass(const std::vector<SymbolId>& next);
  const std::vector<SymbolId>& next_tokens() const { return *look_; }

  /// The call of this set, and whether it is new.
  std::pair<CallId, bool> call(SymbolId symbol, StateId state);
  /// With what it has in this set, which is nothing at first.
  Call& active(CallId id);
  void add_waiter(CallId id, const EarleyItem& item);
  template <class Visit>
  void for_each_waiter(CallId id, const Visit& visit) const {
    for (WaiterId at = calls_[id].waiters; at != WaiterId{}; at = waiters_[at].next) {
      visit(waiters_[at].item);
    }
  }

  /// The productions of `symbol` that can begin with a next token or be empty.
  const std::vector<ProductionId>& predictions(SymbolId symbol);
  bool is_viable(Item item, CallId call);
  std::uint64_t steps() const { return steps_; }

 private:
  enum class Rest { Begins, Vanishes, Fails };
  struct Waiter {
    EarleyItem item;
    WaiterId next{};
  };

  Rest rest_of(Item item) const;
  bool can_follow(CallId id);
  std::optional<bool> known_follow(CallId id) const;
  std::uint64_t key_of(std::uint32_t index) const {
    return (std::uint64_t{index} << 32U) | index_of(look_id_);
  }

  const Grammar& grammar_;
  const EarleyGrammar& about_;
  bool turns_loops_;
  IdVector<CallId, Call> calls_;
  IdVector<WaiterId, Waiter> waiters_;
  IdVector<SymbolId, CallId> latest_call_;
  std::uint32_t pass_ = 0;
  std::map<std::vector<SymbolId>, LookId> looks_;
  const std::vector<SymbolId>* look_ = nullptr;
  LookId look_id_{};
  std::unordered_map<std::uint64_t, std::vector<ProductionId>> predictions_;
  std::unordered_set<std::uint64_t> cannot_follow_;
  std::uint64_t steps_ = 0;

  // The search of `can_follow`, kept for its memory.
  struct Frame {
    CallId call;
    WaiterId next;
    std::size_t first_visited;
  };
  std::vector<Frame> frames_;
  std::vector<CallId> visited_;
};

}  // namespace lookahead::earley
