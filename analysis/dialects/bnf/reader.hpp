// The passes of the BNF reader, in the order in which they run. reader.cpp has the overview.

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/model/document.hpp"
#include "analysis/model/settings.hpp"
#include "analysis/reader/notation/raw_grammar.hpp"

namespace lookahead::bnf {

using notation::RawGrammar, notation::RawRule, notation::RuleNames, notation::Tokens;

// comments.cpp

/// The text with a plain blank for each byte of a comment or of an unusual blank. The comments go
/// to `document`.
std::string without_comments(std::string_view text, Document& document, const Cancellation& stop);

/// Whether the `!! words` of the SQL standard start here. They run to the end of the line: a
/// comment after symbols, and else the description of a token.
bool starts_remark(std::string_view text, std::size_t at);

// rule_start.cpp

/// How a rule begins: `3. E ->`.
struct RuleStart {
  Offset begin = 0;  ///< At its number, if it has one.
  Span name;
  Span arrow;  ///< It may be on the next line.
  bool has_strong_arrow = false;
};

std::optional<RuleStart> rule_start_at(std::string_view text, std::size_t at);
/// `E'`, `if-stmt` or `<a name>`.
std::size_t rule_name_end(std::string_view text, std::size_t at);

// rule_boundaries.cpp

/// Finds the rules of `text`, which is `source` without comments, and blanks out the numbers inside
/// them. The bodies have no tokens yet. Titles and declarations go to `document`.
RawGrammar find_rules(std::string_view source, std::string& text, Document& document,
                      const Cancellation& stop);

// lexer.cpp

/// A `;` or `.` that ends a body becomes a Terminator, though it may turn out to be a symbol.
void tokenize_bodies(RawGrammar& grammar, const Cancellation& stop);
/// Whether the token at `at` is all of its alternative.
bool stands_alone(const Tokens& tokens, std::size_t at);

// inference.cpp

/// Leaves a Terminator only where it does end its rule; the others become Signs.
void infer_terminators(RawGrammar& grammar, Document& document);
/// Notes a comment that may be symbols, and an arrow inside a rule.
void note_doubtful_text(const RawGrammar& grammar, std::string_view source, Document& document);
/// What bare brackets and `* + ?` are, as a `Document::notation`; empty if they are tokens.
std::string_view infer_operators(const RawGrammar& grammar, const Settings& settings,
                                 Document& document);
/// Whether the sign at `at` is one of `* + ?` in a place where EBNF would not write it: at the
/// start of an alternative, or set apart between two operands.
bool is_arithmetic(const RawGrammar& grammar, const Tokens& tokens, std::size_t at);

// listed_alternatives.cpp

/// Language manuals write `name:` and then one alternative a line, or `one of` and then one a word,
/// with no bars. Adds empty Bars.
void split_listed_alternatives(RawGrammar& grammar, Document& document);
/// They mark an option by a subscript `opt`, which a paste leaves as part of the name or as a word.
/// Makes a Label of each.
void find_opt_suffixes(RawGrammar& grammar, Document& document);

// letters.cpp

/// One capital, with any digits, subscripts and primes.
bool is_letter_name(std::string_view name);
/// The symbols that make up a word. Rule names and known words stay whole.
std::vector<std::string_view> letters_of(std::string_view word, const RuleNames& rule_names);
/// Splits names into letters if the grammar is written together or the settings say so, and tells
/// whether it is. Tokens that the document declares stay whole.
bool split_letters(RawGrammar& grammar, const Settings& settings, Document& document,
                   const Cancellation& stop);

}  // namespace lookahead::bnf
