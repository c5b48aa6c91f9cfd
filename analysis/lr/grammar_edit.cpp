// Pairs the symbols and productions of two versions of a grammar. Ids do not last: typing
// `e: e '-' e` moves up each later production, and each token whose first use is later.
//
// Symbols are paired by name. Those that are left over, and those whose names are made up, are
// paired by place, so a token that is being typed stays the same token from key to key. Any pairing
// is correct, since productions are then compared under it. A poor one only makes the edit larger.

#include "analysis/lr/grammar_edit.hpp"

#include <algorithm>

#include "analysis/base/sequence_pool.hpp"

namespace lookahead {
namespace {

/// Without a bound, rewriting a rule of many alternatives would take quadratic time.
constexpr std::size_t max_alternatives_tried = 64;

IdMatch<SymbolId> pair_symbols(const Grammar& earlier, const Grammar& grammar) {
  IdMatch<SymbolId> symbols(earlier.symbol_count(), grammar.symbol_count());
  const auto try_pair = [&](SymbolId old, SymbolId symbol) {
    if (!symbols.is_kept(old) && earlier.is_token(old) == grammar.is_token(symbol)) {
      symbols.pair(old, symbol);
    }
  };
  const auto has_written_name = [](const Grammar& version, SymbolId symbol) {
    return version.role(symbol) < Role::MidRule && version.role(symbol) != Role::Accept;
  };
  symbols.pair(earlier.accept(), grammar.accept());

  enum class NameId : std::uint32_t {};
  SequencePool<NameId, char> names;
  IdVector<NameId, SymbolId> named;
  for (const SymbolId old : earlier.symbols()) {
    if (has_written_name(earlier, old) && names.add(earlier.name(old)).second) named.push_back(old);
  }
  for (const SymbolId symbol : grammar.symbols()) {
    if (!has_written_name(grammar, symbol)) continue;
    if (const auto name = names.find(grammar.name(symbol))) try_pair(named[*name], symbol);
  }

  std::size_t next = 0;
  for (const SymbolId symbol : grammar.symbols()) {
    if (symbols.is_new(symbol) && next < earlier.symbol_count()) {
      try_pair(id_at<SymbolId>(next), symbol);
    }
    if (!symbols.is_new(symbol)) next = index_of(symbols.earlier(symbol)) + 1;
  }
  return symbols;
}

}  // namespace

GrammarEdit find_edit(const Grammar& earlier, const IdVector<ProductionId, bool>& earlier_useful,
                      const Grammar& grammar, const IdVector<ProductionId, bool>& useful) {
  GrammarEdit edit{pair_symbols(earlier, grammar),
                   {earlier.production_count(), grammar.production_count()},
                   IdVector<SymbolId, char>(grammar.symbol_count())};
  const auto is_paired = [&](SymbolId old, SymbolId symbol) {
    return edit.symbols.present(old) == symbol;
  };

  ProductionId next{};
  const auto find_partner = [&](ProductionId production) -> std::optional<ProductionId> {
    if (edit.symbols.is_new(grammar.lhs(production))) return std::nullopt;
    const std::span<const SymbolId> rhs = grammar.rhs(production);
    const auto is_equal = [&](ProductionId old) {
      const std::span<const SymbolId> was = earlier.rhs(old);
      return earlier_useful[old] &&
             std::equal(was.begin(), was.end(), rhs.begin(), rhs.end(), is_paired);
    };
    const SymbolId lhs = edit.symbols.earlier(grammar.lhs(production));
    if (index_of(next) < earlier.production_count() && earlier.lhs(next) == lhs && is_equal(next)) {
      return next;
    }
    const std::span<const ProductionId> all = earlier.productions_of(lhs);
    const auto first = std::lower_bound(all.begin(), all.end(), next);
    const auto last = first + std::min<std::size_t>(all.end() - first, max_alternatives_tried);
    const auto found = std::find_if(first, last, is_equal);
    return found == last ? std::nullopt : std::optional(*found);
  };

  for (const ProductionId production : grammar.productions()) {
    if (!useful[production]) continue;
    if (const std::optional<ProductionId> old = find_partner(production)) {
      edit.productions.pair(*old, production);
      next = id_at<ProductionId>(index_of(*old) + 1);
      continue;
    }
    const std::span<const SymbolId> rhs = grammar.rhs(production);
    if (!rhs.empty()) edit.begins_changed_production[rhs.front()] = 1;
  }
  for (const ProductionId old : earlier.productions()) {
    if (!earlier_useful[old] || edit.productions.is_kept(old)) continue;
    const std::span<const SymbolId> rhs = earlier.rhs(old);
    if (rhs.empty() || !edit.symbols.is_kept(rhs.front())) continue;
    edit.begins_changed_production[edit.symbols.present(rhs.front())] = 1;
  }
  return edit;
}

TokenRenumbering::TokenRenumbering(const Grammar& earlier, const Grammar& grammar,
                                   const GrammarEdit& edit) {
  for (const SymbolId old : earlier.tokens()) {
    const bool is_kept = edit.symbols.is_kept(old);
    const SymbolId token = is_kept ? edit.symbols.present(old) : grammar.accept();
    if (!runs_.empty() && index_of(runs_.back().present) + runs_.back().count == index_of(token)) {
      ++runs_.back().count;
    } else {
      runs_.push_back({old, token, 1});
    }
  }
}

TokenSet TokenRenumbering::operator()(const TokenSet& earlier) const {
  TokenSet tokens;
  // The highest tokens are inserted first, so that the set seldom grows twice.
  for (auto run = runs_.rbegin(); run != runs_.rend(); ++run) {
    tokens.insert_renumbered(earlier, run->earlier, run->count, run->present);
  }
  return tokens;
}

}  // namespace lookahead
