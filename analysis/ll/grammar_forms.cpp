#include "analysis/ll/grammar_forms.hpp"

#include <vector>

namespace lookahead {
namespace {

/// Written rules, and the helpers that have one inside.
IdVector<SymbolId, bool> symbols_with_rules(const Grammar& grammar) {
  IdVector<SymbolId, bool> has_rule(grammar.symbol_count());
  std::vector<SymbolId> open;
  const auto mark = [&](SymbolId symbol) {
    if (!has_rule[symbol]) open.push_back(symbol);
    has_rule[symbol] = true;
  };
  for (const SymbolId symbol : grammar.nonterminals()) {
    if (!grammar.is_helper(symbol)) mark(symbol);
  }
  while (!open.empty()) {
    const SymbolId symbol = open.back();
    open.pop_back();
    for (const Item use : grammar.uses_of(symbol)) mark(grammar.lhs(use.production));
  }
  return has_rule;
}

}  // namespace

std::optional<Item> outside_operator_form(const Grammar& grammar) {
  const auto is_operand = [&](SymbolId symbol) {
    return !grammar.is_token(symbol) && grammar.role(symbol) != Role::CharClass;
  };
  for (const ProductionId production : grammar.productions()) {
    const std::span<const SymbolId> rhs = grammar.rhs(production);
    if (rhs.empty()) return Item{production, 0};
    for (std::uint32_t dot = 0; dot + 1 < rhs.size(); ++dot) {
      if (is_operand(rhs[dot]) && is_operand(rhs[dot + 1])) return Item{production, dot};
    }
  }
  return std::nullopt;
}

std::optional<Item> outside_linear_form(const Grammar& grammar, LinearSide side) {
  const IdVector<SymbolId, bool> has_rule = symbols_with_rules(grammar);
  for (const ProductionId production : grammar.productions()) {
    if (grammar.lhs(production) == grammar.accept()) continue;
    const std::span<const SymbolId> rhs = grammar.rhs(production);
    const std::size_t end = side == LinearSide::Left ? 0 : rhs.size() - 1;
    for (std::uint32_t dot = 0; dot < rhs.size(); ++dot) {
      if (has_rule[rhs[dot]] && dot != end) return Item{production, dot};
    }
  }
  return std::nullopt;
}

}  // namespace lookahead
