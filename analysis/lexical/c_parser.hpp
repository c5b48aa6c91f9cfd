// Parses as much of C and C++ as decides what a Flex action does. Types are passed over, and
// whatever else is not understood becomes an `Unknown` node.

#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/lexical/c_tokens.hpp"

namespace lookahead {

enum class CKind : std::uint8_t {
  Unknown,  ///< Its children are evaluated, and its value is not known.
  Number,
  Text,
  Name,  ///< With its members, as `yyextra->depth`, but without its namespaces. `number` is 1 if it
         ///< had any.
  Index,  ///< `a[i]`, and `*a` as `a[0]`.
  Unary,  ///< `text` is the operator, as in the next three.
  Binary,
  Assign,  ///< `text` is the `+` of `+=` and of a leading `++`.
  Postfix,
  Call,     ///< `text` is the function.
  Method,   ///< `text` is the method, and the first child is the object.
  Declare,  ///< `text` is the variable, and the child is its value. `number` is 1 if it is static.
  Block,
  If,    ///< Also `?:`. Each condition with its branch, and last the `else`.
  Loop,  ///< The condition, the body and the step. `number` is 1 if the body comes first.
  Switch,
  Case,  ///< With no child for `default`.
  Label,
  Goto,
  Break,
  Continue,
  Return,
};

struct CNode {
  CKind kind = CKind::Unknown;
  std::string text;
  std::vector<CNode> children;
  std::int64_t number = 0;
};

/// The code is nested too deeply, or a part that is not understood may matter.
struct UnreadableCode : std::exception {};

/// A Block. Throws `UnreadableCode`.
CNode parse_c_statements(CCode code);

struct CFunction {
  std::string_view name;
  CTokens parameters;
  CCode body;
};

/// The parts of the code outside functions.
struct CDefinitions {
  std::vector<CFunction> functions;
  std::vector<CCode> declarations;  ///< Each without its `;`.
};

CDefinitions find_c_definitions(CCode code);

/// The characters of a literal in either kind of quotes.
std::string c_literal_value(std::string_view literal);

}  // namespace lookahead
