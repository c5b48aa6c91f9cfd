// Earley's algorithm ("An Efficient Context-Free Parsing Algorithm", 1970), which parses by any
// grammar. For each place in the input there is a set of items, each with the call that it belongs
// to. Three steps fill the sets:
//
//   predict     S → • A x  calls A here, which adds A → • a
//   scan        A → • a    becomes A → a • in the set after the token a
//   complete    A → a •    advances the items that wait for that call, to S → A • x
//
// The input is a lattice, so a token may lead to any later place. Each item has a node in the
// forest (forest.hpp). An item that starts to wait for a call that has matched ε is advanced at
// once.
//
// Plain Earley is quadratic on right recursion: with L → a L | a, each `a` completes every open L.
// Leo (1991) memoises such chains. This parser does not: it keeps an item only if the next token
// can come after it in its own context (earley_chart.hpp), as a canonical LR(1) parser would. The
// chain is then completed once, at the end of the list.
//
// To follow declared precedence, each item also carries an LR state, and only the steps that the
// table has left are taken.

#include "analysis/derive/earley.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/derive/earley_chart.hpp"
#include "analysis/derive/shift_reduce.hpp"

namespace lookahead {
namespace earley {
namespace {

class Recogniser {
 public:
  Recogniser(const EarleyGrammar& grammar, const Lattice& input, const Cancellation& stop)
      : setup_(grammar),
        input_(input),
        stop_(stop),
        last_place_(input.places.size() - 1),
        chart_(grammar),
        forest_(grammar_, grammar.keeps_helpers) {
    assert(grammar.table == nullptr || grammar.order == nullptr);
  }

  ParseResult run() {
    pending_[0];
    Kernel kernel;
    ParseResult result;
    while (!pending_.empty()) {
      const std::size_t place = pending_.begin()->first;
      Kernel current = std::move(pending_.begin()->second);
      pending_.erase(pending_.begin());
      offset_ = input_.places[std::min(place, last_place_)].offset;
      load_edges(place);
      close(current, tokens_of_edges());
      if (place >= last_place_ && !input_.fault && root_ != no_forest) {
        result.trees = forest_.trees(root_);
        break;
      }
      if (!scan() && place < last_place_ && input_.places[place].is_blank) {
        Kernel& next = pending_[place + 1];
        append(next, current);
      }
      result.failure.place = std::min(place, last_place_);
      kernel = std::move(current);
    }
    result.steps = steps_ + chart_.steps();
    if (!result.accepted()) result.failure.expected = expected_after(kernel);
    return result;
  }

 private:
  /// An item that is about to move over a token. Every Earley set but the first starts from these.
  struct Scanned {
    EarleyItem from;
    ForestId leaf;
    Span span;
  };
  using Kernel = std::vector<Scanned>;
  struct SetItem {
    EarleyItem item;
    /// The previous item of the same call, counted from 1; 0 for none.
    std::uint32_t previous_of_call;
  };

  void load_edges(std::size_t place) {
    edges_.clear();
    if (place < last_place_) {
      const auto edges = input_.edges_from(place);
      edges_.assign(edges.begin(), edges.end());
    } else if (!input_.fault) {
      const Offset end = input_.places.back().offset;
      const auto to = static_cast<std::uint32_t>(place + 1);
      edges_.push_back({{end_of_input, {end, end}}, to});
      if (written_end_) edges_.push_back({{*written_end_, {end, end}}, to});
    }
  }

  const std::vector<SymbolId>& tokens_of_edges() {
    tokens_.clear();
    for (const Lattice::Edge& edge : edges_) tokens_.push_back(edge.input_token.token);
    return tokens_;
  }

  void spend() {
    if (++steps_ % 1024 != 0) return;
    stop_.check();
    enforce(parse_step_limit, steps_ + chart_.steps());
  }

  /// Builds one Earley set, in which only `next` can be read.
  void close(const Kernel& kernel, const std::vector<SymbolId>& next) {
    chart_.begin_set(next);
    items_.clear();
    root_ = no_forest;
    if (kernel.empty()) {
      const StateId state =
          setup_.table == nullptr ? StateId{} : start_state(*setup_.table, setup_.start);
      chart_.active(predict(setup_.start, state)).is_root = true;
    }
    for (const Scanned& scanned : kernel) advance(scanned.from, scanned.leaf, scanned.span);
    // The set grows meanwhile.
    for (std::size_t at = 0; at < items_.size(); ++at) {
      const EarleyItem item = items_[at].item;
      spend();
      if (chart_.is_complete(item.item)) {
        complete(item);
      } else if (const SymbolId symbol = chart_.next_symbol(item.item);
                 !grammar_.is_token(symbol)) {
        const CallId call = predict(symbol, state_of_call(item));
        chart_.add_waiter(call, item);
        if (const ForestId empty = chart_.active(call).branch; empty != no_forest) {
          advance(item, empty, {offset_, offset_});
        }
      }
    }
  }

  StateId state_of_call(const EarleyItem& caller) const {
    if (setup_.order == nullptr) return caller.state;
    return id_at<StateId>(setup_.order->bound_of_call(caller.item, index_of(caller.state)));
  }

  CallId predict(SymbolId symbol, StateId state) {
    const auto [call, is_new] = chart_.call(symbol, state);
    if (!is_new) return call;
    chart_.active(call).begin = offset_;
    for (const ProductionId production : chart_.predictions(symbol)) {
      if (setup_.order != nullptr && !setup_.order->is_within(production, index_of(state)))
        continue;
      items_.push_back({{{production, 0}, call, state, no_forest}, 0});
    }
    return call;
  }

  void advance(const EarleyItem& from, ForestId over, Span span) {
    spend();
    const Item item{from.item.production, from.item.dot + 1};
    if (!chart_.is_viable(item, from.call)) return;
    Call& call = chart_.active(from.call);
    if (setup_.exceptions != nullptr &&
        !setup_.exceptions->allow(chart_.as_written(from.item), text_in(span),
                                  text_in({call.begin, span.end}))) {
      return;
    }
    for (std::uint32_t at = call.last_item; at != 0; at = items_[at - 1].previous_of_call) {
      if (items_[at - 1].item.item != item) continue;
      forest_.add_derivation(items_[at - 1].item.node, from.node, over);
      return;
    }
    const std::optional<StateId> state = state_after(from);
    if (!state) return;
    const ForestId node = forest_.add_prefix(item.production, from.node, over);
    items_.push_back({{item, from.call, *state, node}, call.last_item});
    call.last_item = static_cast<std::uint32_t>(items_.size());
  }

  std::string_view text_in(Span span) const { return setup_.text.substr(span.begin, span.size()); }

  std::optional<StateId> state_after(const EarleyItem& item) const {
    if (setup_.table == nullptr) return item.state;
    const SymbolId symbol = chart_.next_symbol(item.item);
    if (grammar_.is_token(symbol) && setup_.table->error_on(item.state).contains(symbol)) return {};
    return setup_.table->target(item.state, symbol);
  }

  bool table_reduces(const EarleyItem& item) const {
    const ParseTable& table = *setup_.table;
    const std::vector<ProductionId>& reductions = table.automaton().states[item.state].reductions;
    if (!std::binary_search(reductions.begin(), reductions.end(), item.item.production))
      return false;
    return any_of(chart_.next_tokens(), [&](SymbolId token) {
      return table.reduces(item.state, item.item.production, token);
    });
  }

  void complete(const EarleyItem& item) {
    if (setup_.table != nullptr && !table_reduces(item)) return;
    const ProductionId production = item.item.production;
    const ForestId body =
        item.node != no_forest ? item.node : forest_.add_prefix(production, no_forest, no_forest);
    const SymbolId rule = grammar_.lhs(production);
    Call& call = chart_.active(item.call);
    if (call.is_root) add_or_extend(root_, rule, body);
    // A production that not every waiter may take cannot share the call's branch.
    const bool is_restricted = setup_.order != nullptr && setup_.order->is_restricted(production);
    ForestId own_branch = no_forest;
    ForestId& branch = is_restricted ? own_branch : call.branch;
    if (!add_or_extend(branch, rule, body)) return;
    chart_.for_each_waiter(item.call, [&](const EarleyItem& waiter) {
      if (is_restricted && !setup_.order->fits(production, waiter.item)) return;
      advance(waiter, branch, {call.begin, offset_});
    });
  }

  /// Adds a derivation to `branch`, and tells whether that is its first.
  bool add_or_extend(ForestId& branch, SymbolId rule, ForestId body) {
    if (branch != no_forest) {
      forest_.add_derivation(branch, no_forest, body);
      return false;
    }
    branch = forest_.add_branch(rule, body);
    return true;
  }

  void for_each_scannable(const auto& visit) const {
    for (const SetItem& each : items_) {
      if (chart_.is_complete(each.item.item)) continue;
      const SymbolId symbol = chart_.next_symbol(each.item.item);
      if (grammar_.is_token(symbol) && state_after(each.item)) visit(each.item, symbol);
    }
  }

  /// Moves items over the tokens that start here, and tells whether any moved.
  bool scan() {
    bool has_moved = false;
    for (const Lattice::Edge& edge : edges_) {
      if (edge.to > last_place_ + max_ends_taken) continue;
      ForestId leaf = no_forest;
      for_each_scannable([&](const EarleyItem& item, SymbolId token) {
        if (token != edge.input_token.token) return;
        if (leaf == no_forest) leaf = forest_.add_leaf(edge.input_token);
        pending_[edge.to].push_back({item, leaf, edge.input_token.span});
        has_moved = true;
      });
    }
    return has_moved;
  }

  TokenSet readable_among(const Kernel& kernel, const std::vector<SymbolId>& tokens) {
    close(kernel, tokens);
    TokenSet readable;
    for_each_scannable([&](const EarleyItem&, SymbolId token) { readable.insert(token); });
    if (root_ != no_forest) readable.insert(end_of_input);
    return readable;
  }

  TokenSet expected_after(const Kernel& kernel) {
    std::vector<SymbolId> all;
    for (const SymbolId token : grammar_.tokens()) all.push_back(token);
    TokenSet expected = readable_among(kernel, all);
    if (setup_.table == nullptr) return expected;
    // The table may allow the reductions on the way to a token only before some other token.
    TokenSet confirmed;
    for (const SymbolId token : expected) {
      if (readable_among(kernel, {token}).contains(token)) confirmed.insert(token);
    }
    return confirmed;
  }

  const EarleyGrammar& setup_;
  const Grammar& grammar_ = setup_.grammar;
  const Lattice& input_;
  const Cancellation& stop_;
  const std::size_t last_place_;
  const std::optional<SymbolId> written_end_ = written_end(grammar_);
  Chart chart_;
  Forest forest_;
  /// They are keyed by place. Each end of input that is taken adds one to the last place.
  std::map<std::size_t, Kernel> pending_;
  std::uint64_t steps_ = 0;

  // These describe the current Earley set.
  Offset offset_ = 0;
  std::vector<Lattice::Edge> edges_;
  std::vector<SymbolId> tokens_;
  std::vector<SetItem> items_;
  ForestId root_ = no_forest;  ///< The start symbol, over all that has been read.
};

}  // namespace
}  // namespace earley

ParseResult parse_general(const EarleyGrammar& grammar, const Lattice& input,
                          const Cancellation& stop) {
  return earley::Recogniser(grammar, input, stop).run();
}

}  // namespace lookahead
