#include "analysis/base/strings.hpp"
#include "analysis/text/encoding.hpp"
#include "tests/e2e/command_fixture.hpp"

namespace lookahead::test {
namespace {

TEST_F(CommandLine, EveryCommandSaysWhichEncodingItAssumed) {
  write("gbk.bnf",
        "# \xB1\xED\xB4\xEF\xCA\xBD\nE \xA1\xFA T R\nR \xA1\xFA + T R | \xA6\xC5\nT \xA1\xFA id\n");
  expect("lookahead check gbk.bnf", 0, "is read as GBK");
  EXPECT_THAT(expect("lookahead show sets gbk.bnf", 0, "R     yes").err,
              testing::HasSubstr("is read as GBK"));
  write(".lookahead.json", R"({"encoding": "gbk"})");
  expect("lookahead check gbk.bnf", 0, "No problems");
  expect("lookahead check gbk.bnf --encoding gbq", 2, "did you mean 'gbk'?");
}

TEST_F(CommandLine, WritingKeepsTheEncodingAndEveryOtherByte) {
  // '表' ends in a backslash, 87 90 is a second spelling of '≒', and FF is no character.
  const std::string comment =
      "/* " + encode("四則演算の式の表", {Charset::ShiftJis}).value() + " \x87\x90 \xFF */\n";
  write("sum.y", comment + read("sum.y"));
  expect("lookahead fix sum.y --write", 0);
  EXPECT_THAT(read("sum.y"),
              testing::AllOf(testing::HasSubstr(comment), testing::HasSubstr("%left")));

  write("g.bnf", encode("S → S a | b\n", {Charset::EucKr}).value());
  expect("lookahead rewrite remove-left-recursion g.bnf --write", 0);
  EXPECT_THAT(decode(read("g.bnf"), Charset::EucKr).text, testing::HasSubstr("S' → a S'"));
}

TEST_F(CommandLine, TextThatCannotBeEncodedIsRefusedAndNothingIsLost) {
  const std::string bytes = encode("# Грамматика\nS -> S a | b\n", {Charset::Windows1251}).value();
  write("g.bnf", bytes);
  EXPECT_THAT(expect("lookahead rewrite remove-left-recursion g.bnf --write", 1).err,
              testing::HasSubstr("would have 'ε', which Windows-1251 lacks"));
  EXPECT_EQ(read("g.bnf"), bytes);
}

TEST_F(CommandLine, ParseFindsAFlexFileOfAnyNameOrSaysHowToNameOne) {
  write("src/parser.y", "%token NUM\n%%\ns: NUM | s NUM ;\n");
  expect("lookahead parse src/parser.y --input '1 2'", 1, "--lexer");
  write("src/lexical.l", "%%\n[0-9]+ { return NUM; }\n[ \\n] { }\n");
  expect("lookahead parse src/parser.y --input '1 2'", 0, "accepted");
}

TEST_F(CommandLine, StartTakesAListInFlagsAndSettings) {
  write("g.bnf", "one -> a\ntwo -> b\n");
  expect("lookahead check g.bnf --start one --start two", 0, "No problems");
  write(".lookahead.json", R"({"start": ["one", "two"]})");
  expect("lookahead check g.bnf", 0, "No problems");
  expect("lookahead parse g.bnf --input b", 0, "accepted");
}

TEST_F(CommandLine, LibCountsFromWhereItIsSet) {
  write("src/G.g4", "grammar G;\nimport P;\ns: p EOF;\n");
  write("one/P.g4", "grammar P;\np: 'a';\n");
  write("two/P.g4", "grammar P;\np: 'b';\n");
  expect("lookahead parse src/G.g4 --input a", 0, "accepted");
  expect("lookahead parse src/G.g4 --input b --lib two", 0, "accepted");
  expect("lookahead parse src/G.g4 --input b --lib ../two", 0, "accepted");
  write(".lookahead.json", R"({"lib": "two"})");
  expect("cd src && lookahead parse G.g4 --input b", 0, "accepted");
}

TEST_F(CommandLine, ASearchLeavesAnotherProgramsFileAlone) {
  write("game/script.yy", "{\n  \"resourceType\": \"GMScript\"\n}");
  write("game/g.bnf", "S -> a\n");
  expect("lookahead check game", 0, "No problems in game/g.bnf");
}

TEST_F(CommandLine, AFolderThatCannotBeReadDoesNotEndTheSearch) {
  // Permissions do not stop root, but a path that is too long stops everyone.
  const std::string name(250, 'd');
  write("top/good.bnf", "S -> a\n");
  ASSERT_EQ(run(concat("cd top && for i in $(seq 17); do mkdir ", name, " && cd -P ", name,
                       "; done; true"))
                .status,
            0);
  EXPECT_THAT(expect("lookahead check top", 2, "cannot search 'top/d").out,
              testing::HasSubstr("No problems in top/good.bnf"));
  run("rm -r top");
}

}  // namespace
}  // namespace lookahead::test
