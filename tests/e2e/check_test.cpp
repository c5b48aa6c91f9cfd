#include "analysis/base/strings.hpp"
#include "analysis/text/encoding.hpp"
#include "tests/e2e/command_fixture.hpp"

namespace lookahead::test {
namespace {

using nlohmann::json;

TEST_F(CommandLine, CheckPrintsExcerptsAndASummary) {
  EXPECT_EQ(expect("lookahead check clash.bnf --parser ll1", 0).out,
            "warning[first-first]: two alternatives of 'S' can begin with 'a'\n"
            " --> clash.bnf:1:6\n"
            "  |\n"
            "1 | S -> a b | a c\n"
            "  |      ^^^ can begin with 'a'\n"
            "  |            --- this alternative can begin with 'a'\n"
            "  = example: • a\n"
            "  = fix: left-factor 'S' (removes 1 clash, leaves none)\n"
            "\n"
            "1 warning in clash.bnf (bnf, LL(1))\n");
}

TEST_F(CommandLine, CheckExitStatus) {
  expect("lookahead check clean.bnf --deny-warnings", 0, "No problems");
  expect("lookahead check clash.bnf --deny-warnings", 1);
  expect("lookahead check clash.bnf --deny-warnings --ignore first-first", 0);
  expect("lookahead check broken.y", 1, "error[undefined-symbol]");
  const CommandResult result =
      expect("lookahead check absent.y clash.bnf", 2, "cannot read 'absent.y'");
  EXPECT_THAT(result.out, testing::HasSubstr("first-first"));
}

TEST_F(CommandLine, CheckJsonHasFiguresAndProofs) {
  const json file = json_of("lookahead check sum.y --format json")["files"][0];
  EXPECT_EQ(file["dialect"], "yacc");
  EXPECT_EQ(file["diagnostics"][0]["code"], "shift-reduce");
  EXPECT_EQ(file["diagnostics"][0]["range"]["start"]["line"], 1);
  EXPECT_EQ(file["lr"], json::parse(R"({"parser": "lalr1", "states": 6, "shiftReduce": 1,
      "reduceReduce": 0, "conflicts": [{"state": 5, "token": "'+'"}]})"));

  const json conflict =
      json_of("lookahead check sum.y --format json --explain")["files"][0]["lr"]["conflicts"][0];
  EXPECT_EQ(conflict["verdict"], "ambiguous");
  ASSERT_EQ(conflict["trees"].size(), 2U);
  EXPECT_NE(conflict["trees"][0], conflict["trees"][1]);
}

TEST_F(CommandLine, CheckJsonNamesTheMethodOrTheLookaheadThatWouldDo) {
  write("merge.bnf", "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c\n");
  write("two.bnf", "A -> B c d | E c f\nB -> x y\nE -> x y\n");
  const json files = json_of("lookahead check merge.bnf two.bnf --format json --explain")["files"];
  EXPECT_EQ(files[0]["lr"]["conflicts"][0]["verdict"], "weak-method");
  EXPECT_EQ(files[0]["lr"]["conflicts"][0]["method"], "ielr1");
  EXPECT_EQ(files[1]["lr"]["conflicts"][0]["verdict"], "more-lookahead");
  EXPECT_EQ(files[1]["lr"]["conflicts"][0]["k"], 2);
}

TEST_F(CommandLine, CheckReadsStandardInputAndAnyEncoding) {
  expect("lookahead check - --dialect yacc < broken.y", 1, "--> -:2:4");
  const std::string text = "Café -> é b\r\n  | é c";
  write("my grammar.bnf", text);
  const std::string expected =
      expect("lookahead check 'my grammar.bnf'", 0, "'Café' can begin with 'é'").out;
  for (const Encoding encoding :
       {Encoding{Charset::Utf8, true}, {Charset::Utf16Le, true}, {Charset::Utf16Be, false}}) {
    write("my grammar.bnf", encode(text, encoding).value());
    EXPECT_EQ(run("lookahead check 'my grammar.bnf'").out, expected);
  }
  write("my grammar.bnf", encode(text, {Charset::Windows1252}).value());
  expect("lookahead check 'my grammar.bnf'", 0, "is read as Windows-1252");
  EXPECT_EQ(run("lookahead check 'my grammar.bnf' --encoding latin1").out, expected);
}

TEST_F(CommandLine, CheckSearchesFoldersAndKeepsTheirOrder) {
  std::vector<std::string> expected;
  for (char name = 'a'; name <= 'p'; ++name) {
    write(expected.emplace_back(concat("src/", name, "/g.bnf")), "S -> a\n");
  }
  write("src/.hidden/g.bnf", "S ->");
  write("src/notes.txt", "S ->");
  write("src/setup.cfg", "[metadata]\nname = thing\n");
  const json report = json_of("lookahead check src ./src/a/g.bnf --format json");
  std::vector<std::string> paths;
  for (const json& file : report["files"]) paths.push_back(file["path"]);
  EXPECT_EQ(paths, expected);
  expect("mkdir empty && lookahead check empty", 2, "there are no grammar files in 'empty'");
}

TEST_F(CommandLine, SettingsFromFlagsThenCommentsThenTheProject) {
  write(".lookahead.json", R"({"parser": "lr0"})");
  write("sub/own.bnf", "# lookahead: parser=slr1\nS -> a\n");
  expect("cd sub && lookahead check ../clean.bnf", 0, "LR(0)");
  expect("lookahead check sub/own.bnf", 0, "SLR(1)");
  expect("lookahead check sub/own.bnf --parser ll2", 0, "LL(2)");
}

TEST_F(CommandLine, AWrongProjectSettingIsReportedOnceAtItsPlace) {
  write(".lookahead.json", "{\n  \"parser\": \"lalr\"\n}\n");
  const std::string out =
      expect("lookahead check clean.bnf clash.bnf", 1, "--> .lookahead.json:2:13").out;
  EXPECT_EQ(out.find("bad-setting"), out.rfind("bad-setting"));
}

TEST_F(CommandLine, ABaselineMatchesByCauseNotByPlace) {
  expect("lookahead check sum.y clash.bnf broken.y --format json > old.json", 1);
  write("sum.y", "%%\n\ns: 'a' | 'b' e;\ne: 'n'\n | e '+' e;\n");
  write("clash.bnf", "S -> z\n  | a c\n  | a b\n");
  const std::string again = "lookahead check . --baseline old.json --deny-warnings";
  expect(again, 0, "No new problems in 4 files; 3 known from the baseline");
  expect(again + " --explain", 0);

  write("clean.bnf", "S -> a b | a c\n");
  EXPECT_THAT(expect(again, 1, "1 new warning").out, testing::Not(testing::HasSubstr("clash.bnf")));
  const json files = json_of(again + " --format json", 1)["files"];
  EXPECT_EQ(files[1]["diagnostics"][0]["new"], false);
  EXPECT_EQ(files[2]["diagnostics"][0]["new"], true);
}

TEST_F(CommandLine, ABaselineOfOneGrammarServesACopyOfIt) {
  expect("lookahead check broken.y --format json > old.json; cp broken.y copy.y", 0);
  expect("lookahead check copy.y --baseline old.json", 0, "No new problems");
}

TEST_F(CommandLine, ABaselineStillKnowsSyntaxErrorsThatHaveBeenReworded) {
  const std::vector<std::array<std::string, 3>> cases{
      {"guard.y", "%%\ns: 'a'\n#ifdef B\n | 'b'\n#endif\n ;\n", "unexpected '#' in a rule"},
      {"template.y", "@PURE@\n%%\ns: 'a';\n", "unexpected '@' among the declarations"},
      {"data.yy", "{\"name\": 1}\n", "unexpected code among the declarations"},
      {"more.abnf", "a = \"x\"\n  =/ \"y\"\n", "unexpected '='; quote it if it is a token"},
      {"G.g4", "grammar G;\ns: A;\nA returns: 'a';\n", "expected '[' after 'returns'"}};
  for (const auto& [file, text, old_cause] : cases) {
    write(file, text);
    for (const std::string& cause : {old_cause, std::string("another error")}) {
      const json finding{{"code", "syntax-error"}, {"severity", "error"}, {"cause", cause}};
      const json report{{"path", file}, {"diagnostics", json::array({finding})}};
      write("old.json", json{{"files", json::array({report})}}.dump());
      expect("lookahead check --baseline old.json " + file, cause == old_cause ? 0 : 1);
    }
  }
}

TEST_F(CommandLine, ABadBaselineIsRefused) {
  const std::string command = "lookahead check clean.bnf --baseline old.json";
  expect(command, 2, "cannot read 'old.json'");
  for (const char* text : {"", "[]", R"({"files": 1})", R"({"files": [{"path": 1}]})",
                           R"({"runs": []})", R"({"version": 2, "files": []})"}) {
    write("old.json", text);
    expect(command, 2, "cannot use 'old.json' as a baseline");
  }
}

TEST_F(CommandLine, Sarif) {
  write("a b.bnf", "S -> { b | { c\n");
  const json log = json_of("lookahead check 'a b.bnf' --format sarif");
  EXPECT_EQ(log["version"], "2.1.0");
  const json& result = log["runs"][0]["results"][0];
  EXPECT_EQ(log["runs"][0]["tool"]["driver"]["rules"][result["ruleIndex"].get<std::size_t>()]["id"],
            "first-first");
  EXPECT_EQ(result["level"], "warning");
  EXPECT_EQ(result["locations"][0]["physicalLocation"], json::parse(R"({
      "artifactLocation": {"uri": "a%20b.bnf"},
      "region": {"startLine": 1, "startColumn": 6, "endLine": 1, "endColumn": 9}})"));
  EXPECT_EQ(result["relatedLocations"][0]["id"], 0);
  EXPECT_EQ(json_of("lookahead check clean.bnf --format sarif")["runs"][0]["results"],
            json::array());
}

}  // namespace
}  // namespace lookahead::test
