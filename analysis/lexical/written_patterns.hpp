#pragma once

#include <vector>

#include "analysis/lexical/lexicon.hpp"
#include "analysis/lexical/regex.hpp"

namespace lookahead {

/// A pattern before it has an automaton.
struct ParsedPattern {
  TokenPattern pattern;
  const Node* rule_body = nullptr;  ///< If null, `regex` is the pattern.
  Regex regex;
};

struct WrittenPatterns {
  std::vector<ParsedPattern> patterns;  ///< In the order of their definition.
  EndRules at_end;
  std::vector<LexiconNote> notes;
  /// A Flex file or an ANTLR lexer says how all text is read.
  bool is_whole_scanner = false;
  /// The scanner's keywords are in a table that we cannot see, and most likely match in any case.
  bool looks_up_keywords = false;
  std::multimap<EntityId, std::string> keywords;  ///< The words of such a table that we can see.
  bool returns_before_reading = false;            ///< In the code before a Flex file's rules.
};

/// From token rules, /patterns/ in rules, `lookahead: token` comments and the Flex file.
WrittenPatterns find_written_patterns(const LexiconSources& sources);

/// What the scanner's code may put before the name of a token.
std::string token_prefix_of(const Document& document);

/// Whether the rules of a Flex file mostly return tokens of this grammar.
bool is_scanner_for(std::string_view flex_text, const Document& document, const NameTable& names);

}  // namespace lookahead
