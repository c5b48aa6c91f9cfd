// A grammar that declares no precedence still shows what its author means. Most languages order
// their operators alike, so a token is put in a class by its alias, its pattern in the scanner or
// its name: `'*'`, `TIMES` and `T_MUL` are all products, and bind more tightly than a sum. A few
// signs depend on their company:
// `=` compares where there is no `==`, and `^` is a bit operator where there is an `&`.

#pragma once

#include <compare>
#include <cstddef>
#include <string>

#include "analysis/rewrite/core/editable_grammar.hpp"
#include "analysis/rewrite/core/operator_names.hpp"

namespace lookahead::rewrite {

Associativity usual_associativity(OperatorClass op_class);

/// How tightly the token binds after an operand, judged by its text or its name.
OperatorClass infix_class(const EditableGrammar& grammar, const Name& token);
OperatorClass postfix_class(const EditableGrammar& grammar, const Name& token);
/// How tightly an alternative holds the operand at its end.
OperatorClass trailing_class(const EditableGrammar& grammar, const Alternative& alternative);
/// The token that gives an alternative its level: the first, but the `=` of `a '[' i ']' '=' e`.
const Name* sign_of(const EditableGrammar& grammar, const Alternative& alternative);
/// The first token in `body[first]` and after; null if there is none.
const Name* first_token(const EditableGrammar& grammar, const Alternative& alternative,
                        std::size_t first);

/// A place among the file's precedence declarations.
struct LevelPosition {
  std::size_t level = 0;  ///< That declaration, or just before it.
  bool is_declared = false;
  OperatorClass op_class{};  ///< Orders the new levels before one declaration.
  auto operator<=>(const LevelPosition&) const = default;
};

/// Where operators of this class belong: on the level of others of that class, if there is one.
LevelPosition conventional_level(const EditableGrammar& grammar, OperatorClass op_class);

/// A lower-case word for the token: "plus" for '+'.
std::string word_for_token(const EditableGrammar& grammar, const Name& token);

}  // namespace lookahead::rewrite
