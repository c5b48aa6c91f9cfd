#include "tests/e2e/command_fixture.hpp"

namespace lookahead::test {
namespace {

using testing::HasSubstr;

using FixCommand = CommandLine;

TEST_F(FixCommand, PrintsTheNewFileAndReportsEachStep) {
  const CommandResult result = expect("lookahead fix sum.y", 0);
  EXPECT_EQ(result.out, "%left '+'\n%%\ne: e '+' e | 'n';\n");
  EXPECT_THAT(result.err, HasSubstr("fixed[regroups]: Declare the usual precedence"));
  EXPECT_EQ(read("sum.y"), "%%\ne: e '+' e | 'n';\n");
  EXPECT_EQ(expect("lookahead fix clean.bnf", 0).out, read("clean.bnf"));
}

TEST_F(FixCommand, GivesStepsWithWitnessesAsJson) {
  const auto answer = json_of("lookahead fix sum.y --format json");
  EXPECT_EQ(answer["left"], 0);
  const auto& step = answer["steps"].at(0);
  EXPECT_EQ(step["effect"], "regroups");
  EXPECT_THAT(step["id"], testing::StartsWith("declare-precedence(e, "));
  EXPECT_EQ(step["witnesses"].at(0)["text"], "n + n + n");
  EXPECT_EQ(json_of("lookahead fix sum.y --keep-trees --format json")["steps"].at(0)["effect"],
            "same");
}

TEST_F(FixCommand, SaysWhatIsLeftAndWhy) {
  write("names.y", "%token FOO BAZ\n%%\ne: e FOO e | e BAZ e | 'n';\n");
  EXPECT_THAT(expect("lookahead fix names.y", 1).err,
              HasSubstr("left: the nearest fix is for you to decide"));
  EXPECT_EQ(json_of("lookahead fix names.y --format json", 1)["left"], 4);
}

TEST_F(FixCommand, GivesADiffThatPatchApplies) {
  const std::string filler = "/* a */\n/* b */\n/* c */\n/* d */\n/* e */\n/* f */\n/* g */\n";
  for (const std::string_view end : {"\n", ""}) {
    write("two.y", concat("%token N\n", filler, "%%\n", filler,
                          "e: e '-' e\n | '-' e\n | N\n | '!' e;", end));
    const std::string fixed = expect("lookahead fix two.y", 0).out;
    EXPECT_THAT(expect("lookahead fix two.y --diff", 0).out,
                HasSubstr("\n e: e '-' e\n- | '-' e\n+ | '-' e %prec UMINUS\n  | N\n"));
    expect("lookahead fix two.y --diff > change && git apply -p0 change", 0);
    EXPECT_EQ(read("two.y"), fixed);
  }
  EXPECT_EQ(expect("lookahead fix clean.bnf --diff", 0).out, "");
}

TEST_F(FixCommand, WritesTheFileUnlessItHasChangedMeanwhile) {
  EXPECT_EQ(expect("lookahead fix sum.y --write", 0).out, "");
  EXPECT_THAT(read("sum.y"), testing::StartsWith("%left '+'\n"));
  // The grammar comes through a pipe, which another file replaces before the pipe is closed.
  write("other.y", "%%\ns: 'x';\n");
  expect(
      "mkfifo g.y; { printf \"%%%%\\ne: e '+' e | 'n';\\n\"; mv other.y g.y; } > g.y & lookahead "
      "fix g.y --write",
      2, "'g.y' has changed since it was read");
  EXPECT_EQ(read("g.y"), "%%\ns: 'x';\n");
}

TEST_F(FixCommand, RefusesWhatItCannotJudge) {
  EXPECT_THAT(expect("lookahead fix broken.y", 1).err, HasSubstr("error[undefined-symbol]"));
  expect("lookahead fix - --write", 2, "--write needs a file");
  expect("lookahead fix sum.y --write --diff", 2, "excludes");
}

TEST_F(FixCommand, RewriteNamesAnInputThatItLoses) {
  write("between.y", "%token N BETWEEN\n%left AND\n%%\nv: v AND v | v BETWEEN v AND v | N;\n");
  EXPECT_THAT(expect("lookahead rewrite stratify between.y", 0).err,
              HasSubstr("no longer accepts `N BETWEEN N AND N BETWEEN N AND N`"));
  EXPECT_EQ(json_of("lookahead rewrite stratify between.y --format json")["effect"],
            "changes-language");
}

}  // namespace
}  // namespace lookahead::test
