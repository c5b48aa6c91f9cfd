#include "analysis/compare/character_grammar.hpp"

#include <map>
#include <utility>
#include <vector>

#include "analysis/lexical/token_text.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::diff {
namespace {

bool spells_characters(const Snapshot& snapshot) {
  return snapshot.traits().blanks_are_significant ||
         has_char_tokens(snapshot.grammar(), snapshot.source_map().origins());
}

/// A set for each of the token's characters; none if it is known only by a name or a pattern.
std::vector<CharSet> character_sets(const Snapshot& snapshot, SymbolId token) {
  const Origins& origins = snapshot.source_map().origins();
  if (!origins.symbols[token].chars.empty()) return {origins.symbols[token].chars};
  const Name* literal = token == end_of_input ? nullptr : literal_of(origins, token);
  std::vector<CharSet> sets;
  for (std::size_t at = 0; literal != nullptr && at < literal->value.size();) {
    const DecodedChar next = decode_char(literal->value, at);
    const CharSet one(next.code, next.code);
    sets.push_back(literal->ignore_case ? one.in_either_case() : one);
    at += next.size;
  }
  return sets;
}

bool can_spell_characters(const Snapshot& snapshot) {
  if (spells_characters(snapshot)) return true;
  for (const SymbolId token : snapshot.grammar().tokens()) {
    if (snapshot.grammar().role(token) == Role::Token && character_sets(snapshot, token).empty()) {
      return false;
    }
  }
  return true;
}

/// The blocks of both grammars.
struct JointBlocks {
  std::map<CharSet, std::size_t> index_of_set;
  CharPartition partition;

  const std::vector<std::size_t>& of(const CharSet& set) const {
    return partition.blocks_of_set[index_of_set.at(set)];
  }
};

class Respeller {
 public:
  Respeller(const Snapshot& snapshot, const JointBlocks& blocks)
      : snapshot_(snapshot), blocks_(blocks), renumbered_(written_.symbol_count()) {}

  CharacterGrammar run(const Cancellation& stop) {
    add_tokens();
    for (const SymbolId rule : written_.nonterminals()) keep(rule);
    for (const ProductionId production : written_.productions()) {
      productions_.push_back({});
      written_production_.push_back(production);
    }
    for (const SymbolId token : written_.tokens()) spell_out(token);
    for (const ProductionId production : written_.productions()) {
      productions_[production].lhs = renumbered_[written_.lhs(production)];
      for (const SymbolId symbol : written_.rhs(production)) {
        productions_[production].rhs.push_back(renumbered_[symbol]);
      }
    }
    Grammar grammar(std::move(symbols_), std::move(productions_));
    Usefulness usefulness = find_useful(grammar);
    Sets sets = compute_sets(grammar, usefulness, stop);
    return {std::move(grammar), std::move(usefulness),      std::move(sets),
            std::move(chars_),  std::move(written_symbol_), std::move(written_production_)};
  }

 private:
  SymbolId add(Symbol symbol, std::optional<SymbolId> written = {}, CharSet chars = {}) {
    written_symbol_.push_back(written);
    chars_.push_back(std::move(chars));
    return symbols_.add(std::move(symbol));
  }

  void keep(SymbolId symbol) {
    renumbered_[symbol] = add({written_.name(symbol), written_.role(symbol)}, symbol);
  }

  void add_tokens() {
    std::map<CharSet, std::string> names;
    for (const SymbolId token : written_.tokens()) {
      const std::vector<CharSet> sets = character_sets(snapshot_, token);
      if (sets.empty()) keep(token);
      if (sets.size() == 1) names.emplace(sets[0], written_.name(token));
    }
    first_block_ = symbols_.size();
    for (const CharSet& block : blocks_.partition.blocks) {
      add({names.contains(block) ? names[block] : block.to_string()}, {}, block);
    }
  }

  void add_production(SymbolId lhs, std::vector<SymbolId> rhs, SymbolId token) {
    productions_.push_back({lhs, std::move(rhs)});
    written_production_.push_back(written_.uses_of(token).front().production);
  }

  SymbolId symbol_of(const CharSet& set, SymbolId token) {
    const std::vector<std::size_t>& blocks = blocks_.of(set);
    if (blocks.size() == 1) return id_at<SymbolId>(first_block_ + blocks[0]);
    const auto [known, is_new] = class_helpers_.try_emplace(set);
    if (!is_new) return known->second;
    known->second = add({set.to_string(), Role::CharClass});
    for (const std::size_t block : blocks) {
      add_production(known->second, {id_at<SymbolId>(first_block_ + block)}, token);
    }
    return known->second;
  }

  void spell_out(SymbolId token) {
    if (written_.uses_of(token).empty()) return;
    std::vector<SymbolId> parts;
    for (const CharSet& set : character_sets(snapshot_, token)) {
      parts.push_back(symbol_of(set, token));
    }
    if (parts.size() == 1) renumbered_[token] = parts[0];
    if (parts.size() < 2) return;
    renumbered_[token] = add({written_.name(token), Role::Group});
    add_production(renumbered_[token], std::move(parts), token);
  }

  const Snapshot& snapshot_;
  const Grammar& written_ = snapshot_.grammar();
  const JointBlocks& blocks_;
  IdVector<SymbolId, SymbolId> renumbered_;
  std::size_t first_block_ = 0;
  std::map<CharSet, SymbolId> class_helpers_;
  IdVector<SymbolId, Symbol> symbols_;
  IdVector<ProductionId, Production> productions_;
  IdVector<SymbolId, CharSet> chars_;
  IdVector<SymbolId, std::optional<SymbolId>> written_symbol_;
  IdVector<ProductionId, ProductionId> written_production_;
};

}  // namespace

std::array<std::optional<CharacterGrammar>, 2> character_grammars(const Snapshot& first,
                                                                  const Snapshot& second,
                                                                  const Cancellation& stop) {
  if (!spells_characters(first) && !spells_characters(second)) return {};
  if (!can_spell_characters(first) || !can_spell_characters(second)) return {};
  JointBlocks blocks;
  std::vector<CharSet> sets;
  for (const Snapshot* snapshot : {&first, &second}) {
    for (const SymbolId token : snapshot->grammar().tokens()) {
      for (const CharSet& set : character_sets(*snapshot, token)) {
        if (blocks.index_of_set.emplace(set, sets.size()).second) sets.push_back(set);
      }
    }
  }
  blocks.partition = partition_chars(sets);
  return {Respeller(first, blocks).run(stop), Respeller(second, blocks).run(stop)};
}

}  // namespace lookahead::diff
