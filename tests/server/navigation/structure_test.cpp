#include "tests/server/navigation/navigation_fixture.hpp"

namespace lookahead::test {
namespace {

/// Each as "name detail: its text", and its children after it.
Strings outline_in(const std::string& name, std::string_view text) {
  TestClient client({.capabilities = R"({"textDocument": {"documentSymbol":
                                          {"hierarchicalDocumentSymbolSupport": true}}})"});
  client.open(name, text);
  Strings lines;
  for (const Json& symbol : client.request("textDocument/documentSymbol", client.whole())) {
    EXPECT_EQ(client.text_in(symbol["selectionRange"]), symbol["name"]);
    lines.push_back(concat(symbol.value("name", ""), symbol.contains("detail") ? " " : "",
                           symbol.value("detail", ""), ": ", client.text_in(symbol["range"])));
    for (const Json& child : symbol.value("children", Json())) lines.push_back(child["name"]);
  }
  return lines;
}

TEST(DocumentSymbols, AreTheRulesAndTheDeclaredTokens) {
  EXPECT_EQ(outline_in("g.y", "%token <n> N \"n\"\n%left N UP '+'\n%type <e> s\n%%\ns: N;\nt: ]\n"),
            (Strings{"N \"n\" <n>: N", "UP: UP", "s <e>: s: N;", "t: t: ]"}));
  EXPECT_EQ(outline_in("g.lemon", "s ::= A.\ns ::= B.\nt ::= C.\n"),
            (Strings{"s: s ::= A.\ns ::= B.", "t: t ::= C."}));
  EXPECT_EQ(outline_in("g.mly", "%%\ntwo(X, Y): X Y { () }\n"),
            Strings{"two (X, Y): two(X, Y): X Y { () }"});
  EXPECT_EQ(outline_in("g.g4", "grammar g;\ns: A # One | s A # More;\nA: 'a';\n"),
            (Strings{"s: s: A # One | s A # More;", "One", "More", "A 'a': A: 'a';"}));
}

TEST(DocumentSymbols, AreAFlatListForAnOlderClient) {
  TestClient client;
  client.open("g.bnf", "⟦S -> a⟧\n");
  const Json location{{"uri", client.uri}, {"range", client.over()["range"]}};
  EXPECT_EQ(client.request("textDocument/documentSymbol", client.whole()),
            Json::array({{{"name", "S"}, {"kind", 12}, {"location", location}}}));
}

TEST(WorkspaceSymbols, BestMatchesFirstFromBuffersAndTheDisk) {
  const TempFolder folder;
  folder.write("a.bnf", "stale_expr -> a\n");
  folder.write("b.y", "%token EXPR_END\n%%\nsubexpr: ;\nexpr: ;\nother: ;\n");
  TestClient client({.folder = folder.path()});
  client.open("a.bnf", "e_x_p_r -> a\n");
  const auto search = [&] {
    Strings found;
    for (const Json& each : client.request("workspace/symbol", {{"query", "Expr"}})) {
      found.push_back(concat(each.value("name", ""), " ",
                             file_and_line(each["location"]["uri"], each["location"]["range"])));
    }
    return found;
  };
  EXPECT_EQ(search(),
            (Strings{"expr b.y:4", "EXPR_END b.y:1", "subexpr b.y:3", "e_x_p_r a.bnf:1"}));
  folder.write("b.y", "%%\nexprs: ;\n");
  EXPECT_EQ(search(), (Strings{"exprs b.y:2", "e_x_p_r a.bnf:1"}));
}

/// With lines from 1.
Strings folds_in(const std::string& name, std::string_view text, std::string capabilities = "{}") {
  TestClient client({.capabilities = std::move(capabilities)});
  client.open(name, text);
  Strings folds;
  for (const Json& fold : client.request("textDocument/foldingRange", client.whole())) {
    folds.push_back(concat(fold.value("startLine", 0) + 1, "-", fold.value("endLine", 0) + 1,
                           fold.value("kind", "")));
  }
  return folds;
}

TEST(Folding, CodeDeclarationsCommentsAndRules) {
  const std::string text =
      "%{\nint a;\n%}\n%token A\n%token B\n%%\n// one\n// two\ns: A\n | B {\n  f();\n }\n ;\nt: "
      "A;\n"
      "%%\nint f() {\n}\n";
  EXPECT_EQ(folds_in("g.y", text), (Strings{"1-2", "4-5", "7-8comment", "9-13", "10-11", "15-17"}));
  EXPECT_EQ(folds_in("g.y", text, R"({"textDocument": {"foldingRange": {"rangeLimit": 5}}})"),
            (Strings{"1-2", "4-5", "7-8comment", "9-13", "15-17"}));
  EXPECT_EQ(folds_in("g.lemon", "s ::= A.\ns ::= B.\nt ::= C.\n"), Strings{"1-2"});
  EXPECT_EQ(folds_in("g.bnf", "S -> a  # one\n   | b  # two\nT -> c\n"), Strings{"1-2"});
}

Strings selections_in(const std::string& name, std::string_view marked) {
  TestClient client;
  client.open(name, marked);
  Json params = client.whole();
  params["positions"] = Json::array({client.at()["position"]});
  const Json result = client.request("textDocument/selectionRange", params);
  Strings texts;
  for (Json step = result.at(0); !step.is_null(); step = step.value("parent", Json())) {
    texts.push_back(client.text_in(step["range"]));
  }
  return texts;
}

TEST(SelectionRanges, GrowByConstructs) {
  EXPECT_EQ(
      selections_in("g.ebnf", "s ::= a (b ‸cc | d)* | e\nt ::= f"),
      (Strings{"cc", "b cc", "(b cc | d)", "(b cc | d)*", "a (b cc | d)*", "a (b cc | d)* | e",
               "s ::= a (b cc | d)* | e", "s ::= a (b cc | d)* | e\nt ::= f"}));
  EXPECT_THAT(selections_in("g.y", "%token A‸A 1 B\n%%\ns: ;"),
              testing::ElementsAre("AA", "AA 1", "%token AA 1 B", testing::_));
  EXPECT_EQ(selections_in("g.bnf", "‸"), Strings{""});
}

}  // namespace
}  // namespace lookahead::test
