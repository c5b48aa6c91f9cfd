#pragma once

#include <compare>
#include <cstddef>
#include <string>

#include "analysis/rewrite/core/draft.hpp"

namespace lookahead::rewrite {

/// The order of operators that most languages share, loosest first.
enum class Binding {
  OpenEnded,  ///< `if c then e`, `return e`: it takes all that follows.
  Sequence,
  Assignment,
  Implication,
  Conditional,
  Or,
  Xor,
  And,
  Not,
  BitOr,
  BitXor,
  BitAnd,
  Equality,
  Comparison,
  Unknown,
  Shift,
  Sum,
  Product,
  Application,  ///< `e e`.
  Unary,
  Power,
  Postfix,
};

Associativity usual_associativity(Binding binding);
/// A word for rule names: "sum".
std::string_view binding_word(Binding binding);

/// How tightly the token binds after an operand, judged by its text or its name.
Binding infix_binding(const Draft& draft, const Name& token);
Binding postfix_binding(const Draft& draft, const Name& token);
/// How tightly an alternative holds the operand at its end.
Binding trailing_binding(const Draft& draft, const Alternative& alternative);
/// The first token in `body[first]` and after; null if there is none.
const Name* first_token(const Draft& draft, const Alternative& alternative, std::size_t first);

/// A place among the file's precedence declarations.
struct Slot {
  std::size_t level = 0;  ///< That declaration, or just before it.
  bool is_declared = false;
  Binding binding{};  ///< Orders the new levels before one declaration.
  auto operator<=>(const Slot&) const = default;
};

/// Where operators of this binding belong: on the level of their like, if there is one.
Slot slot_for(const Draft& draft, Binding binding);

/// `e op e` once for each token that the rule or group `op` is. Any other alternative, or one whose
/// actions do not allow it, stays as it is.
Alternatives spell_out_operator(Draft& draft, const DraftRule& rule,
                                const Alternative& alternative);

/// A lower-case word for the token: "plus" for '+'.
std::string word_for_token(const Draft& draft, const Name& token);

}  // namespace lookahead::rewrite
