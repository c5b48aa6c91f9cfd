// What BNF and EBNF have in common around their rules.

#pragma once

#include <string>
#include <string_view>

#include "analysis/reader/notation/body.hpp"
#include "analysis/reader/notation/raw_grammar.hpp"

namespace lookahead::notation {

bool starts_declaration(std::string_view text);
/// Reads one line that starts with `%`: %token, %start, %left, %right, %nonassoc or %precedence.
void read_declaration(std::string_view text, Span line, Document& document);

/// The token for the `%prec X` at `at`.
BodyToken precedence_token(std::string_view text, std::size_t at);

/// Makes `NUM -> /[0-9]+/` a token rule.
void classify_pattern_rule(Rule& rule);

/// For a rule whose body only points to another text, which defines it. Its name becomes a token.
void declare_as_defined_elsewhere(const Rule& rule, Document& document);

/// Removes the bar before each rule's first alternative, if the file writes one as a habit.
void drop_opening_bars(RawGrammar& grammar, Document& document);

/// Lua 5.1's `function ::= function funcbody`, whose second word is a keyword in bold.
void note_keyword_rules(Document& document);

/// Manuals often begin with letters and digits. Then the first rule is no start, and each rule that
/// none uses is.
void infer_entry_rules(const std::string& start_setting, Document& document);

/// The literal, if the rule is `PLUS: '+';`, with or without commands.
const Name* sole_literal(const Rule& rule);

/// Marks a rule as one from elsewhere that `place` brought in.
void make_foreign(Rule& rule, Span place);

/// Tells the user how a doubtful notation was read.
void note_guess(Document& document, Span span, std::string message);

}  // namespace lookahead::notation
