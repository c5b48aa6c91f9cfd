#include "tests/server/navigation/navigation_fixture.hpp"

namespace lookahead::test {
namespace {

Json references_from(TestClient& client, std::size_t point, bool with_declarations) {
  Json params = client.at(point);
  params["context"]["includeDeclaration"] = with_declarations;
  return client.request("textDocument/references", params);
}

/// From each ‸, the references are all the ⟦ranges⟧.
void check_references(const std::string& name, std::string_view marked,
                      bool with_declarations = true) {
  TestClient client;
  client.open(name, marked);
  Json expected;
  for (const Span span : client.marks().ranges) {
    expected.push_back({{"uri", client.uri}, {"range", client.range_of(span)}});
  }
  ASSERT_FALSE(client.marks().points.empty());
  for (std::size_t point = 0; point < client.marks().points.size(); ++point) {
    EXPECT_EQ(references_from(client, point, with_declarations), expected) << marked;
  }
}

TEST(References, InEveryDialect) {
  check_references("g.bnf", "S -> ⟦‸item⟧ x ⟦item‸⟧  # item\n⟦item⟧ -> a\n");
  check_references("g.bnf", "S → a⟦‸A⟧b | ⟦A⟧S\n⟦A⟧ → c\n");
  check_references("g.ebnf", "list = ⟦long name⟧, { ⟦long  ‸name⟧ } ;\n⟦long name⟧ = 'a' ;\n");
  check_references("g.abnf", "list = 1*⟦Item⟧\n⟦‸item⟧ = ALPHA\n⟦ITEM⟧ =/ DIGIT\n");
  check_references("g.y",
                   "%type <e> ⟦e⟧\n%start ⟦‸e⟧\n%destructor { f(e); } ⟦e⟧\n%%\n⟦e⟧: ⟦e⟧ 'x' | ;\n");
  check_references("g.lemon", "%type ⟦e⟧ {int}\ns ::= ⟦‸e⟧(A). { f(A); }\n⟦e⟧ ::= N.\n");
  check_references("g.mly",
                   "%token A\n%start <int> s\n%%\ns: list(⟦‸e⟧) { 1 }\n%inline ⟦e⟧: A { 2 }\n");
  check_references("g.g4",
                   "grammar g;\ns: ⟦‸ID⟧ { $⟦ID⟧.text };\n⟦ID⟧: [a-z]+;\nK: '@' -> type(⟦ID⟧);\n");
}

TEST(References, OfATokenIncludeItsAliasAndItsConstant) {
  check_references("g.y",
                   "%token <n> ⟦IF⟧ ⟦\"if\"⟧\n%left ⟦IF⟧\n%%\ns: ⟦‸IF⟧ ⟦‸\"if\"⟧ %prec ⟦IF⟧;\n%%\n"
                   "int yylex() { return ⟦IF⟧; /* IF */ }\n");
  check_references("g.g4", "grammar g;\ns: ⟦‸'+'⟧ ⟦PLUS⟧;\n⟦PLUS⟧: ⟦'+'⟧;\nINC: '+' '+';\n");
}

TEST(References, LeaveOutDeclarationsOnRequest) {
  check_references("g.y", "%token ‸A\n%%\ns: ⟦A⟧ t;\nt: ⟦A⟧;\n", false);
}

TEST(References, OfLabelsAndParametersStayInTheirScope) {
  check_references("g.y", "%%\ne: e[⟦‸l⟧] 'x' { f($⟦l⟧, @⟦‸l⟧); } | 'y'[l] { f($l); };\n");
  check_references("g.mly", "%token X\n%%\ntwo(⟦‸X⟧): ⟦X⟧ ⟦X⟧ { () }\ns: two(X) { () }\n");
}

TEST(References, OfAnUndefinedNameInAHalfTypedFile) {
  check_references("g.y", "%%\ns: ⟦‸gone⟧ ] 'a'\nt: ⟦gone⟧;\n");
  check_references("g.bnf", "S -> a  # ‸S\n");
}

TEST(References, CrossFilesThatShareTheSymbol) {
  const TempFolder folder;
  write_antlr_family(folder);
  TestClient client({.folder = folder.path()});
  client.open("P.g4", concat(antlr_parser_head, "‸expr: ‸atom '+' ‸NUM;\n"));
  const auto places = [&](std::size_t point) {
    Strings found;
    for (const Json& each : references_from(client, point, true)) {
      found.push_back(file_and_line(each["uri"], each["range"]));
    }
    return found;
  };
  EXPECT_THAT(places(0), testing::ElementsAre("P.g4:4"));
  EXPECT_THAT(places(1), testing::ElementsAre("P.g4:4", "Atoms.g4:2"));
  EXPECT_THAT(places(2), testing::UnorderedElementsAre("P.g4:4", "L.g4:3", "Atoms.g4:2",
                                                       "Other.g4:3", "Other.g4:3"));
}

/// Each as its text, with a `!` where it is written to.
Strings highlights_in(const std::string& name, std::string_view marked) {
  TestClient client;
  client.open(name, marked);
  Strings found;
  for (const Json& each : client.request("textDocument/documentHighlight", client.at())) {
    found.push_back(client.text_in(each["range"]) + (each["kind"] == 3 ? "!" : ""));
  }
  return found;
}

TEST(Highlights, OfANameAndOfAValue) {
  EXPECT_EQ(highlights_in("g.bnf", "S -> ‸T T\nT -> t\n"), (Strings{"T", "T", "T!"}));
  EXPECT_EQ(highlights_in("g.y", "%%\ns: 'a' t { f($1, $‸2, @2, $t); } | t t { $2; };\nt: ;\n"),
            (Strings{"t!", "$2", "@2", "$t"}));
  EXPECT_EQ(highlights_in("g.y", "%%\ns: 'a' { $‸7; };\n"), Strings{});
}

/// Each call as "name@file:line ×count".
Strings calls_of(TestClient& client, const Json& item, bool are_incoming) {
  const char* method = are_incoming ? "callHierarchy/incomingCalls" : "callHierarchy/outgoingCalls";
  Strings found;
  for (const Json& call : client.request(method, {{"item", item}})) {
    const Json& other = call[are_incoming ? "from" : "to"];
    found.push_back(concat(other["name"].get<std::string>(), "@",
                           file_and_line(other["uri"], other["selectionRange"]), " ×",
                           call["fromRanges"].size()));
  }
  return found;
}

TEST(CallHierarchy, FollowsUsesInBothDirectionsAlsoAfterAnEdit) {
  TestClient client;
  client.open("g.y", "%%\ns: ‸e | e ';' e;\ne: t '+' e;\nt: 'n';\ne: '(' s ')' | t;\n");
  const Json item = client.request("textDocument/prepareCallHierarchy", client.at()).at(0);
  EXPECT_EQ(client.text_in(item["range"]), "e: t '+' e;");
  client.edit("%%", "\n%%");
  EXPECT_EQ(calls_of(client, item, true), (Strings{"s@g.y:3 ×3", "e@g.y:4 ×1"}));
  EXPECT_EQ(calls_of(client, item, false), (Strings{"t@g.y:5 ×2", "e@g.y:4 ×1", "s@g.y:3 ×1"}));
}

TEST(CallHierarchy, LeadsIntoOtherFilesAndBack) {
  const TempFolder folder;
  write_antlr_family(folder);
  TestClient client({.folder = folder.path()});
  client.open("P.g4", concat(antlr_parser_head, "expr: ‸atom;\n"));
  const Json item = client.request("textDocument/prepareCallHierarchy", client.at()).at(0);
  EXPECT_EQ(item["uri"], client.uri_of("Atoms.g4"));
  EXPECT_EQ(calls_of(client, item, true), Strings{"expr@P.g4:4 ×1"});
  EXPECT_EQ(calls_of(client, item, false), Strings{"NUM@L.g4:3 ×1"});
}

}  // namespace
}  // namespace lookahead::test
