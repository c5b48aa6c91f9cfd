#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/reader/builders.hpp"

namespace lookahead::notation {

enum class BodyKind : std::uint8_t {
  Element,  ///< A finished node.
  Bar,
  Open,    ///< `min` and `max` say how often the contents occur.
  Close,   ///< With the bounds of the bracket that it closes.
  Suffix,  ///< A Repeat without its child: `*`.
  Prefix,  ///< Likewise: `3 *`.
  Minus,
  Not,
  Lookahead,  ///< `name.text` is its sign: `&` or `!`.
  Dot,        ///< Between a separator and the loop that it separates: `",".x+`.
  Comma,
  Label,     ///< `label` is the name in `x=`.
  Ellipsis,  ///< `fold_ranges` replaces those that it understands; any other is a mistake.
  Invalid,   ///< `name.text` says what is wrong.
  End,
};

/// A token of a rule's body with the meaning that the dialect gives it.
struct BodyToken {
  BodyKind kind = BodyKind::End;
  Node node;
};
using BodyTokens = std::vector<BodyToken>;

inline Span span_of(const BodyToken& token) { return token.node.span; }

inline BodyToken sign_token(BodyKind kind, Span span) { return {kind, {.span = span}}; }
/// A Symbol, or Empty for a literal with no characters.
BodyToken symbol_token(Name name);
/// A node that is written as one word: a class, ε or an annotation.
BodyToken leaf_token(NodeKind kind, std::string_view text, Span span, CharSet chars = {});
/// `[a-z]` or `[^#x20]`.
BodyToken class_token(std::string_view text, Span span, bool has_escapes = true);
/// A token described in words, between two delimiters of `delimiter_size` bytes.
BodyToken prose_token(std::string_view text, Span span, std::size_t delimiter_size);
BodyToken invalid_token(Span span, std::string message);
/// The token for one of `( ) [ ] { } ? * +`.
BodyToken operator_token(char sign, Span span);
BodyToken repeat_token(BodyKind kind, Span span, std::uint32_t min, std::uint32_t max);
/// An Invalid token for the character at `span`, which has no meaning there.
BodyToken stray_token(std::string_view text, Span span);
/// An Invalid token for the name of a rule that lacks its `arrow`.
BodyToken missing_arrow_token(std::string_view text, Span name, std::string_view arrow,
                              bool may_continue_last_rule);

/// Whether it is one character, in quotes or by its code.
bool is_written_char(const BodyToken& token);
/// Whether a suffix could follow the last token.
bool ends_with_operand(const BodyTokens& body);

/// Makes a character class of `"a".."z"`, and of the dots in `a | b | ... | z`.
void fold_ranges(BodyTokens& body);

/// Sets the rule's body and extends its span over the body and the terminator. An alternative that
/// cannot be read is `broken` and lists its symbols; only the first gets a problem.
void read_body(std::string_view text, Span arrow, BodyTokens body, Rule& rule,
               std::vector<Problem>& problems, const Cancellation& stop);

/// Breaks the last alternative, with this syntax error unless the rule has one already.
void mark_unfinished(Rule& rule, Problem error, std::vector<Problem>& problems);
/// Does that if the rule does not end with a terminator.
void require_terminator(std::string_view text, std::string_view terminator, Rule& rule,
                        std::vector<Problem>& problems);

}  // namespace lookahead::notation
