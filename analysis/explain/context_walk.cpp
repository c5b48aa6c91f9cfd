#include "analysis/explain/context_walk.hpp"

#include <algorithm>
#include <bit>
#include <map>

#include "analysis/explain/cost_queue.hpp"
#include "analysis/explain/hash_table.hpp"

namespace lookahead {
namespace {

/// A production that an action is inside of, with all after the action accounted for.
struct Enclosing {
  static constexpr std::uint8_t satisfied = UINT8_MAX;

  std::uint8_t side = 0;
  std::uint8_t matched = 0;  ///< Tokens of the word so far; `satisfied` once the last has come too.
  SymbolId lhs{};
  std::uint32_t depth = 0;  ///< The states between here and its start.
  auto operator<=>(const Enclosing&) const = default;
};

class ContextWalk {
 public:
  struct Question {
    std::span<const Action> actions;
    const WordMatcher& word;
    std::optional<SymbolId> token;  ///< The one after the word. With none, all are collected.
    bool needs_root = false;        ///< The actions must also end up in one nonterminal.
    std::span<const ProductionId> avoided;
  };

  ContextWalk(StateGraph& graph, const Conflict& conflict, const Question& question, Budget& budget)
      : graph_(graph),
        table_(graph.table()),
        grammar_(table_.grammar()),
        conflict_(conflict),
        question_(question),
        budget_(budget) {}

  /// The stack that answers yes, top first.
  std::optional<std::vector<StateId>> run() {
    start();
    visits_.push_back({conflict_.state, 0, 0, 0});
    if (visit(0)) return std::vector{conflict_.state};
    while (!queue_.empty() && budget_.spend()) {
      const std::uint32_t next = queue_.pop();
      links_.clear();
      for (const Enclosing& open : *frontiers_[visits_[next].frontier]) links_.push_back({open});
      if (!visit(next)) continue;
      std::vector<StateId> stack;
      for (auto at = next; at != 0; at = visits_[at].parent) stack.push_back(visits_[at].state);
      stack.push_back(conflict_.state);
      std::reverse(stack.begin(), stack.end());
      return stack;
    }
    return std::nullopt;
  }

  /// Walks that stack again, this time keeping every link.
  std::vector<ItemChain> chains_over(std::span<const StateId> stack) {
    start();
    for (const StateId state : stack.first(stack.size() - 1)) {
      climb(state);
      const std::size_t end = links_.size();
      for (std::size_t index = std::exchange(first_link_, end); index < end; ++index) {
        Link link = links_[index];
        if (link.open.depth-- > 0) links_.push_back(link);
      }
    }
    climb(stack.back());
    std::vector<ItemChain> chains;
    const SymbolId root = *common_root();
    for (std::uint8_t side = 0; side < side_count(); ++side) {
      ItemChain& chain = chains.emplace_back();
      for (auto at = find({side, Enclosing::satisfied, root, 0}); at; at = links_[*at].inner) {
        chain.push_back(links_[*at].item);
      }
      std::reverse(chain.begin(), chain.end());
    }
    return chains;
  }

  const TokenSet& collected() const { return collected_; }

 private:
  struct Link {
    Enclosing open;
    Item item;
    std::optional<std::uint32_t> inner;
  };

  struct Visit {
    StateId state;
    std::uint32_t frontier;
    std::uint32_t parent;
    std::uint32_t cost;
  };

  std::uint8_t side_count() const { return static_cast<std::uint8_t>(question_.actions.size()); }

  void start() {
    links_.clear();
    first_link_ = 0;
    for (std::uint8_t side = 0; side < side_count(); ++side) {
      if (const Action reduction = question_.actions[side]) {
        const Item end{*reduction, static_cast<std::uint32_t>(grammar_.rhs(*reduction).size())};
        enter({{.side = side}, end}, end, true);
        continue;
      }
      for (const Item after : table_.automaton().states[*conflict_.cell.shift].kernel) {
        const Item before{after.production, after.dot - 1};
        enter({{.side = side}, before}, before, true);
      }
    }
  }

  /// Adds a link for each way in which the symbols after the dot of `rest` go on with the word.
  void enter(Link link, Item rest, bool may_token_follow) {
    const std::span<const ProductionId> avoided = question_.avoided;
    if (std::binary_search(avoided.begin(), avoided.end(), link.item.production)) return;
    link.open.lhs = grammar_.lhs(link.item.production);
    link.open.depth = link.item.dot;
    bool is_satisfied = link.open.matched == Enclosing::satisfied;
    if (!is_satisfied) {
      WordMatcher::Positions ends = question_.word.advance(
          grammar_.after_dot(rest), 1U << link.open.matched, [&](const TokenSet& beyond) {
            if (question_.token) {
              is_satisfied = is_satisfied || beyond.contains(*question_.token);
            } else {
              collected_.merge(beyond);
            }
          });
      if (!may_token_follow) ends &= ~1U;
      for (; ends != 0 && !is_satisfied; ends &= ends - 1) {
        link.open.matched = static_cast<std::uint8_t>(std::countr_zero(ends));
        links_.push_back(link);
      }
    }
    link.open.matched = Enclosing::satisfied;
    if (is_satisfied) links_.push_back(link);
  }

  /// Follows each production that starts in this state into the items that expect its left side.
  void climb(StateId state) {
    HashTable climbed;
    for (auto index = static_cast<std::uint32_t>(first_link_); index < links_.size(); ++index) {
      const Enclosing open = links_[index].open;
      if (open.depth > 0 || open.lhs == grammar_.accept()) continue;
      if (open.matched == Enclosing::satisfied && !question_.needs_root) continue;
      if (!climbed.insert(pair_key(index_of(open.lhs), 2 * open.matched + open.side))) continue;
      const StateId next = *table_.automaton().target(state, open.lhs);
      const std::vector<Item>& kernel = table_.automaton().states[next].kernel;
      budget_.spend(1 + kernel.size() / 4);
      for (std::size_t at = 0; at < kernel.size(); ++at) {
        enter({open, {kernel[at].production, kernel[at].dot - 1}, index}, kernel[at],
              table_.lookaheads().of_kernel(next, at).contains(conflict_.token));
      }
    }
  }

  std::optional<std::uint32_t> find(const Enclosing& open) const {
    for (std::size_t index = first_link_; index < links_.size(); ++index) {
      if (links_[index].open == open) return index;
    }
    return std::nullopt;
  }

  std::optional<SymbolId> common_root() const {
    HashTable sides_of_root;
    for (const Link& link : std::span(links_).subspan(first_link_)) {
      if (link.open.matched != Enclosing::satisfied || link.open.depth > 0) continue;
      std::uint32_t& side = sides_of_root[index_of(link.open.lhs)];
      if (question_.actions.size() == 1 || side == 1U - link.open.side) return link.open.lhs;
      side = link.open.side;
    }
    return std::nullopt;
  }

  /// Whether this state ends the walk. If not, queues those that can lie under it.
  bool visit(std::uint32_t index) {
    const Visit here = visits_[index];
    climb(here.state);
    std::array<bool, 2> is_done{false, question_.actions.size() == 1};
    if (question_.needs_root) {
      if (common_root()) return true;
    } else {
      for (const Link& link : links_) {
        if (link.open.matched == Enclosing::satisfied) is_done[link.open.side] = true;
      }
      if (is_done[0] && is_done[1]) return true;
    }

    std::vector<Enclosing> frontier;
    std::array<bool, 2> is_alive = is_done;
    for (std::uint8_t side = 0; side < side_count(); ++side) {
      if (is_done[side]) frontier.push_back({side, Enclosing::satisfied});
    }
    for (Link link : links_) {
      if (is_done[link.open.side] || link.open.depth-- == 0) continue;
      frontier.push_back(link.open);
      is_alive[link.open.side] = true;
    }
    if (is_alive[0] && is_alive[1]) descend(index, std::move(frontier));
    return false;
  }

  void descend(std::uint32_t index, std::vector<Enclosing> frontier) {
    std::sort(frontier.begin(), frontier.end());
    frontier.erase(std::unique(frontier.begin(), frontier.end()), frontier.end());
    const auto [entry, is_new] = frontier_ids_.try_emplace(std::move(frontier), frontiers_.size());
    if (is_new) frontiers_.push_back(&entry->first);
    const std::span<const StateId> under = graph_.predecessors(visits_[index].state);
    budget_.spend(under.size() / 8 + entry->first.size() / 4);
    for (std::size_t rank = under.size(); rank-- > 0;) {
      if (!seen_.insert(pair_key(index_of(under[rank]), entry->second))) continue;
      // Deep before wide, because any one of many predecessors will usually do.
      const auto cost = static_cast<std::uint32_t>(visits_[index].cost + 1 + std::bit_width(rank));
      queue_.push(cost, static_cast<std::uint32_t>(visits_.size()));
      visits_.push_back({under[rank], entry->second, index, cost});
    }
  }

  StateGraph& graph_;
  const ParseTable& table_;
  const Grammar& grammar_;
  const Conflict& conflict_;
  Question question_;
  Budget& budget_;

  std::vector<Link> links_;
  std::size_t first_link_ = 0;  ///< Those before it belong to states higher up.
  std::vector<Visit> visits_;
  std::map<std::vector<Enclosing>, std::uint32_t> frontier_ids_;
  std::vector<const std::vector<Enclosing>*> frontiers_;
  HashTable seen_;
  CostQueue<std::uint32_t> queue_;
  TokenSet collected_;
};

}  // namespace

std::optional<std::vector<ItemChain>> find_context(StateGraph& graph, const Sets& sets,
                                                   const Conflict& conflict,
                                                   std::span<const Action> actions, Budget& budget,
                                                   std::span<const ProductionId> avoided) {
  const ParseTable& table = graph.table();
  const WordMatcher no_word(table.grammar(), sets, table.automaton().useful, {}, budget);
  ContextWalk walk(graph, conflict, {actions, no_word, conflict.token, true, avoided}, budget);
  const auto stack = walk.run();
  if (!stack) return std::nullopt;
  return walk.chains_over(*stack);
}

std::vector<StateId> find_common_stack(StateGraph& graph, const Sets& sets,
                                       const Conflict& conflict, ActionPair actions,
                                       Budget& budget) {
  const ParseTable& table = graph.table();
  const WordMatcher no_word(table.grammar(), sets, table.automaton().useful, {}, budget);
  const auto stack =
      ContextWalk(graph, conflict, {actions, no_word, conflict.token, true}, budget).run();
  if (!stack) return {conflict.state};
  return {stack->rbegin(), stack->rend()};
}

bool can_both_precede(StateGraph& graph, const Conflict& conflict, ActionPair actions,
                      const WordMatcher& word, SymbolId token, Budget& budget) {
  return ContextWalk(graph, conflict, {actions, word, token}, budget).run().has_value();
}

TokenSet tokens_after(StateGraph& graph, const Conflict& conflict, Action action,
                      const WordMatcher& word, Budget& budget) {
  ContextWalk walk(graph, conflict, {std::span(&action, 1), word}, budget);
  walk.run();
  return walk.collected();
}

}  // namespace lookahead
