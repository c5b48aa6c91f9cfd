#include "analysis/rewrite/core/operator_names.hpp"

#include <gtest/gtest.h>

#include <map>

namespace lookahead::test {
namespace {

TEST(OperatorNames, AnyPartOfANameMayTell) {
  const std::map<std::string_view, std::vector<std::string_view>> names{
      {"sum", {"T_PLUS", "TPLUS", "PlusOp", "ADDOP", "BINARY_MINUS_SIGN", "+"}},
      {"product", {"OPERATOR_MULTIPLICATION", "tkDiv", "×"}},
      {"comparison", {"LESS_THAN_OR_EQUAL", "TCLT", "GREATEREQ", "RELOP"}},
      {"equality", {"NOT_EQUAL", "TCEQ", "IS_EQUAL"}},
      {"assignment", {"PLUS_EQUAL", "PLUSEQ", "SHL_ASSIGN", "ASSIGNCOLON"}},
      {"bitand", {"BITWISE_AND"}},
      {"and", {"LOGICAL_AND"}},
      {"shift", {"SHIFT_LEFT", "LESS_LESS"}},
      {"postfix", {"PLUS_PLUS"}},
      {"operation", {"FOO", "TIN", "UNION", "T_"}}};
  for (const auto& [word, list] : names) {
    for (const std::string_view name : list) {
      EXPECT_EQ(rewrite::class_word(rewrite::class_of_spelling(rewrite::spelling_in_name(name))),
                word)
          << name;
    }
  }
}

}  // namespace
}  // namespace lookahead::test
