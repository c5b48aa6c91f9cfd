#include "analysis/base/strings.hpp"
#include "tests/e2e/command_fixture.hpp"

namespace lookahead::test {
namespace {

TEST_F(CommandLine, HelpAndVersion) {
  expect("lookahead --version", 0, "lookahead 0.");
  expect("lookahead --help", 0, "Examples:");
  for (const char* name :
       {"check", "show", "parse", "generate", "rewrite", "format", "report", "serve"}) {
    expect(concat("lookahead ", name, " --help"), 0, concat("Examples:\n  lookahead ", name));
  }
}

TEST_F(CommandLine, BadUsageSaysWhatIsWrong) {
  expect("lookahead", 2, "Usage:");
  expect("lookahead chekc clean.bnf", 2, "did you mean 'check'?");
  expect("lookahead clean.bnf", 2, "did you mean 'check clean.bnf'?");
  expect("lookahead check", 2, "PATH is required");
  expect("lookahead check clean.bnf --nope", 2, "--nope");
  expect("lookahead check clean.bnf --format svg", 2, "expected text, json or sarif, not 'svg'");
  expect("lookahead check clean.bnf --parser ll1,lalr", 2, "did you mean 'lalr1'?");
  expect("lookahead show nothing clean.bnf", 2, "there is no view 'nothing'");
  expect("lookahead show sets clean.bnf --format svg", 2, "it gives text and json");
  expect("lookahead show sets clean.bnf --rule s", 2, "did you mean 'S'?");
  expect("lookahead show table clean.bnf --state=-1", 2, "expected a number");
  expect("lookahead parse clean.bnf", 2, "--input or --input-file is required");
}

TEST_F(CommandLine, OptionsMayComeFirstAndListsMayBeRepeated) {
  const auto report =
      json_of("lookahead check --parser ll2 --parser lr0,slr1 --format=json clean.bnf");
  EXPECT_EQ(report["files"][0]["parsers"], nlohmann::json({"ll2", "lr0", "slr1"}));
}

TEST_F(CommandLine, ShowAnswersForABrokenFileButFails) {
  write("half.y", "%%\ns: 'a' t;\nt: 'b' | %prec ;\n");
  EXPECT_THAT(expect("lookahead show sets half.y", 1, "FIRST").err,
              testing::HasSubstr("half.y:3:"));
}

TEST_F(CommandLine, SvgOfAGraphNeedsGraphviz) {
  expect("p=$(command -v lookahead); PATH=/nowhere $p show automaton clean.bnf --format svg", 2,
         "install the package 'graphviz'");
  if (run("command -v dot").status != 0) GTEST_SKIP() << "skipped: dot is not installed";
  expect("lookahead show automaton clean.bnf --format svg", 0, "<svg");
}

TEST_F(CommandLine, OutputThatCannotBeWrittenIsAFailure) {
  expect("lookahead show sets clean.bnf >&-", 2, "cannot write the output");
}

TEST_F(CommandLine, ColourOnlyOnATerminalOrOnRequest) {
  const auto has_colour = [&](std::string_view command) {
    return run(command).out.find('\x1b') != std::string::npos;
  };
  EXPECT_FALSE(has_colour("lookahead check clash.bnf"));
  EXPECT_TRUE(has_colour("lookahead check clash.bnf --color always"));
  if (run("script -qec true /dev/null").status != 0)
    GTEST_SKIP() << "skipped: no terminal can be made";
  EXPECT_TRUE(has_colour("NO_COLOR= TERM=xterm script -qec 'lookahead check clash.bnf' /dev/null"));
  EXPECT_FALSE(
      has_colour("NO_COLOR=1 TERM=xterm script -qec 'lookahead check clash.bnf' /dev/null"));
}

TEST_F(CommandLine, ControlCharactersOfAGrammarNeverReachTheOutput) {
  write("odd.bnf", "S -> '\x1b[2J' a | '\x1b[2J' b\n");
  for (const char* command :
       {"check", "check --format json", "show sets", "show table", "show classes"}) {
    const std::string out = expect(concat("lookahead ", command, " odd.bnf"), 0, "[2J").out;
    EXPECT_EQ(out.find('\x1b'), std::string::npos) << command;
  }
}

}  // namespace
}  // namespace lookahead::test
