#include "analysis/compare/body_automaton.hpp"

#include <deque>
#include <utility>

#include "analysis/base/hash.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/lexical/token_text.hpp"

namespace lookahead::diff {
namespace {

constexpr std::size_t max_expansion_depth = 64;
constexpr std::size_t max_body_nodes = 50'000;

class BodyBuilder {
 public:
  explicit BodyBuilder(const BodySetting& setting) : setting_(setting) { result_.edges.resize(2); }

  void add_productions(StateId state, std::span<const ProductionId> productions) {
    // This stands for no rule, so nothing loops back to it.
    expansions_.push_back({.rule = grammar_.accept(), .spans_body = true});
    expansions_.back().copies.push_back({state, {}, body_entry, body_exit});
    for (const ProductionId production : productions) add_production(production);
  }

  void add_rule(StateId state, SymbolId rule) {
    root_ = rule;
    write_out(rule, 0, state, body_entry, body_exit);
  }

  void add_input(SymbolId start) {
    static const TokenSet only_end = [] {
      TokenSet tokens;
      tokens.insert(end_of_input);
      return tokens;
    }();
    const StateId state = version_.start_state(start);
    const std::array whole{start, end_of_input};
    if (!version_.usefulness().productive[start] || !version_.after(state, whole)) return;
    const BodyNodeId end = add_node();
    add_symbol(start, 0, state, body_entry, end);
    add_edge(end, {.to = body_exit, .lookaheads = version_.table() ? &only_end : nullptr});
  }

  std::optional<BodyAutomaton> finish() {
    if (has_failed_) return std::nullopt;
    return std::move(result_);
  }

 private:
  /// Right recursion starts a rule again in another state, with reductions that wait for its end.
  struct Copy {
    StateId state;
    TokenSet banned;  ///< By the reductions that wait.
    BodyNodeId entry;
    BodyNodeId exit;
  };

  /// A rule that is being written out.
  struct Expansion {
    UseKey use_at(Item item) const {
      return mix_hash(mix_hash(use, 1), pair_key(index_of(item.production), item.dot));
    }

    SymbolId rule;
    UseKey use = 0;
    bool spans_body = false;  ///< It is all that the automaton reads.
    std::deque<Copy> copies;

    // Where the builder is.
    std::size_t copy = 0;
    bool is_at_start = false;
    bool is_at_end = false;
    const TokenSet* banned = nullptr;  ///< By the reduction of the current production.

    // A loop is exact only if no other loop needs the entry or exit that it goes round.
    bool loops_from_exit = false;
    bool loops_to_entry = false;
    bool bypasses_exit = false;
    bool bypasses_entry = false;
  };

  BodyNodeId add_node() {
    if (!setting_.budget.spend(4) || result_.edges.size() > max_body_nodes) has_failed_ = true;
    return result_.edges.add({});
  }
  void add_edge(BodyNodeId from, BodyEdge edge) { result_.edges[from].push_back(std::move(edge)); }

  bool has_partner(SymbolId rule) const {
    return matching_.partner[setting_.side][rule].has_value();
  }

  void add_production(ProductionId production) {
    Expansion& expansion = expansions_.back();
    const Copy& copy = expansion.copies[expansion.copy];
    std::vector<StateId> states;
    const bool is_open = version_.walk(copy.state, production, states);
    setting_.budget.spend(1 + states.size());
    if (is_open) expansion.banned = &version_.banned(states.back(), production);
    if (matching_.twin[setting_.side][production] && (!is_open || !expansion.banned->empty())) {
      result_.hides_ban_on_twin =
          result_.hides_ban_on_twin || version_.usefulness().useful[production];
    }
    if (!is_open || has_failed_) return;
    const std::span<const SymbolId> rhs = grammar_.rhs(production);
    BodyNodeId node = copy.entry;
    for (std::uint32_t at = 0; at < rhs.size() && !has_failed_; ++at) {
      expansion.is_at_start = at == 0;
      expansion.is_at_end = at + 1 == rhs.size();
      const BodyNodeId next = add_node();
      add_symbol(rhs[at], expansion.use_at({production, at}), states[at], std::exchange(node, next),
                 next);
    }
    add_edge(node, {.to = copy.exit,
                    .lookaheads = version_.table() ? &version_.lookaheads(states.back(), production)
                                                   : nullptr,
                    .banned = *expansion.banned});
  }

  bool is_written_out(SymbolId symbol, UseKey use) const {
    return !grammar_.is_token(symbol) &&
           (symbol == root_ || !has_partner(symbol) || setting_.is_written_out(symbol, use));
  }

  void add_symbol(SymbolId symbol, UseKey use, StateId state, BodyNodeId from, BodyNodeId to) {
    if (setting_.skips_ends && is_end_token(grammar_, symbol)) return add_edge(from, {.to = to});
    if (is_written_out(symbol, use)) {
      if (none_of(expansions_, [&](const Expansion& each) { return each.rule == symbol; })) {
        result_.hides_matched_rule = result_.hides_matched_rule || has_partner(symbol);
        return write_out(symbol, use, state, from, to);
      }
      if (add_left_loop(symbol, to) || add_right_loop(symbol, state, from)) return;
      has_failed_ = has_failed_ || !has_partner(symbol);
    }
    add_edge(from, {to, symbol, state, use});
  }

  /// What follows a left-recursive use is read after the rule's exit.
  bool add_left_loop(SymbolId rule, BodyNodeId to) {
    auto target = expansions_.rbegin();
    while (target->is_at_start && target->rule != rule && target->copy == 0) ++target;
    if (!target->is_at_start || target->rule != rule) return false;
    for (auto inner = expansions_.rbegin(); inner != target; ++inner) inner->bypasses_entry = true;
    target->loops_from_exit = true;
    add_edge(target->copies[target->copy].exit, {.to = to});
    return true;
  }

  /// A right-recursive use is a jump to the rule's entry.
  bool add_right_loop(SymbolId rule, StateId state, BodyNodeId from) {
    auto target = expansions_.rbegin();
    TokenSet banned;
    for (; target->is_at_end; ++target) {
      banned.merge(*target->banned);
      banned.merge(target->copies[target->copy].banned);
      if (target->rule == rule) break;
    }
    if (!target->is_at_end) return false;
    for (auto inner = expansions_.rbegin(); inner != target; ++inner) inner->bypasses_exit = true;
    const Copy* copy = find_first(target->copies, [&](const Copy& each) {
      return each.state == state && each.banned == banned;
    });
    if (copy == nullptr)
      copy = &target->copies.emplace_back(Copy{state, banned, add_node(), add_node()});
    target->loops_to_entry = true;
    target->bypasses_exit =
        target->bypasses_exit || copy != &target->copies[target->copy] || !banned.empty();
    add_edge(from, {.to = copy->entry});
    return true;
  }

  void write_out(SymbolId rule, UseKey use, StateId state, BodyNodeId from, BodyNodeId to) {
    has_failed_ = has_failed_ || expansions_.size() > max_expansion_depth;
    if (has_failed_) return;
    const bool spans_body =
        expansions_.empty() || (expansions_.back().spans_body && expansions_.back().is_at_start &&
                                expansions_.back().is_at_end);
    Expansion& expansion = expansions_.emplace_back(Expansion{rule, use, spans_body});
    expansion.copies.push_back({state, {}, add_node(), add_node()});
    add_edge(from, {.to = expansion.copies[0].entry});
    for (; expansion.copy < expansion.copies.size() && !has_failed_; ++expansion.copy) {
      for (const ProductionId production : grammar_.productions_of(rule))
        add_production(production);
      const Copy& copy = expansion.copies[expansion.copy];
      add_edge(copy.exit, {.to = to, .banned = copy.banned});
    }
    has_failed_ = has_failed_ || (expansion.loops_from_exit && expansion.bypasses_exit) ||
                  (expansion.loops_to_entry && expansion.bypasses_entry);
    note_hidden_spans(expansion);
    expansions_.pop_back();
  }

  void note_hidden_spans(const Expansion& expansion) {
    const auto has_own_span = [&](ProductionId production) {
      const std::span<const SymbolId> rhs = grammar_.rhs(production);
      return rhs.size() > 1 ||
             (rhs.size() == 1 && is_written_out(rhs[0], expansion.use_at({production, 0})));
    };
    if (setting_.grouping.is_operator_rule(setting_.side, expansion.rule) &&
        any_of(grammar_.productions_of(expansion.rule), has_own_span)) {
      (expansion.spans_body ? has_operator_as_body_ : result_.hides_operator) = true;
    }
    if (!expansion.loops_from_exit && !expansion.loops_to_entry) return;
    result_.hides_matched_rule = result_.hides_matched_rule || has_partner(expansion.rule);
    // In a loop, what could be the whole body can also be a part of it.
    result_.hides_operator = result_.hides_operator || has_operator_as_body_;
  }

  const BodySetting& setting_;
  const Matching& matching_ = setting_.matching;
  const Version& version_ = matching_[setting_.side];
  const Grammar& grammar_ = version_.grammar();
  std::optional<SymbolId> root_;
  std::deque<Expansion> expansions_;  ///< The outermost first.
  BodyAutomaton result_;
  bool has_operator_as_body_ = false;
  bool has_failed_ = false;
};

}  // namespace

std::optional<BodyAutomaton> automaton_of_productions(const BodySetting& setting, StateId state,
                                                      std::span<const ProductionId> productions) {
  BodyBuilder builder(setting);
  builder.add_productions(state, productions);
  return builder.finish();
}

std::optional<BodyAutomaton> automaton_of_rule(const BodySetting& setting, StateId state,
                                               SymbolId rule) {
  BodyBuilder builder(setting);
  builder.add_rule(state, rule);
  return builder.finish();
}

std::optional<BodyAutomaton> automaton_of_input(const BodySetting& setting,
                                                std::span<const SymbolId> starts) {
  BodyBuilder builder(setting);
  for (const SymbolId start : starts) builder.add_input(start);
  return builder.finish();
}

}  // namespace lookahead::diff
