#include <algorithm>
#include <array>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/ll/clash_text.hpp"
#include "analysis/lr/operator_relations.hpp"
#include "analysis/run/parse_input.hpp"
#include "analysis/snapshot/ll_queries.hpp"

namespace lookahead {
namespace {

constexpr auto parse_method_names =
    std::to_array<std::string_view>({"general", "ll1", "backtracking", "lr", "operator"});

void refuse_endless_descent(const Snapshot& snapshot, const std::vector<SymbolId>& reached,
                            const Cancellation& stop) {
  const Grammar& grammar = snapshot.grammar();
  for (const LeftRecursion& recursion : left_recursions(snapshot, stop)) {
    if (!std::binary_search(reached.begin(), reached.end(), recursion.rules[0])) continue;
    std::vector<std::string> steps;
    for (const LeftCall& call : recursion.cycle)
      steps.push_back(spell_alternative(grammar, call.alternative));
    throw MethodRefused(concat(in_quotes(grammar.name(recursion.rules[0])), " is left recursive (",
                               list_in_words(steps), "), so a top-down parser would call it for ",
                               "ever; `lookahead rewrite remove-left-recursion` repairs that"));
  }
  for (const SymbolId symbol : reached) {
    if (grammar.role(symbol) != Role::Loop) continue;
    if (!snapshot.sets(stop).all_nullable(grammar.rhs(grammar.productions_of(symbol)[0]))) continue;
    throw MethodRefused(concat("the body of ", grammar.name(symbol),
                               " can be empty, so a top-down parser would repeat it for ever"));
  }
}

void refuse_ll_clash(const Snapshot& snapshot, const std::vector<SymbolId>& reached,
                     const Cancellation& stop) {
  for (const Clash& clash : ll_clashes(snapshot, stop)) {
    if (!std::binary_search(reached.begin(), reached.end(), clash.rule)) continue;
    throw MethodRefused(concat("the grammar is not LL(1): ",
                               describe_clash(snapshot.grammar(), snapshot.sets(stop), clash)));
  }
}

void refuse_operator_conflict(const Snapshot& snapshot) {
  const Grammar& grammar = snapshot.grammar();
  if (const auto reason = why_no_operator_grammar(grammar, snapshot.usefulness())) {
    throw MethodRefused(concat("it is not an operator grammar: ", *reason));
  }
  const OperatorRelations relations(grammar, snapshot.usefulness(), snapshot.precedence());
  for (const SymbolId left : grammar.tokens()) {
    const TokenSet conflicts = relations.conflicts_of(left);
    if (conflicts.empty()) continue;
    const SymbolId right = *conflicts.begin();
    throw MethodRefused(concat("the precedence relations conflict (", grammar.name(left), " ",
                               relations.between(left, right).text(), " ", grammar.name(right),
                               "); declare the operators with %left or %right"));
  }
}

}  // namespace

std::string_view method_name(ParseMethod method) { return parse_method_names[index_of(method)]; }

std::optional<ParseMethod> method_named(std::string_view name) {
  const auto* found = std::find(parse_method_names.begin(), parse_method_names.end(), name);
  if (found == parse_method_names.end()) return std::nullopt;
  return static_cast<ParseMethod>(found - parse_method_names.begin());
}

std::shared_ptr<const Snapshot> restarted_at(const Snapshot& snapshot, SymbolId rule) {
  if (contains(snapshot.grammar().starts(), rule)) return nullptr;
  SnapshotInput input = snapshot.input();
  input.flags.dialect = snapshot.dialect().name;
  input.flags.start = snapshot.grammar().name(rule);
  return Snapshot::make(std::move(input));
}

std::vector<SymbolId> input_starts(const Snapshot& snapshot) {
  const Grammar& grammar = snapshot.grammar();
  std::vector<SymbolId> starts(grammar.starts().begin(), grammar.starts().end());
  const std::optional<SymbolId> end = written_end(grammar);
  if (!end) return starts;
  // Beside a rule that ends in EOF, other unused rules are leftovers.
  const auto lacks_end = [&](SymbolId start) {
    return none_of(grammar.uses_of(*end),
                   [&](Item use) { return grammar.lhs(use.production) == start; });
  };
  if (!all_of(starts, lacks_end)) std::erase_if(starts, lacks_end);
  return starts;
}

void require_method(const Snapshot& snapshot, ParseMethod method, SymbolId start,
                    const Cancellation& stop) {
  if (method == ParseMethod::Operator) refuse_operator_conflict(snapshot);
  if (method != ParseMethod::Ll1 && method != ParseMethod::Backtracking) return;
  const std::vector<SymbolId> reached = symbols_reached_from(snapshot.grammar(), start);
  refuse_endless_descent(snapshot, reached, stop);
  if (method == ParseMethod::Ll1) refuse_ll_clash(snapshot, reached, stop);
}

}  // namespace lookahead
