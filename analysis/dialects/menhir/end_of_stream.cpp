// Menhir's parser is given no token for the end of its input. It must see that a sentence is over
// without looking further, so a state that has an action on `$end` may have no other action.
//
//   e: e PLUS e | INT        after `e`, it can accept, but it can also shift PLUS
//
// A search from each start symbol follows the rules that can stand at the end of a sentence, which
// are just those whose items have `$end` as a lookahead. Where the start symbol ends with a token,
// as it should, the search is over after one step.
//
// See Pottier and Régis-Gianas, "Menhir Reference Manual", on end-of-stream conflicts.

#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/diagnostics/conflict_wording.hpp"
#include "analysis/dialects/menhir/checks.hpp"
#include "analysis/grammar/spelling.hpp"
#include "analysis/snapshot/lr_queries.hpp"

namespace lookahead::menhir {
namespace {

constexpr std::size_t max_endings_shown = 6;
constexpr std::size_t max_prefix_shown = 12;

/// A place where the input may end, and may also go on.
struct OpenEnding {
  ProductionId production;       ///< What ends there; one of `$accept` for the start symbol itself.
  std::vector<SymbolId> prefix;  ///< What has been read.
  std::vector<SymbolId> tokens;  ///< Those on which the parser would do something else.
};

/// The tokens on which the state does anything but end by `production`. Conflicts count as they are
/// settled: for the shift, or else for the first reduction.
TokenSet rival_tokens(const ParseTable& table, StateId state, ProductionId production) {
  const bool accepts = table.grammar().lhs(production) == table.grammar().accept();
  TokenSet rivals = table.shift_on(state);
  TokenSet taken = table.error_on(state);
  taken.merge(rivals);
  bool ends = accepts;
  for (const ProductionId reduction : table.automaton().states[state].reductions) {
    const TokenSet won = table.reduce_on(state, reduction).minus(taken);
    taken.merge(won);
    if (reduction != production) rivals.merge(won);
    ends = ends || (reduction == production && won.contains(end_of_input));
  }
  rivals.erase(end_of_input);
  return ends ? rivals : TokenSet();
}

class EndingSearch {
 public:
  EndingSearch(const ParseTable& table, const Sets& sets) : table_(table), sets_(sets) {}

  /// Breadth first, so the outer rules come first and the prefixes are short.
  std::vector<OpenEnding> from(ProductionId accepting, const Cancellation& stop) {
    follow(accepting, grammar_.rhs(accepting).size() - 1, initial_state, no_caller);
    for (std::size_t next = 0; next < calls_.size() && found_.size() < max_endings_shown; ++next) {
      stop.check();
      const Call call = calls_[next];
      for (const ProductionId each : grammar_.productions_of(grammar_.after_dot(call.item)[0])) {
        if (table_.automaton().useful[each])
          follow(each, grammar_.rhs(each).size(), call.state, next);
      }
    }
    return std::move(found_);
  }

 private:
  static constexpr std::size_t no_caller = SIZE_MAX;

  /// A state that expects the rule after the item's dot, with nothing needed after that rule.
  struct Call {
    StateId state;
    Item item;
    std::size_t caller;
  };

  void follow(ProductionId production, std::size_t size, StateId state, std::size_t caller) {
    const std::span<const SymbolId> body = grammar_.rhs(production).first(size);
    std::size_t needed = size;
    while (needed > 0 && sets_.nullable[body[needed - 1]]) --needed;
    for (std::uint32_t dot = 0; dot < size; ++dot) {
      if (dot + 1 >= needed && !grammar_.is_token(body[dot]) &&
          called_.emplace(state, body[dot]).second) {
        calls_.push_back({state, {production, dot}, caller});
      }
      const std::optional<StateId> target = table_.target(state, body[dot]);
      if (!target) return;
      state = *target;
    }
    if (found_.size() == max_endings_shown || !ended_.emplace(state, production).second ||
        any_of(found_, [&](const OpenEnding& each) { return each.production == production; })) {
      return;
    }
    OpenEnding ending{production};
    for (const SymbolId token : rival_tokens(table_, state, production)) {
      if (!grammar_.is_hidden(token)) ending.tokens.push_back(token);
    }
    if (ending.tokens.empty()) return;
    ending.prefix.assign(body.rbegin(), body.rend());
    for (; caller != no_caller; caller = calls_[caller].caller) {
      const Item item = calls_[caller].item;
      const std::span<const SymbolId> before = grammar_.rhs(item.production).first(item.dot);
      ending.prefix.insert(ending.prefix.end(), before.rbegin(), before.rend());
    }
    std::reverse(ending.prefix.begin(), ending.prefix.end());
    std::erase_if(ending.prefix, [&](SymbolId symbol) { return grammar_.is_hidden(symbol); });
    found_.push_back(std::move(ending));
  }

  const ParseTable& table_;
  const Grammar& grammar_ = table_.grammar();
  const Sets& sets_;
  std::vector<Call> calls_;
  std::set<std::pair<StateId, SymbolId>> called_;
  std::set<std::pair<StateId, ProductionId>> ended_;
  std::vector<OpenEnding> found_;
};

std::string after_prefix(const Grammar& grammar, const OpenEnding& ending) {
  if (ending.prefix.empty()) return "before its first token";
  const std::size_t shown = std::min(ending.prefix.size(), max_prefix_shown);
  return concat("after `", shown < ending.prefix.size() ? "… " : "",
                spell(grammar, std::span(ending.prefix).last(shown)), "`");
}

Finding end_of_stream_finding(const Snapshot& snapshot, SymbolId start,
                              const std::vector<OpenEnding>& endings) {
  const Grammar& grammar = snapshot.grammar();
  const SourceMap map = snapshot.source_map();
  const std::string name = in_quotes(grammar.name(start));
  const OpenEnding& first = endings.front();
  const bool is_never_accepted = grammar.lhs(first.production) == grammar.accept();
  Finding finding{
      .code = Code::EndOfStream,
      .span = map.span_of(start),
      .message =
          concat("the parser cannot tell where ", name, " ends: ", after_prefix(grammar, first),
                 ", the input may be over, or go on with ", tokens_in_words(grammar, first.tokens)),
      .notes = {concat("effect: Menhir's parser always reads one more token there, even at the end "
                       "of its input",
                       is_never_accepted ? concat(", and never accepts ", name) : "")},
      .cause = grammar.name(start),
      .subject = {.symbols = {start}}};
  for (const OpenEnding& ending : endings) {
    if (grammar.lhs(ending.production) == grammar.accept()) continue;
    const Span span = map.span_of(ending.production);
    if (span.empty() || any_of(finding.related, [&](auto& each) { return each.span == span; })) {
      continue;
    }
    finding.related.push_back({span, concat("the input may end here, or go on with ",
                                            tokens_in_words(grammar, ending.tokens))});
  }
  finding.notes.push_back(concat("fix: end ", name, " with a token of its own, such as EOF"));
  if (std::optional<Correction> correction = end_token_correction(snapshot, start)) {
    finding.notes.back() = concat("fix: ", uncapitalised(correction->title));
    finding.corrections.push_back(std::move(*correction));
  }
  return finding;
}

}  // namespace

void add_end_of_stream_findings(const Snapshot& snapshot, ParserKind method,
                                const Cancellation& stop, Findings& findings) {
  static constexpr Query<std::vector<OpenEnding>, std::pair<ParserKind, ProductionId>> query{
      "end-of-stream conflicts", DependsOn::NumbersAndPrecedence};
  const Grammar& grammar = snapshot.grammar();
  const ParseTable& table = parse_table(snapshot, method, stop);
  for (const ProductionId accepting : grammar.productions_of(grammar.accept())) {
    if (!snapshot.usefulness().useful[accepting]) continue;
    const SymbolId start = grammar.rhs(accepting).rbegin()[1];
    const Rule& rule = *snapshot.source_map().rule_of(grammar.productions_of(start).front());
    if (rule.origin != RuleOrigin::Written) continue;
    const std::vector<OpenEnding>& endings = snapshot.get(query, {method, accepting}, stop, [&] {
      return EndingSearch(table, useful_sets(snapshot, stop)).from(accepting, stop);
    });
    if (!endings.empty()) findings.push_back(end_of_stream_finding(snapshot, start, endings));
  }
}

}  // namespace lookahead::menhir
