#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/base/flat_lists.hpp"
#include "analysis/base/id.hpp"

namespace lookahead {

/// Tokens come first, then `$accept`, then the other nonterminals.
enum class SymbolId : std::uint32_t {};
/// The productions of `$accept` come first, one for each start symbol.
enum class ProductionId : std::uint32_t {};

constexpr SymbolId end_of_input{};

enum class Role : std::uint8_t {
  End,  ///< `end_of_input`.
  Token,
  WrittenEnd,   ///< A token that the grammar writes for the end: ANTLR's EOF, a textbook's `$`.
  Error,        ///< Yacc's `error`.
  Undefined,    ///< A name that is defined nowhere; a token, so that the analysis can go on.
  StartMarker,  ///< Hidden. Where there are several start symbols, one of these leads to each.
  /// Hidden. An alternative with a syntax error begins and ends with a token of its own. No other
  /// alternative has that token, so the broken one conflicts with none.
  Gap,
  Accept,  ///< `$accept -> start $end`.
  Rule,
  MidRule,    ///< `$@1 -> ε`, for an action in the middle of an alternative.
  Group,      ///< A helper with one production for each alternative of a bracketed group.
  Option,     ///< A helper `H -> body | ε`, in that order.
  Loop,       ///< A helper `H -> body H | ε`, in that order. `x+` is `x H`.
  CharClass,  ///< A helper with one production for each token that the class covers.
};

struct Symbol {
  std::string name;  ///< As people see it. A helper's name is its construct, and not unique.
  Role role = Role::Token;
  bool operator==(const Symbol&) const = default;
};

struct Production {
  SymbolId lhs{};
  std::vector<SymbolId> rhs;
  bool operator==(const Production&) const = default;
};

/// A production with a position in it.
struct Item {
  ProductionId production{};
  std::uint32_t dot = 0;
  auto operator<=>(const Item&) const = default;
};

/// Plain numbered productions: no spans, no dialect, no precedence. It has only the tokens that
/// productions use, in order of first use, so no declaration changes it.
class Grammar {
 public:
  Grammar(IdVector<SymbolId, Symbol> symbols, IdVector<ProductionId, Production> productions);

  std::size_t symbol_count() const { return symbols_.size(); }
  std::size_t token_count() const { return token_count_; }
  std::size_t production_count() const { return productions_.size(); }
  IdRange<SymbolId> symbols() const { return symbols_.ids(); }
  IdRange<SymbolId> tokens() const { return {0, token_count_}; }
  /// `$accept` and helpers included.
  IdRange<SymbolId> nonterminals() const { return {token_count_, symbols_.size()}; }
  IdRange<ProductionId> productions() const { return productions_.ids(); }

  const std::string& name(SymbolId symbol) const { return symbols_[symbol].name; }
  Role role(SymbolId symbol) const { return symbols_[symbol].role; }
  bool is_token(SymbolId symbol) const { return index_of(symbol) < token_count_; }
  /// Made for an EBNF construct. People see the construct in place, never a rule.
  bool is_helper(SymbolId symbol) const { return role(symbol) >= Role::Group; }
  /// A token that is never shown.
  bool is_hidden(SymbolId symbol) const {
    return role(symbol) == Role::StartMarker || role(symbol) == Role::Gap;
  }

  SymbolId accept() const { return id_at<SymbolId>(token_count_); }
  /// Empty only for a file with no rules.
  std::span<const SymbolId> starts() const { return starts_; }

  SymbolId lhs(ProductionId production) const { return productions_[production].lhs; }
  std::span<const SymbolId> rhs(ProductionId production) const {
    return productions_[production].rhs;
  }
  std::span<const SymbolId> after_dot(Item item) const {
    return rhs(item.production).subspan(item.dot);
  }
  std::span<const ProductionId> productions_of(SymbolId symbol) const { return by_lhs_[symbol]; }
  /// Every place where the symbol stands in a right-hand side; the dot is before it.
  std::span<const Item> uses_of(SymbolId symbol) const { return uses_[symbol]; }

  /// By the name shown; angle brackets may be left out. Never a helper.
  std::optional<SymbolId> find(std::string_view name) const;

  /// Whether they differ at most in the names of symbols.
  bool has_same_numbers(const Grammar& other) const;
  bool operator==(const Grammar& other) const {
    return symbols_ == other.symbols_ && productions_ == other.productions_;
  }

 private:
  IdVector<SymbolId, Symbol> symbols_;
  IdVector<ProductionId, Production> productions_;
  std::size_t token_count_ = 0;
  std::vector<SymbolId> starts_;
  FlatLists<SymbolId, ProductionId> by_lhs_;
  FlatLists<SymbolId, Item> uses_;
};

}  // namespace lookahead
