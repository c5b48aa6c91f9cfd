#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/grammar/origins.hpp"
#include "analysis/lexical/nfa.hpp"

namespace lookahead {

enum class PatternSource : std::uint8_t {
  Literal,   ///< A literal, alias or character class of the rules, which matches itself.
  Name,      ///< The name of a token that has no other text.
  Rule,      ///< A token rule; `index` is into the plain Document's rules.
  Inline,    ///< A /pattern/ in a syntax rule.
  Comment,   ///< `lookahead: token`; `index` counts those comments.
  Flex,      ///< `index` is its line, from 0.
  Spelling,  ///< Another way to type a token: its name, or its literal in quotes.
  Blank,     ///< White space that nothing else matches.
};

enum class Effect : std::uint8_t {
  Token,
  OwnChar,  ///< The literal token that is the first character: `return yytext[0]`.
  Skip,
  More,  ///< The text becomes the start of the next token.
  End,   ///< The input ends here.
  Fail,
};

struct ModeChange {
  enum class Kind : std::uint8_t { Set, Push, Pop };
  Kind kind = Kind::Set;
  std::string mode;
};

/// One rule of a scanner.
struct TokenPattern {
  std::string name;  ///< Of the token, or the pattern itself if it gives none.
  std::string text;  ///< The pattern as people read it.
  PatternSource source = PatternSource::Literal;
  std::uint32_t index = 0;
  Effect effect = Effect::Token;
  std::optional<EntityId> entity;
  std::optional<SymbolId> token;       ///< None if no rule uses it.
  std::vector<SymbolId> other_tokens;  ///< What its action may return instead.
  std::vector<std::string> modes{""};  ///< ANTLR's modes or Flex's start conditions.
  std::vector<ModeChange> changes;
  bool at_line_start = false;
  bool is_of_bytes = false;    ///< It spells out UTF-8.
  bool is_whole_word = false;  ///< It does not match the start of a longer word.
  bool may_decline = false;    ///< Code that we cannot run may refuse a match.
  bool is_bounded = false;     ///< It is recursive, and matches more than its automaton does.

  NfaStateId start{};  ///< Of the pattern with its trailing context.
  /// The starts of the pattern alone and of its trailing context alone, if it has one.
  std::optional<std::pair<NfaStateId, NfaStateId>> context;

  /// Whether somebody wrote it as a pattern.
  bool is_written() const { return source >= PatternSource::Rule && source <= PatternSource::Flex; }
};

/// Something in a pattern or its action that was not understood, or only in part.
struct LexiconNote {
  PatternSource source = PatternSource::Rule;
  std::uint32_t index = 0;
  std::string message;
  bool is_mistake = false;  ///< The pattern is wrong, and not merely beyond us.
};

/// Flex's <<EOF>> rules, by start condition.
using EndRules = std::map<std::string, TokenPattern>;

/// All that is known of how text becomes tokens. It holds no spans.
struct Lexicon {
  Nfa nfa;
  IdVector<PatternId, TokenPattern> patterns;
  EndRules at_end;
  std::vector<LexiconNote> notes;
  std::string flex_path;
  std::string flex_text;     ///< A scanner runs its actions.
  std::string token_prefix;  ///< What that code may put before the name of a token.
  /// The scanner's code gives one of these before it reads anything, to choose what is parsed.
  std::vector<SymbolId> start_tokens;
  bool has_written_patterns = false;
  /// The rules spell out characters, so the parser chooses among all tokens that match.
  bool is_over_characters = false;
  bool skips_blanks = true;
  bool has_whole_scanner = false;  ///< A Flex file or an ANTLR lexer says how all text is read.
  CharSet class_chars;             ///< All characters of the classes in syntax rules.

  /// The NFA states that a scanner starts from, in the order of their patterns.
  std::vector<NfaStateId> starts(std::string_view mode, bool at_line_start) const;
};

struct TokenComment {
  std::string_view text;       ///< What follows `lookahead: token`.
  std::size_t rules_before{};  ///< Its place among the plain Document's rules.
};

struct LexiconSources {
  const Grammar& grammar;
  const Origins& origins;
  const Document& document;  ///< The plain one.
  std::vector<TokenComment> comments;
  std::string_view flex_path;
  std::string_view flex_text;
  bool blanks_always_count = false;  ///< As in ABNF.
};

/// Throws `LimitExceeded`.
Lexicon build_lexicon(const LexiconSources& sources, const Cancellation& stop = {});

/// For input that is typed as token names and literals, whatever patterns there are.
Lexicon build_lexicon_of_names(const LexiconSources& sources);

}  // namespace lookahead
