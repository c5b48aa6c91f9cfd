#pragma once

#include <string>
#include <string_view>

namespace lookahead::rewrite {

/// Loosest first.
enum class OperatorClass {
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
  Unary,
  Power,
  Application,  ///< `e e`.
  Postfix,
};

/// A word for rule names: "sum".
std::string_view class_word(OperatorClass op_class);

/// The class of a sign or word in lower case, such as `<=` or `and`.
OperatorClass class_of_spelling(std::string_view spelling);

/// The spelling that a token's name stands for: "plus" for `T_PLUS`, `TPLUS`, `PlusOp` and
/// `BINARY_PLUS_SIGN`, and "<=" for `LESS_THAN_OR_EQUAL`. If no part tells, all parts joined.
std::string spelling_in_name(std::string_view name);

}  // namespace lookahead::rewrite
