// One of the two grammars that are compared, as something that reads tokens.
//
// A generated parser is seen as its grammar with *bans*: the shifts and reductions that lose in
// some cell of its table. It accepts just the derivations that break no ban. A language is the
// special case with one state and no bans, so the search and the proof serve both.

#pragma once

#include <array>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "analysis/compare/character_grammar.hpp"
#include "analysis/derive/earley.hpp"
#include "analysis/derive/sentences.hpp"
#include "analysis/snapshot/snapshot.hpp"

namespace lookahead::diff {

enum Side : std::size_t { Old, New };
constexpr std::array both_sides{Old, New};
constexpr Side opposite(Side side) { return side == Old ? New : Old; }
template <class Value>
using BySide = std::array<Value, 2>;

enum class Semantics {
  Language,
  OrderedOperators,  ///< The language, with trees that follow the order of the alternatives.
  Table,             ///< The generated LR parser.
};

/// A node of a parse tree, with the positions of the tokens under it.
struct Phrase {
  ProductionId production{};
  Span tokens;
};

/// What a version makes of one input.
struct Reading {
  bool is_accepted = false;
  bool is_ambiguous = false;
  bool needs_glr = false;       ///< It is accepted, but not by the default choice in each conflict.
  std::size_t failure = 0;      ///< The position of the token that it rejects.
  std::vector<Phrase> phrases;  ///< In the order of their reductions.
};

struct ContestedCell {
  StateId state{};
  SymbolId token{};
  auto operator<=>(const ContestedCell&) const = default;
};

/// The Snapshot must outlive it.
class Version {
 public:
  /// `characters`, if given, takes the place of the Snapshot's Grammar.
  Version(const Snapshot& snapshot, Semantics semantics, std::optional<CharacterGrammar> characters,
          const Cancellation& stop);
  Version(const Version&) = delete;
  Version& operator=(const Version&) = delete;

  const Snapshot& snapshot() const { return snapshot_; }
  const Grammar& grammar() const { return grammar_; }
  const Usefulness& usefulness() const { return usefulness_; }
  /// Without those of `$accept`.
  std::vector<ProductionId> useful_productions() const;
  const Sets& sets() const { return sets_; }
  std::span<const SymbolId> starts() const { return starts_; }
  /// Each is null unless the Semantics has it.
  const ParseTable* table() const { return table_; }
  const OperatorOrder* order() const { return order_ ? &*order_ : nullptr; }
  bool is_over_characters() const { return characters_.has_value(); }

  /// The same in the Snapshot's Grammar. A block of characters has none.
  std::optional<SymbolId> written(SymbolId symbol) const;
  ProductionId written(ProductionId production) const;
  /// What the file calls the token; null for a block of characters, and for `~x`.
  const Entity* entity(SymbolId token) const;
  /// The text of its literal or alias; empty if it has none.
  std::string literal(SymbolId token) const;
  /// Empty unless the token is a block of characters.
  const CharSet& chars(SymbolId token) const;

  StateId start_state(SymbolId start) const;
  /// None if the shift is banned.
  std::optional<StateId> after(StateId state, SymbolId symbol) const {
    return table_ == nullptr ? state : table_->target(state, symbol);
  }
  std::optional<StateId> after(StateId state, std::span<const SymbolId> symbols) const;
  /// What the parser reduces by where it cannot shift. There must be a table.
  std::optional<ProductionId> reduction(StateId state, SymbolId token) const;
  /// The tokens that may follow a reduction, bans apart. There must be a table.
  const TokenSet& lookaheads(StateId state, ProductionId production) const;
  /// Those of them before which it is banned.
  const TokenSet& banned(StateId state, ProductionId production) const;
  /// Gives the state at each dot of the production, from `state` on. False if bans rule it out.
  bool walk(StateId state, ProductionId production, std::vector<StateId>& states) const;
  /// The reductions of a cell, banned or not.
  std::vector<ProductionId> reductions_in(ContestedCell cell) const;
  /// The cells that have a ban, ascending.
  std::span<const ContestedCell> contested_cells() const { return contested_; }

  /// `tokens` has no end marker.
  Reading read(SymbolId start, const TokenString& tokens, Budget& budget) const;
  /// Whether some choices in its conflicts lead to acceptance. Declared precedence holds.
  bool could_accept(SymbolId start, const TokenString& tokens, Budget& budget) const;
  /// The same as `read` by the parsers of `derive/`, which share no code with the bans.
  ParseResult replay(SymbolId start, const TokenString& tokens) const;

 private:
  void find_bans();
  /// If it `notes_conflicts`, `is_ambiguous` says whether it met one.
  Reading run_table(SymbolId start, const TokenString& tokens, bool notes_conflicts,
                    Budget& budget) const;
  ParseResult run_earley(SymbolId start, const TokenString& tokens, bool keeps_helpers) const;

  const Snapshot& snapshot_;
  Cancellation stop_;
  std::optional<CharacterGrammar> characters_;
  const Grammar& grammar_;
  const Usefulness& usefulness_;
  const Sets& sets_;
  std::optional<SymbolId> written_end_;
  std::vector<SymbolId> starts_;
  const ParseTable* table_ = nullptr;
  bool is_glr_ = false;
  std::optional<OperatorOrder> order_;
  std::unordered_map<std::uint64_t, TokenSet> bans_;  ///< By state and production.
  IdVector<StateId, bool> has_bans_;
  std::vector<ContestedCell> contested_;
};

}  // namespace lookahead::diff
