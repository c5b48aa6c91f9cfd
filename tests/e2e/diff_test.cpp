#include "tests/e2e/command_fixture.hpp"

namespace lookahead::test {
namespace {

using testing::HasSubstr;

class Diff : public CommandLine {
 protected:
  Diff() {
    write("left.y", "%left '+'\n%%\ne: e '+' e | 'n';\n");
    write("less.y", "%%\ne: 'n' | 'n' '!';\n");
  }

  void commit() const {
    const CommandResult git =
        run("git init -q && git add -A && "
            "git -c user.name=test -c user.email=test@example.com commit -q -m test");
    ASSERT_EQ(git.status, 0) << git.err;
  }
};

TEST_F(Diff, GivesEachVerdictWithItsStatus) {
  const auto different = json_of("lookahead diff sum.y left.y --format json", 1);
  EXPECT_EQ(different["verdict"], "different");
  EXPECT_EQ(different["lost"].dump() + different["gained"].dump(), "[][]");
  const auto& witness = different["regrouped"].at(0);
  EXPECT_EQ(witness["rule"], "e");
  EXPECT_EQ(witness["tokens"].dump(), R"(["'n'","'+'","'n'","'+'","'n'"])");
  EXPECT_EQ(witness["text"], "n + n + n");
  EXPECT_EQ(witness["trees"][0]["children"][2]["children"].size(), 3U);
  EXPECT_EQ(witness["trees"][1]["children"][0]["children"].size(), 3U);
  EXPECT_EQ(witness["change"]["new"]["start"]["line"], 0);
  EXPECT_EQ(different["conflicts"]["removed"].at(0)["code"], "shift-reduce");

  const auto same = json_of("lookahead diff sum.y left.y --languages --format json");
  EXPECT_EQ(same["verdict"], "same");
  EXPECT_EQ(same["compared"], "languages");
  EXPECT_TRUE(same["reason"].is_string());

  // A token that falls back is beyond the proof, and the language is soon searched.
  write("a.lemon", "%fallback ID A.\ns ::= ID. s ::= A A.\n");
  write("b.lemon", "s ::= ID. s ::= A A.\n");
  const auto undecided = json_of("lookahead diff a.lemon b.lemon --format json");
  EXPECT_EQ(undecided["verdict"], "undecided");
  EXPECT_THAT(undecided["searched"].get<std::string>(), HasSubstr("every sentence"));
}

TEST_F(Diff, ShowsEachWitnessAtItsChange) {
  const std::string text =
      expect("lookahead diff left.y less.y", 1, "Different: 1 lost, 1 gained.").out;
  EXPECT_THAT(text, HasSubstr("lost: n + n\n --> left.y:3:4"));
  EXPECT_THAT(text, HasSubstr("gained: n !\n --> less.y:2:10"));
  EXPECT_THAT(text, HasSubstr("tokens only in less.y: '!'"));
  expect("lookahead diff - left.y --dialect yacc < left.y", 0, "The parsers are the same");
}

TEST_F(Diff, GivesErrorsAndNoVerdict) {
  expect("lookahead diff sum.y broken.y", 1, "Not compared: broken.y has 1 error.");
  const auto answer = json_of("lookahead diff broken.y sum.y --format json", 1);
  EXPECT_FALSE(answer.contains("verdict"));
  EXPECT_EQ(answer["errors"]["old"].at(0)["code"], "undefined-symbol");
  write("empty.bnf", "");
  EXPECT_FALSE(json_of("lookahead diff empty.bnf clean.bnf --format json", 1).contains("verdict"));
  write("part.mly", "%%\n%public s: elsewhere(A) {}\n");
  expect("lookahead diff part.mly part.mly", 1, "needs a definition that the file lacks");
  write("endless.y", "%%\ns: s 'a';\n");
  expect("lookahead diff sum.y endless.y", 1, "unproductive-rule");
}

TEST_F(Diff, RefusesWrongArguments) {
  expect("lookahead diff sum.y", 2, "expected two files, or one file and --git REVISION");
  expect("lookahead diff sum.y left.y --git HEAD", 2, "expected two files");
  expect("lookahead diff sum.y none.y", 2, "cannot read 'none.y'");
  expect("lookahead diff - -", 2, "cannot both be standard input");
}

TEST_F(Diff, TakesImportsAndTheFlexFileFromTheRevision) {
  write("src/Main.g4", "grammar Main; import Part; s: p EOF;\n");
  write("src/Part.g4", "parser grammar Part; p: 'a' | 'b';\n");
  write("src/g.y", "%token GO STOP\n%%\ns: GO | STOP;\n");
  write("src/g.l", "%%\ngo return GO;\nhalt return STOP;\n");
  commit();
  write("src/Part.g4", "parser grammar Part; p: 'a';\n");
  write("src/g.y", "%token GO\n%%\ns: GO;\n");
  write("src/g.l", "%%\ngo return GO;\n");
  expect("lookahead diff src/Main.g4 --git HEAD", 1, "lost: b\n");
  expect("cd src && lookahead diff g.y --git HEAD", 1, "lost: halt\n --> HEAD:g.y:3:9");
  expect("ln -s src/g.y link.y && lookahead diff link.y --git HEAD", 1, "1 lost");
}

TEST_F(Diff, SaysWhyGitCannotGiveTheOldVersion) {
  expect("GIT_CEILING_DIRECTORIES=$PWD/.. lookahead diff sum.y --git HEAD", 2,
         "git cannot look for 'sum.y'");
  commit();
  expect("lookahead diff sum.y --git nowhere", 2, "has no revision 'nowhere'");
  expect("lookahead diff sum.y --git=--all", 2, "has no revision '--all'");
  write("new.y", read("sum.y"));
  expect("lookahead diff new.y --git HEAD", 2, "'new.y' is not in the revision 'HEAD'");
  expect("program=$(command -v lookahead); PATH=/none $program diff sum.y --git HEAD", 2,
         "not on the PATH");
}

}  // namespace
}  // namespace lookahead::test
