#include "tests/server/navigation/navigation_fixture.hpp"

namespace lookahead::test {
namespace {

Json rename_response(TestClient& client, std::string_view new_name, std::size_t point = 0) {
  Json params = client.at(point);
  params["newName"] = new_name;
  return client.response("textDocument/rename", params);
}

/// The new text, or why there is none.
std::string renamed(const std::string& name, std::string_view marked, std::string_view new_name) {
  TestClient client;
  client.open(name, marked);
  const Json response = rename_response(client, new_name);
  if (response.contains("result")) return client.edited(response["result"]);
  return response["error"]["message"];
}

void check_rename(const std::string& name, std::string_view marked, std::string_view new_name,
                  std::string_view expected) {
  EXPECT_EQ(renamed(name, marked, new_name), expected);
}

void check_refusal(const std::string& name, std::string_view marked, std::string_view new_name,
                   const std::string& reason) {
  EXPECT_THAT(renamed(name, marked, new_name), testing::HasSubstr(reason)) << new_name;
}

TEST(Rename, InTheNotations) {
  check_rename("g.bnf", "E -> T ‸E'\nE' -> + T E' | ε  # E'\n", "rest",
               "E -> T rest\nrest -> + T rest | ε  # E'\n");
  check_rename("g.bnf", "<s> ::= <‸a b> x\n<a b> ::= y\n", "c d", "<s> ::= <c d> x\n<c d> ::= y\n");
  check_rename("g.ebnf", "s = ‸a, { a } ;\na = 'a' ;\n", "two words",
               "s = two words, { two words } ;\ntwo words = 'a' ;\n");
  check_rename("g.abnf", "s = 1*‸Item\nitem = ALPHA\n", "ITEM", "s = 1*ITEM\nITEM = ALPHA\n");
}

TEST(Rename, SetsLettersApartOnlyWhereItMust) {
  check_rename("g.bnf", "‸S → aSb | c\n", "T", "T → aTb | c\n");
  check_rename("g.bnf", "‸S → aSb | cd\n", "Start", "Start → a Start b | c d\n");
}

TEST(Rename, FollowsNamedReferences) {
  check_rename(
      "g.y", "%type <t> t\n%%\ns: ‸t { f($t, @t, $[t], \"$t\", t); } | t[x] { $x; };\nt: ;\n", "u",
      "%type <t> u\n%%\ns: u { f($u, @u, $[u], \"$t\", t); } | u[x] { $x; };\nu: ;\n");
  check_rename("g.y", "%%\ns: ‸t { $t + $[t]; };\nt: ;\n", "a-b",
               "%%\ns: a-b { $[a-b] + $[a-b]; };\na-b: ;\n");
  check_rename("g.y", "%%\ne[r]: e[l] 'x' { $‸r = $l; } | 'y' { $r = 0; };\n", "sum",
               "%%\ne[sum]: e[l] 'x' { $sum = $l; } | 'y' { $sum = 0; };\n");
  check_rename("g.lemon", "e(A) ::= e(‸B) N. { A = B + AB; }\ne(B) ::= N. { B = 1; }\n", "X",
               "e(A) ::= e(X) N. { A = X + AB; }\ne(B) ::= N. { B = 1; }\n");
  check_rename("g.g4", "grammar g;\ns: x=‸e e { $x.v + $e.v };\ne: 'e';\n", "f",
               "grammar g;\ns: x=f f { $x.v + $f.v };\nf: 'e';\n");
}

TEST(Rename, KeepsTheVariableOfAMenhirPun) {
  check_rename("g.mly", "%token A\n%%\nlet s := ~ = ‸e; { e } | A; ~ = e; <>\nlet e := A\n", "f",
               "%token A\n%%\nlet s := e = f; { e } | A; ~ = f; <>\nlet f := A\n");
}

TEST(Rename, ATokenKeepsItsAliasAndTakesItsConstantsAlong) {
  check_rename(
      "g.y",
      "%token ‸ADD \"+\"\n%%\ns: ADD \"+\" { f(ADD, Op::ADD, token::ADD, \"ADD\", ADDS); };\n",
      "PLUS",
      "%token PLUS \"+\"\n%%\ns: PLUS \"+\" { f(PLUS, Op::ADD, token::PLUS, \"ADD\", ADDS); };\n");
  check_rename("g.y",
               "%define api.token.prefix {T_}\n%token ‸A\n%%\ns: A;\n%%\nf(T_A, A, make_A());", "B",
               "%define api.token.prefix {T_}\n%token B\n%%\ns: B;\n%%\nf(T_B, A, make_B());");
  check_rename("g.y", "%token ‸num\n%%\ns: num { int num; };\n%%\nf() { return num; }", "n",
               "%token n\n%%\ns: n { int num; };\n%%\nf() { return n; }");
}

TEST(Rename, ReachesTheLinesThatLemonSwitchesOff) {
  check_rename("g.lemon",
               "s ::= ‸e.\n%ifdef e\ne ::= e A. { e; } // e\ns ::= e B.\n%endif\ne ::= N.\n", "f",
               "s ::= f.\n%ifdef e\nf ::= f A. { e; } // e\ns ::= f B.\n%endif\nf ::= N.\n");
}

TEST(Rename, FollowsSettingsAndExamples) {
  check_rename(
      "g.bnf", "# lookahead: parser=ll1 start=t\n# lookahead: accept t \"t\"\ns -> t\n‸t -> x\n",
      "u", "# lookahead: parser=ll1 start=u\n# lookahead: accept u \"t\"\ns -> u\nu -> x\n");
  check_rename("g.y", "// lookahead: token N /N/\n%token ‸N\n%%\ns: N;\n", "M",
               "// lookahead: token M /N/\n%token M\n%%\ns: M;\n");
}

TEST(Rename, RefusesAClash) {
  check_refusal("g.y", "%token A\n%%\ns: ‸t A;\nt: ;\n", "A", "already a token named 'A' (g.y:1)");
  check_refusal("g.bnf", "S -> ‸T x\nT -> y\n", "x", "already a token named 'x'");
  check_refusal("g.abnf", "s = ‸t\nt = \"a\"\n", "S", "already a rule named 's'");
  check_refusal("g.y", "%%\ne: 'a'[‸x] 'b'[y];\n", "y", "already a label named 'y'");
  check_refusal("g.y", "%%\ns: ‸t 'a'[x] { $t; };\nt: ;\n", "x", "means something else");
  check_refusal("g.lemon", "e ::= N(‸A). { f(A, B); }\n", "B", "means something else");
  check_refusal("g.mly", "%token A\n%%\ns: p(A) { () }\np(x): x ‸e { () }\ne: A { () }\n", "x",
                "already a parameter named 'x'");
}

TEST(Rename, RefusesAnInvalidName) {
  for (const char* name : {"two words", "1st", "a;b", "'a'", "a/*", "%left", "a\nb", "a:"}) {
    check_refusal("g.y", "%%\ns: ‸t;\nt: 'x';\n", name, "not a valid name");
  }
  for (const char* name : {"a | b", "->", "a b"}) {
    check_refusal("g.bnf", "start -> ‸item x\nitem -> y\n", name, "not a valid name");
  }
  check_refusal("g.bnf", "start -> ‸item x\nitem -> y\n", "ε", "reserved");
  check_refusal("g.y", "%%\ns: ‸t;\nt: ;\n", " ", "empty");
  check_refusal("g.y", "%%\ns: ‸t;\nt: ;\n", "error", "reserved");
  check_refusal("g.mly", "%token A\n%%\n‸s: A { () }\n", "type", "reserved");
  check_refusal("g.lemon", "s ::= ‸A.\n", "a", "must start with a capital");
  check_refusal("g.g4", "grammar g;\n‸s: 'a';\n", "S", "must start with a lower-case");
}

TEST(Rename, GoesOnInAHalfTypedFileUnlessAUseIsHidden) {
  check_rename("g.y", "%%\ns: ‸t ] ;\nt: 'x' |\n", "u", "%%\ns: u ] ;\nu: 'x' |\n");
  check_refusal("g.lemon", "s ::= ‸t.\n| t A.\nt ::= B.\n", "u",
                "a syntax error hides the 't' at g.lemon:2");
}

TEST(Rename, IsPreparedOnlyOnANameOfTheUsers) {
  TestClient client({.capabilities = R"({"textDocument": {"rename": {"prepareSupport": true}}})"});
  EXPECT_EQ(client.capabilities["renameProvider"]["prepareProvider"], true);
  client.open("g.mly", "%token A \"a\"\n%%\n⟦s‸⟧: ‸list(A) ‸\"a\" ‸error { ‸ () }\n");
  const auto prepare = [&](int point) {
    return client.response("textDocument/prepareRename", client.at(point));
  };
  EXPECT_EQ(prepare(0)["result"], (Json{{"range", client.over()["range"]}, {"placeholder", "s"}}));
  EXPECT_THAT(prepare(1)["error"].dump(), testing::HasSubstr("'list' is built in"));
  EXPECT_THAT(prepare(2)["error"].dump(), testing::HasSubstr("a literal"));
  EXPECT_THAT(prepare(3)["error"].dump(), testing::HasSubstr("'error' is built in"));
  EXPECT_EQ(prepare(4).at("result"), Json());
}

Strings edited_places(const Json& response) {
  Strings places;
  for (const auto& [uri, edits] : response.at("result").at("changes").items()) {
    for (const Json& edit : edits) {
      places.push_back(
          concat(file_and_line(uri, edit["range"]), " ", edit["newText"].get<std::string>()));
    }
  }
  return places;
}

TEST(Rename, ChangesEveryGrammarThatSharesTheSymbol) {
  const TempFolder folder;
  write_antlr_family(folder);
  TestClient client({.folder = folder.path()});
  client.open("P.g4", concat(antlr_parser_head, "‸expr: ‸atom '+' ‸NUM ‸MISSING;\n"));
  EXPECT_EQ(edited_places(rename_response(client, "sum", 0)), Strings{"P.g4:4 sum"});
  EXPECT_EQ(edited_places(rename_response(client, "leaf", 1)),
            (Strings{"Atoms.g4:2 leaf", "P.g4:4 leaf"}));
  EXPECT_EQ(edited_places(rename_response(client, "N", 2)),
            (Strings{"Atoms.g4:2 N", "L.g4:3 N", "Other.g4:3 N", "Other.g4:3 N", "P.g4:4 N"}));
  EXPECT_THAT(rename_response(client, "spare", 0)["error"].dump(), testing::HasSubstr("'spare'"));
  EXPECT_THAT(rename_response(client, "DIGIT", 2)["error"].dump(), testing::HasSubstr("'DIGIT'"));

  client.open("L.g4", "lexer grammar L;\n\n‸PLUS: '+';\nNUM: [0-9];\n");
  EXPECT_EQ(edited_places(rename_response(client, "ADD")),
            (Strings{"Atoms.g4:3 ADD", "L.g4:3 ADD"}));
}

TEST(Rename, ChangesTheFlexFileAndTheProjectSettings) {
  const TempFolder folder;
  folder.write("g.l", "NUM [0-9]+\n%%\n{NUM} return NUM;\n\"NUM\" ;\n\\\" { return NUM; }\n%%\n");
  folder.write(".lookahead.json",
               "{\"start\": \"s\",\n\"overrides\": [{\"files\": \"g.y\", \"start\": \"t\"}]}");
  TestClient client({.folder = folder.path()});
  client.open("g.y", "%token ‸NUM\n%%\n‸s: t;\n‸t: NUM;\n");
  EXPECT_EQ(edited_places(rename_response(client, "N", 0)),
            (Strings{"g.l:3 N", "g.l:5 N", "g.y:1 N", "g.y:4 N"}));
  EXPECT_EQ(edited_places(rename_response(client, "r", 1)), Strings{"g.y:3 r"});
  EXPECT_EQ(edited_places(rename_response(client, "u", 2)),
            (Strings{".lookahead.json:2 \"u\"", "g.y:3 u", "g.y:4 u"}));
}

TEST(Rename, ChangesOneOfSeveralStartRulesInTheProjectSettings) {
  const TempFolder folder;
  folder.write(".lookahead.json", "{\"start\": [\"s\",\n\"t\"]}");
  TestClient client({.folder = folder.path()});
  client.open("g.y", "%%\ns: 'a';\n‸t: 'b';\n");
  EXPECT_EQ(edited_places(rename_response(client, "u", 0)),
            (Strings{".lookahead.json:2 \"u\"", "g.y:3 u"}));
}

}  // namespace
}  // namespace lookahead::test
