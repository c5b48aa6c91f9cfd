#include "analysis/compare/version.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/hash.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/derive/shift_reduce.hpp"
#include "analysis/lexical/token_text.hpp"
#include "analysis/run/parse_input.hpp"
#include "analysis/snapshot/lr_queries.hpp"

namespace lookahead::diff {
namespace {

/// An Earley step takes about as long as this many steps of an LR parser.
constexpr std::uint64_t earley_step_cost = 2;

Scan scan_of_tokens(const TokenString& tokens) {
  Scan scan;
  for (const SymbolId token : tokens) {
    scan.tokens.push_back({token, {scan.end, scan.end + 1}});
    ++scan.end;
  }
  return scan;
}

std::vector<Phrase> phrases_of(const Tree& tree) {
  const LeafRanges ranges = leaf_ranges(tree);
  std::vector<Phrase> phrases;
  tree.walk([](TreeNodeId) {},
            [&](TreeNodeId id) {
              if (!tree[id].is_leaf()) phrases.push_back({*tree[id].production, ranges[id]});
            });
  return phrases;
}

/// Among rules that nothing uses, the one that reaches most others is the grammar's subject.
void put_main_start_first(const Grammar& grammar, std::vector<SymbolId>& starts) {
  constexpr std::size_t max_starts_measured = 200;
  std::vector<std::size_t> reach;
  for (std::size_t at = 0; at < starts.size() && at < max_starts_measured; ++at) {
    reach.push_back(symbols_reached_from(grammar, starts[at]).size());
  }
  const auto main = starts.begin() + (std::max_element(reach.begin(), reach.end()) - reach.begin());
  std::rotate(starts.begin(), main, main + 1);
}

}  // namespace

Version::Version(const Snapshot& snapshot, Semantics semantics,
                 std::optional<CharacterGrammar> characters, const Cancellation& stop)
    : snapshot_(snapshot),
      stop_(stop),
      characters_(std::move(characters)),
      grammar_(characters_ ? characters_->grammar : snapshot.grammar()),
      usefulness_(characters_ ? characters_->usefulness : snapshot.usefulness()),
      sets_(characters_ ? characters_->sets : snapshot.sets(stop)),
      written_end_(written_end(grammar_)) {
  const std::vector<SymbolId> whole_inputs = input_starts(snapshot);
  for (const SymbolId start : grammar_.starts()) {
    if (contains(whole_inputs, *written(start))) starts_.push_back(start);
  }
  if (starts_.size() > 1 && snapshot.plain_document().starts.empty()) {
    put_main_start_first(grammar_, starts_);
  }
  if (semantics == Semantics::OrderedOperators) {
    order_.emplace(grammar_, sets_, snapshot.source_map());
  } else if (semantics == Semantics::Table) {
    table_ = &parse_table(snapshot, *lr_target(snapshot), stop);
    is_glr_ = is_glr(snapshot.plain_document()) && !table_->conflicts().empty();
    find_bans();
  }
}

void Version::find_bans() {
  const Automaton& automaton = table_->automaton();
  has_bans_.resize(automaton.states.size());
  const auto ban = [&](StateId state, ProductionId production, SymbolId token) {
    bans_[pair_key(index_of(state), index_of(production))].insert(token);
    has_bans_[state] = true;
    contested_.push_back({state, token});
  };
  for (const StateId state : table_->numbered_states()) {
    for (const ProductionId production : automaton.states[state].reductions) {
      const TokenSet& all = lookaheads(state, production);
      const TokenSet& left = table_->reduce_on(state, production);
      if (&all == &left) continue;
      for (const SymbolId token : all.minus(left.minus(table_->error_on(state)))) {
        ban(state, production, token);
      }
    }
  }
  for (const Resolution& resolution : table_->resolutions()) {
    contested_.push_back({resolution.state, resolution.token});
  }
  for (const auto& [state, token, cell] : table_->conflicts()) {
    for (std::size_t index = cell.shift ? 0 : 1; index < cell.reductions.size(); ++index) {
      if (!is_glr_) ban(state, cell.reductions[index], token);
    }
  }
  sort_unique(contested_);
}

std::vector<ProductionId> Version::useful_productions() const {
  std::vector<ProductionId> productions;
  for (const ProductionId production : grammar_.productions()) {
    if (usefulness_.useful[production] && grammar_.lhs(production) != grammar_.accept()) {
      productions.push_back(production);
    }
  }
  return productions;
}

std::optional<SymbolId> Version::written(SymbolId symbol) const {
  return characters_ ? characters_->written_symbol[symbol] : symbol;
}

ProductionId Version::written(ProductionId production) const {
  return characters_ ? characters_->written_production[production] : production;
}

const Entity* Version::entity(SymbolId token) const {
  const std::optional<SymbolId> own = written(token);
  const Origins& origins = snapshot_.source_map().origins();
  const std::optional<EntityId> id = own ? origins.symbols[*own].entity : std::nullopt;
  return id ? &origins.names[*id] : nullptr;
}

std::string Version::literal(SymbolId token) const {
  const std::optional<SymbolId> own = written(token);
  const Name* name = own ? literal_of(snapshot_.source_map().origins(), *own) : nullptr;
  return name == nullptr ? "" : name->value;
}

const CharSet& Version::chars(SymbolId token) const {
  return characters_ ? characters_->chars[token]
                     : snapshot_.source_map().origins().symbols[token].chars;
}

StateId Version::start_state(SymbolId start) const {
  return table_ == nullptr ? initial_state : lookahead::start_state(*table_, start);
}

std::optional<StateId> Version::after(StateId state, std::span<const SymbolId> symbols) const {
  std::optional<StateId> reached = state;
  for (std::size_t at = 0; reached && at < symbols.size(); ++at) {
    reached = after(*reached, symbols[at]);
  }
  return reached;
}

std::optional<ProductionId> Version::reduction(StateId state, SymbolId token) const {
  if (table_->error_on(state).contains(token)) return std::nullopt;
  const std::vector<ProductionId>& reductions = table_->automaton().states[state].reductions;
  for (std::size_t index = 0; index < reductions.size(); ++index) {
    if (table_->reduce_on(state, index).contains(token)) return reductions[index];
  }
  return std::nullopt;
}

const TokenSet& Version::lookaheads(StateId state, ProductionId production) const {
  return table_->lookaheads().of_item(grammar_, table_->automaton(), state,
                                      complete_item(grammar_, production));
}

const TokenSet& Version::banned(StateId state, ProductionId production) const {
  static const TokenSet none;
  if (table_ == nullptr || !has_bans_[state]) return none;
  const auto found = bans_.find(pair_key(index_of(state), index_of(production)));
  return found == bans_.end() ? none : found->second;
}

std::vector<ProductionId> Version::reductions_in(ContestedCell cell) const {
  std::vector<ProductionId> productions = table_->automaton().states[cell.state].reductions;
  std::erase_if(productions, [&](ProductionId production) {
    return !lookaheads(cell.state, production).contains(cell.token);
  });
  return productions;
}

bool Version::walk(StateId state, ProductionId production, std::vector<StateId>& states) const {
  if (!usefulness_.useful[production]) return false;
  states.assign(1, state);
  for (const SymbolId symbol : grammar_.rhs(production)) {
    const std::optional<StateId> next = after(states.back(), symbol);
    if (!next) return false;
    states.push_back(*next);
  }
  const TokenSet& tokens = banned(states.back(), production);
  return tokens.empty() || tokens != lookaheads(states.back(), production);
}

Reading Version::run_table(SymbolId start, const TokenString& tokens, bool notes_conflicts,
                           Budget& budget) const {
  struct Entry {
    StateId state;
    Offset begin;
  };
  std::vector<Entry> stack{{start_state(start), 0}};
  const std::optional<StateId> accepting = table_->target(stack[0].state, start);
  const auto has_action = [&](SymbolId token) {
    const StateId state = stack.back().state;
    return table_->target(state, token) || reduction(state, token);
  };
  // A cyclic grammar can make a table reduce for ever.
  const std::size_t max_phrases = (tokens.size() + 2) * (grammar_.nonterminals().size() + 8);
  Reading reading;
  Offset place = 0;
  while (reading.phrases.size() < max_phrases && place <= tokens.size() + max_ends_taken) {
    SymbolId token = place < tokens.size() ? tokens[place] : end_of_input;
    if (token == end_of_input && written_end_ && !has_action(token)) token = *written_end_;
    const StateId state = stack.back().state;
    const std::optional<StateId> shift = table_->target(state, token);
    if (notes_conflicts && table_->cell(state, token).size() > 1) reading.is_ambiguous = true;
    if (shift) {
      reading.is_accepted = token == end_of_input && stack.size() == 2 && state == accepting;
      if (reading.is_accepted) break;
      stack.push_back({*shift, place++});
      continue;
    }
    const std::optional<ProductionId> production = reduction(state, token);
    if (!production) break;
    const std::size_t kept = stack.size() - grammar_.rhs(*production).size();
    const Offset begin = kept < stack.size() ? stack[kept].begin : place;
    stack.resize(kept);
    stack.push_back({*table_->target(stack.back().state, grammar_.lhs(*production)), begin});
    reading.phrases.push_back({*production, {begin, place}});
  }
  reading.failure = std::min<std::size_t>(place, tokens.size());
  budget.spend(place + reading.phrases.size() + 1);
  return reading;
}

ParseResult Version::run_earley(SymbolId start, const TokenString& tokens,
                                bool keeps_helpers) const {
  EarleyGrammar setup{grammar_, sets_, usefulness_, start, table_, order()};
  setup.keeps_helpers = keeps_helpers;
  return parse_general(setup, lattice_of(scan_of_tokens(tokens)), stop_);
}

Reading Version::read(SymbolId start, const TokenString& tokens, Budget& budget) const {
  if (!usefulness_.productive[start]) return {};
  Reading by_default;
  if (table_ != nullptr) {
    by_default = run_table(start, tokens, is_glr_, budget);
    // With no conflict on its way, a GLR parser does just the same.
    if (!by_default.is_ambiguous) return by_default;
  }
  const ParseResult result = run_earley(start, tokens, true);
  budget.spend(earley_step_cost * result.steps + grammar_.symbol_count() / 16);
  if (!result.accepted()) return {.failure = result.failure.place};
  return {.is_accepted = true,
          .is_ambiguous = result.trees.size() > 1,
          .needs_glr = table_ != nullptr && !by_default.is_accepted,
          .phrases = phrases_of(result.trees[0])};
}

bool Version::could_accept(SymbolId start, const TokenString& tokens, Budget& budget) const {
  const Reading by_default = run_table(start, tokens, true, budget);
  if (by_default.is_accepted || !by_default.is_ambiguous) return by_default.is_accepted;
  const ParseResult result = run_earley(start, tokens, true);
  // Each run first works out what the table lets each rule begin with.
  budget.spend(earley_step_cost * result.steps + 4 * grammar_.symbol_count());
  return result.accepted();
}

ParseResult Version::replay(SymbolId start, const TokenString& tokens) const {
  if (!usefulness_.productive[start]) return {};
  if (table_ == nullptr || is_glr_) return run_earley(start, tokens, false);
  return parse_lr(*table_, start, scan_of_tokens(tokens), nullptr, stop_).result;
}

}  // namespace lookahead::diff
