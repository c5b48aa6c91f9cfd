#include "analysis/compare/parser_stacks.hpp"

#include <map>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/compare/aimed_sentences.hpp"

namespace lookahead::diff {

StackId ParserStacks::initial(SymbolId start) {
  return entries_.add({id_at<StackId>(entries_.size()), version_.start_state(start)});
}

StackId ParserStacks::pop(StackId stack, std::size_t count) const {
  for (; count > 0; --count) stack = below(stack);
  return stack;
}

StackId ParserStacks::reduce(StackId stack, ProductionId production) {
  stack = pop(stack, grammar_.rhs(production).size());
  return push(stack, *table_.target(top(stack), grammar_.lhs(production)));
}

std::optional<ProductionId> ParserStacks::only_action(StackId stack) const {
  const std::vector<Item>& kernel = table_.automaton().states[top(stack)].kernel;
  const bool is_alone = kernel.size() == 1 && grammar_.after_dot(kernel[0]).empty() &&
                        grammar_.lhs(kernel[0].production) != grammar_.accept();
  return is_alone ? std::optional(kernel[0].production) : std::nullopt;
}

std::optional<StackId> ParserStacks::after(StackId stack, SymbolId token, Budget& budget) {
  // A cyclic grammar can make a table reduce for ever.
  const std::size_t max_steps = (depth(stack) + 2) * (grammar_.nonterminals().size() + 8);
  const std::size_t size = entries_.size();
  bool has_shifted = false;
  for (std::size_t count = 0; count < max_steps; ++count) {
    budget.spend();
    const auto next = has_shifted ? std::nullopt : table_.target(top(stack), token);
    if (next) stack = push(stack, *next);
    has_shifted = has_shifted || next;
    const std::optional<ProductionId> production =
        has_shifted ? only_action(stack) : version_.reduction(top(stack), token);
    if (!production && has_shifted) return stack;
    if (!production || grammar_.lhs(*production) == grammar_.accept()) break;
    stack = reduce(stack, *production);
  }
  entries_.resize(size);
  return std::nullopt;
}

// It is Dijkstra's algorithm, in which a step finishes one item of the top state.
TokenString ParserStacks::shortest_completion(StackId stack, Budget& budget) const {
  struct Step {
    StackId below{};
    StateId state{};
    std::size_t previous = 0;
    std::span<const SymbolId> rest;
    bool is_last = false;
  };
  const Shortest& shortest = version_.snapshot().shortest();
  std::vector<Step> steps{{below(stack), top(stack)}};
  std::multimap<std::uint64_t, std::size_t> queue{{0, 0}};
  std::set<std::pair<StackId, StateId>> done;
  while (!queue.empty() && budget.spend()) {
    const auto [length, at] = *queue.begin();
    queue.erase(queue.begin());
    const Step step = steps[at];
    if (step.is_last) {
      std::vector<SymbolId> symbols;
      for (std::size_t each = at; each != 0; each = steps[each].previous)
        symbols.insert(symbols.begin(), steps[each].rest.begin(), steps[each].rest.end());
      return shortest_sentence(grammar_, shortest, symbols);
    }
    if (!done.emplace(step.below, step.state).second) continue;
    for (const Item item : table_.automaton().states[step.state].kernel) {
      Step next{.previous = at, .rest = grammar_.after_dot(item)};
      const std::uint64_t added = shortest.length_of(next.rest);
      if (added > max_witness_length || !budget.spend()) continue;
      next.is_last = grammar_.lhs(item.production) == grammar_.accept();
      if (!next.is_last) {
        next.below = pop(step.below, item.dot - 1);
        next.state = *table_.target(top(next.below), grammar_.lhs(item.production));
      }
      queue.emplace(length + added, steps.size());
      steps.push_back(next);
    }
  }
  return {};
}

}  // namespace lookahead::diff
