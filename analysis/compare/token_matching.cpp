// Pairs the tokens of two grammars. Each pass gives every token that is still alone a key, and
// pairs those whose key is unique on both sides. The passes go from the surest evidence to the
// weakest: the name, the literal, the text that the scanner takes, its patterns, the name in any
// case.

#include <map>
#include <memory>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/compare/matching.hpp"
#include "analysis/lexical/unlexer.hpp"
#include "analysis/snapshot/lexical_queries.hpp"

namespace lookahead::diff {
namespace {

/// A token that the other side declares and does not use has no need of a partner.
bool is_declared_opposite(const Matching& matching, Side side, SymbolId token) {
  const Entity* entity = matching[side].entity(token);
  if (entity == nullptr || entity->identifier.empty()) return false;
  const NameTable& names = matching[opposite(side)].snapshot().source_map().names();
  const std::optional<EntityId> same = names.find(NameKind::Identifier, entity->identifier);
  return same && names[*same].kind == EntityKind::Token;
}

/// What a version's scanner says about its tokens.
class Spellings {
 public:
  Spellings(const Version& version, const Cancellation& stop)
      : version_(version),
        lexicon_(lexicon_of(version.snapshot(), stop)),
        scanner_(lexicon_, origins_.names, stop),
        unlexer_(version.snapshot().grammar(), origins_, lexicon_, stop) {
    for (const TokenPattern& pattern : lexicon_.patterns) {
      if (pattern.token && pattern.is_written()) patterns_[*pattern.token] += pattern.text + "\n";
    }
  }

  std::string patterns(SymbolId token) const {
    const std::optional<SymbolId> written = version_.written(token);
    return written ? value_at(patterns_, *written) : "";
  }

  /// Those that give no one token, such as comments and Flex's `[-+] return yytext[0];`.
  std::vector<std::string> other_patterns() const {
    std::vector<std::string> texts;
    for (const TokenPattern& pattern : lexicon_.patterns) {
      if (pattern.is_written() && pattern.effect != Effect::Token) texts.push_back(pattern.text);
    }
    return texts;
  }

  /// Empty for a token such as a number, which has many texts.
  std::string fixed_text(SymbolId token) {
    if (patterns(token).empty()) {
      const std::string literal = version_.literal(token);
      const bool is_own_text = literal.empty() && !version_.snapshot().traits().has_generator();
      return is_own_text ? version_.grammar().name(token) : literal;
    }
    const SymbolId written = *version_.written(token);
    const std::string text = unlexer_.text_of({&written, 1}).value_or("");
    const Scan doubled = scanner_.scan(text + text);
    const bool grows = doubled.tokens.size() == 1 && doubled.tokens[0].token == written;
    return grows ? "" : text;
  }

 private:
  const Version& version_;
  const Origins& origins_ = version_.snapshot().source_map().origins();
  const Lexicon& lexicon_;
  Scanner scanner_;
  Unlexer unlexer_;
  std::map<SymbolId, std::string> patterns_;
};

class TokenMatcher {
 public:
  TokenMatcher(Matching& matching, const Cancellation& stop) : matching_(matching), stop_(stop) {}

  void run() {
    matching_.pair(end_of_input, end_of_input);
    for (const Side side : both_sides) {
      for (const SymbolId token : matching_.grammar(side).tokens()) {
        if (!matching_.grammar(side).is_hidden(token)) alone_[side].push_back(token);
      }
    }
    pair_by([&](Side side, SymbolId token) { return identity(side, token); });
    for (const Side side : both_sides) {
      std::erase_if(alone_[side],
                    [&](SymbolId token) { return is_declared_opposite(matching_, side, token); });
    }
    pair_by([&](Side side, SymbolId token) { return matching_[side].literal(token); });
    pair_by([&](Side side, SymbolId token) { return spellings(side).fixed_text(token); });
    pair_by([&](Side side, SymbolId token) { return spellings(side).patterns(token); });
    // Notations differ in how they write names, but within one, `a` and `A` are two tokens.
    if (&matching_[Old].snapshot().dialect() == &matching_[New].snapshot().dialect()) return;
    pair_by(
        [&](Side side, SymbolId token) { return plain_word(spellings(side).fixed_text(token)); });
    pair_by(
        [&](Side side, SymbolId token) { return plain_word(matching_.grammar(side).name(token)); });
  }

 private:
  std::string identity(Side side, SymbolId token) {
    const Version& version = matching_[side];
    const Role role = version.grammar().role(token);
    if (role == Role::WrittenEnd || role == Role::Error) return concat("role ", index_of(role));
    if (const CharSet& chars = version.chars(token);
        !chars.empty() && version.is_over_characters()) {
      return "characters " + chars.to_string();
    }
    const Entity* entity = version.entity(token);
    if (entity != nullptr && !entity->identifier.empty()) return "name " + entity->identifier;
    // Each `~x` is a token of its own, so those that are written alike are told apart by their
    // order.
    if (entity == nullptr || !entity->text) {
      const std::string& name = version.grammar().name(token);
      return concat("other ", seen_[side][name]++, " ", name);
    }
    return concat(index_of(entity->text->kind), " ", entity->text->key());
  }

  /// `<string-literal>`, `STRING_LITERAL` and `StringLiteral` are one word.
  static std::string plain_word(std::string_view name) {
    std::string word = ascii_lower(name);
    std::erase_if(word, [](char c) {
      return std::string_view("_-<>'\" ").find(c) != std::string_view::npos;
    });
    return all_of(word, is_word_char) ? word : "";
  }

  Spellings& spellings(Side side) {
    if (!spellings_[side]) spellings_[side] = std::make_unique<Spellings>(matching_[side], stop_);
    return *spellings_[side];
  }

  void pair_by(const auto& key_of) {
    for (const Side side : both_sides) {
      std::erase_if(alone_[side],
                    [&](SymbolId token) { return matching_.partner[side][token].has_value(); });
    }
    if (alone_[Old].empty() || alone_[New].empty()) return;
    std::map<std::string, BySide<std::vector<SymbolId>>> by_key;
    for (const Side side : both_sides) {
      for (const SymbolId token : alone_[side]) by_key[key_of(side, token)][side].push_back(token);
    }
    for (const auto& [key, tokens] : by_key) {
      if (key.empty() || tokens[Old].size() != 1 || tokens[New].size() != 1) continue;
      matching_.pair(tokens[Old][0], tokens[New][0]);
    }
  }

  Matching& matching_;
  const Cancellation& stop_;
  BySide<std::vector<SymbolId>> alone_;
  BySide<std::map<std::string, std::size_t>> seen_;
  BySide<std::unique_ptr<Spellings>> spellings_;
};

}  // namespace

void match_tokens(Matching& matching, const Cancellation& stop) {
  TokenMatcher(matching, stop).run();
}

std::vector<std::string> unmatched_tokens(const Matching& matching, Side side) {
  const Grammar& grammar = matching.grammar(side);
  const auto is_useful = [&](Item use) -> bool {
    return matching[side].usefulness().useful[use.production];
  };
  std::vector<std::string> names;
  for (const SymbolId token : grammar.tokens()) {
    if (matching.partner[side][token] || grammar.role(token) != Role::Token) continue;
    if (any_of(grammar.uses_of(token), is_useful) && !is_declared_opposite(matching, side, token)) {
      names.push_back(grammar.name(token));
    }
  }
  return names;
}

std::optional<std::vector<std::string>> respelled_tokens(const Matching& matching,
                                                         const Cancellation& stop) {
  const Snapshot& old_snapshot = matching[Old].snapshot();
  const Snapshot& new_snapshot = matching[New].snapshot();
  // Two notations write one pattern in two ways.
  if (&old_snapshot.dialect() != &new_snapshot.dialect()) return {};
  if (!has_token_patterns(old_snapshot) || !has_token_patterns(new_snapshot)) return {};
  const Spellings before(matching[Old], stop);
  const Spellings after(matching[New], stop);
  std::vector<std::string> names;
  for (const SymbolId token : matching.grammar(New).tokens()) {
    const std::optional<SymbolId> old_token = matching.partner[New][token];
    if (old_token && before.patterns(*old_token) != after.patterns(token)) {
      names.push_back(matching.grammar(New).name(token));
    }
  }
  if (names.empty() && before.other_patterns() == after.other_patterns()) return std::nullopt;
  return names;
}

}  // namespace lookahead::diff
