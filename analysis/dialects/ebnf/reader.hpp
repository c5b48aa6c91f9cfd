// The passes of the EBNF reader, in the order in which they run. reader.cpp has the overview.

#pragma once

#include <span>
#include <string_view>

#include "analysis/dialects/ebnf/dialect.hpp"
#include "analysis/reader/notation/body.hpp"
#include "analysis/reader/notation/raw_grammar.hpp"

namespace lookahead::ebnf {

using notation::RawGrammar, notation::RawRule, notation::Tokens;

// lexer.cpp

/// Comments and constraint notes go to `document`. A Number is that of the production that follows,
/// and a Directive is a whole line. With `has_specials`, `? b ?` is Prose even after an operand.
Tokens tokenize(std::string_view text, bool has_specials, Document& document,
                const Cancellation& stop);
/// `[http://example.org/#NT-Name]`, with the name of that document if it follows, as W3C writes it.
std::size_t link_end(std::string_view text, std::size_t at);
/// The bracket that a Sign stands for, ISO's `(/ /) (: :)` among them; otherwise its one character,
/// with a minus for any dash. It is 0 for any other token.
char sign_of(std::string_view text, const Token& token);

// rule_boundaries.cpp

/// Titles and declarations go to `document`.
RawGrammar find_rules(std::string_view text, const Tokens& tokens, Document& document,
                      const Cancellation& stop);

// variant.cpp

/// What one file means by the signs on which the styles differ.
struct Variant {
  std::string_view style;
  bool has_spaced_names = false;
  bool has_angle_names = false;
  bool has_hyphenated_names = false;
  bool has_bars = false;              ///< Without any, `/` and `!` may stand for one.
  bool brackets_are_classes = false;  ///< `[eE]` is one of two letters, and not an optional `eE`.
  bool classes_have_escapes = true;   ///< False where `#x5C` shows that a backslash is itself.
};

Variant infer_variant(const RawGrammar& grammar, const Settings& settings, Document& document);
/// Whether the first three tokens are `[word]`, written tight, and the word names no rule.
bool may_be_class(const RawGrammar& grammar, std::span<const Token> tokens);

// body_scanner.cpp

/// What the tokens of one rule's body mean in this file.
notation::BodyTokens scan_body(const RawGrammar& grammar, const Variant& variant,
                               const Tokens& body, const Cancellation& stop);

// token_rules.cpp

/// Makes tokens of the rules named in capitals, where those spell out the characters for the rest.
void find_token_rules(Document& document);

}  // namespace lookahead::ebnf
