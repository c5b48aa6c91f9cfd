#include "tests/server/navigation/navigation_fixture.hpp"

namespace lookahead::test {
namespace {

/// Each as "text type modifier...". With a ⟦range⟧, only of that.
Strings semantic_tokens_in(const std::string& name, std::string_view marked) {
  TestClient client;
  client.open(name, marked);
  const Json data =
      client.marks().ranges.empty()
          ? client.request("textDocument/semanticTokens/full", client.whole())["data"]
          : client.request("textDocument/semanticTokens/range", client.over())["data"];
  const Json& legend = client.capabilities["semanticTokensProvider"]["legend"];
  Strings tokens;
  protocol::Position start;
  for (std::size_t at = 0; at < data.size(); at += 5) {
    const auto field = [&](std::size_t index) { return data[at + index].get<std::uint32_t>(); };
    start = {start.line + field(0), (field(0) == 0 ? start.character : 0) + field(1)};
    const protocol::Range range{start, {start.line, start.character + field(2)}};
    Strings words{client.text_in(range), legend["tokenTypes"][field(3)]};
    for (std::size_t bit = 0; bit < legend["tokenModifiers"].size(); ++bit) {
      if ((field(4) >> bit & 1U) != 0) words.push_back(legend["tokenModifiers"][bit]);
    }
    tokens.push_back(join(words, " "));
  }
  return tokens;
}

TEST(SemanticTokens, TellRulesFromTokensAndMarkNullableRules) {
  EXPECT_EQ(
      semantic_tokens_in("g.y",
                         "%token A\n%%\n/* 😀\r\n*/s: o[x] A '😀' gone { $x; };\no: %empty;\n"),
      (Strings{"%token keyword", "A enumMember declaration", "/* 😀 comment", "*/ comment",
               "s function declaration definition", ": operator", "o function nullable",
               "x variable declaration definition", "A enumMember", "'😀' string", "$x variable",
               "o function declaration definition nullable", ": operator", "%empty keyword"}));
  EXPECT_EQ(semantic_tokens_in("g.bnf", "S → ⟦aBc⟧\nB → ε\n"),
            (Strings{"a enumMember", "B function nullable", "c enumMember"}));
}

TEST(SemanticTokens, KnowTemplatesAndInlinedRules) {
  EXPECT_EQ(
      semantic_tokens_in("g.mly",
                         "%token A\n%%\ns: p(A) { () }\np(X): ⟦list(X) nonempty_list(X) i⟧ { () }\n"
                         "%inline i: A? { () }\n"),
      (Strings{"list function defaultLibrary nullable", "X typeParameter",
               "nonempty_list function defaultLibrary", "X typeParameter", "i function nullable"}));
}

/// The text with its hints written into it.
std::string with_hints(const std::string& name, std::string_view marked,
                       std::string settings = "null") {
  TestClient client({.initialization_options = std::move(settings)});
  client.open(name, marked);
  const Json params = client.marks().ranges.empty() ? whole_range(client) : client.over();
  Json edits = Json::array();
  for (const Json& hint : client.request("textDocument/inlayHint", params)) {
    edits.push_back({{"range", {{"start", hint["position"]}, {"end", hint["position"]}}},
                     {"newText", hint["label"]}});
  }
  return client.edited(edits);
}

TEST(InlayHints, PositionsWhereAnActionCountsThem) {
  EXPECT_EQ(with_hints("g.y", "%%\ns: a {} b { $3; } | a { $1; } | a b | a b { $a; };"),
            "%%\ns: $1:a $2:{} $3:b { $3; } | a { $1; } | a b | a b { $a; };");
  EXPECT_EQ(with_hints("g.mly", "%%\ns: A B { $1 } | x = A B { x }"),
            "%%\ns: $1:A $2:B { $1 } | x = A B { x }");
  EXPECT_EQ(with_hints("g.y", "%%\ns: a b {};\n⟦t: a b {};⟧"), "%%\ns: a b {};\nt: $1:a $2:b {};");
  EXPECT_EQ(with_hints("g.y", "%%\ns: a b {};", R"({"inlayHints": {"positions": false}})"),
            "%%\ns: a b {};");
}

TEST(InlayHints, PredictSetsOnRequest) {
  const std::string settings = R"({"inlayHints": {"predictSets": true}})";
  EXPECT_EQ(with_hints("g.bnf", "S -> A c\nA -> a | ε\n"), "S -> A c\nA -> a | ε\n");
  EXPECT_EQ(with_hints("g.bnf", "S -> A c\nA -> a | ε\n", settings),
            "S -> A c{c, a}\nA -> a{a} | ε{c}\n");
  EXPECT_EQ(with_hints("g.ebnf", "s ::= ('a' | 'b') 'c'*", settings),
            "s ::= ('a'{'a'} | 'b'{'b'}) 'c'*{'a', 'b'}");
}

Strings lenses_of(TestClient& client) {
  Strings lenses;
  for (const Json& lens : client.request("textDocument/codeLens", client.whole())) {
    lenses.push_back(
        concat(client.text_in(lens["range"]), ": ", lens["command"].value("title", "")));
  }
  return lenses;
}

TEST(CodeLenses, UsesConflictsDiagramAndTry) {
  TestClient client;
  client.open("g.y", "%%\ns: e;\n‸e: e '+' e;\ne: 'n';\nlost: ;\n");
  EXPECT_EQ(lenses_of(client),
            (Strings{"s: start rule", "s: diagram", "s: try", "e: 3 uses", "e: 1 conflict",
                     "e: diagram", "e: try", "lost: no uses", "lost: diagram", "lost: try"}));
  const Json lenses = client.request("textDocument/codeLens", client.whole());
  EXPECT_EQ(lenses[3]["command"]["command"], "lookahead.showReferences");
  EXPECT_EQ(lenses[3]["command"]["arguments"][0],
            (Json{{"uri", client.uri}, {"position", client.at()["position"]}}));
  EXPECT_EQ(lenses[4]["command"]["command"], "lookahead.showPanel");
  EXPECT_EQ(lenses[4]["command"]["arguments"][0],
            (Json{{"uri", client.uri}, {"rule", "e"}, {"tab", "conflicts"}}));
}

TEST(CodeLenses, CountUsesInOtherFilesAndCanBeTurnedOff) {
  const TempFolder folder;
  folder.write("P.g4", "grammar P;\nimport Atoms;\ns: atom atom;\n");
  TestClient client({.folder = folder.path()});
  client.open("Atoms.g4", "grammar Atoms;\natom: 'a';\n");
  EXPECT_THAT(lenses_of(client), testing::Contains("atom: 2 uses"));
  TestClient without({.initialization_options = R"({"codeLens": false})"});
  without.open("g.bnf", "S -> a\n");
  EXPECT_EQ(lenses_of(without), Strings{});
}

}  // namespace
}  // namespace lookahead::test
