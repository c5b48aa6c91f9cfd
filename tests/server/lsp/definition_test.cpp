#include <gmock/gmock.h>

#include "tests/server/test_client.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {
namespace {

/// From each ‸, the definitions are all the ⟦ranges⟧.
void check_definition(const std::string& name, std::string_view marked) {
  TestClient client;
  client.open(name, marked);
  Json expected;
  for (const Span span : client.marks().ranges) {
    expected.push_back({{"uri", client.uri}, {"range", client.range_of(span)}});
  }
  ASSERT_FALSE(client.marks().points.empty());
  for (std::size_t point = 0; point < client.marks().points.size(); ++point) {
    EXPECT_EQ(client.request("textDocument/definition", client.at(point)), expected)
        << marked << "\nfrom point " << point;
  }
}

TEST(Definition, OfARuleIsEachOfItsDefinitions) {
  check_definition("g.bnf", "S -> ‸item‸ x\n⟦it‸em⟧ -> a\n⟦item⟧ -> b\n");
  check_definition("g.y", "%start ‸s\n%type <n> ‸s\n%%\n⟦s⟧: 'a' | ‸s 'a';\n");
}

TEST(Definition, OfATokenIsItsDeclaration) {
  check_definition("g.y", "%token ⟦IF⟧ \"if\"\n%left ‸IF\n%%\ns: ‸IF | '(' ‸\"if\";\n");
  check_definition("g.y", "%left ⟦UMINUS⟧\n%%\ns: '-' s %prec ‸UMINUS | 'x';\n");
}

TEST(Definition, OfAReferenceIsItsSymbol) {
  check_definition("g.y", "%%\ne: e '+' ⟦t⟧ { $$ = $1 + $‸3; use(‸@3); } | t;\nt: 'x';\n");
  check_definition("g.y", "%%\n⟦e⟧: 'x' { ‸$$ = 1; };\n");
  check_definition("g.y", "%%\ne: e[⟦left⟧] 'x' { $$ = $le‸ft; } | 'x';\n");
}

TEST(Definition, IsNullWhereThereIsNone) {
  check_definition("g.bnf", "S -> ‸a  # S ‸S\n‸");
  check_definition("g.y", "%%\ne: 'x' { f(‸$7, ‸e); } ‸missing;\n");
  check_definition("g.bnf", "‸");
}

}  // namespace
}  // namespace lookahead::test
