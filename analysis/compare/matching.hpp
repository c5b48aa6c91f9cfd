#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/compare/version.hpp"

namespace lookahead::diff {

/// Which parts of two versions stand for each other. For tokens that defines what is compared. For
/// rules it is a guess, which guides the search and the proof, and which neither relies on.
struct Matching {
  /// Both must outlive it.
  Matching(const Version& old_version, const Version& new_version, const Cancellation& stop);

  const Version& operator[](Side side) const { return *versions[side]; }
  const Grammar& grammar(Side side) const { return versions[side]->grammar(); }
  void pair(SymbolId old_symbol, SymbolId new_symbol) {
    partner[Old][old_symbol] = new_symbol;
    partner[New][new_symbol] = old_symbol;
  }
  /// A number that a symbol shares with its partner alone; the same for a production and its twin.
  std::uint32_t joint_id(Side side, SymbolId symbol) const;
  std::uint32_t joint_id(Side side, ProductionId production) const;
  std::size_t change_count() const { return changed[Old].size() + changed[New].size(); }
  /// The tokens as the other side has them, up to the first that it lacks.
  TokenString translate(Side from, const TokenString& tokens) const;
  /// The start symbols of the other side that are compared with this one: its own, or else all.
  std::vector<SymbolId> opposite_starts(Side side, SymbolId start) const;

  BySide<const Version*> versions;
  /// The start symbols that are compared. A rule that is one only because nothing uses it is left
  /// out, unless the other side has it too.
  BySide<std::vector<SymbolId>> starts;
  BySide<IdVector<SymbolId, std::optional<SymbolId>>> partner;
  /// The production of the partner that has the partners of these symbols.
  BySide<IdVector<ProductionId, std::optional<ProductionId>>> twin;
  /// The useful productions that have no twin, apart from those of `$accept`.
  BySide<std::vector<ProductionId>> changed;
};

void match_tokens(Matching& matching, const Cancellation& stop);
void match_rules(Matching& matching, const Cancellation& stop);

/// The tokens that the other side neither uses nor declares.
std::vector<std::string> unmatched_tokens(const Matching& matching, Side side);
/// The matched tokens whose patterns differ, which may be none if another pattern does. Nothing if
/// the scanners are alike, or cannot be compared.
std::optional<std::vector<std::string>> respelled_tokens(const Matching& matching,
                                                         const Cancellation& stop);

}  // namespace lookahead::diff
