#include <gmock/gmock.h>

#include "tests/server/test_client.hpp"

namespace lookahead::test {
namespace {

class Commands : public testing::Test {
 protected:
  void SetUp() override { client.open("g.y", "%%\ne: e '+' e | t;\nt: 'x' | 'y';\n"); }

  /// The result, or else the error.
  Json run(const char* name, const char* argument) {
    Json response =
        client.response("workspace/executeCommand",
                        client.command(concat("lookahead.", name), Json::parse(argument)));
    return response.contains("result") ? response["result"] : response["error"];
  }
  std::string text_of(const char* name, const char* argument) {
    return run(name, argument).value("text", "");
  }

  TestClient client;
};

TEST_F(Commands, AreAnnounced) {
  EXPECT_THAT(
      client.capabilities["executeCommandProvider"]["commands"].get<Strings>(),
      testing::IsSupersetOf({"lookahead.show", "lookahead.check", "lookahead.parse",
                             "lookahead.generate", "lookahead.report", "lookahead.setParser"}));
}

TEST_F(Commands, DiffComparesWithTheTextThatTheClientGives) {
  const Json answer = run("diff", R"({"oldText": "%%\ne: e '+' e | t;\nt: 'x';\n"})");
  EXPECT_EQ(answer["gained"].at(0)["input"], "y");
  EXPECT_EQ(answer["gained"][0]["change"]["new"]["start"].dump(), R"({"character":9,"line":2})");
  EXPECT_EQ(answer["losesNothing"], true);
  EXPECT_THAT(text_of("diff", R"({"oldText": "%%\ne: f;", "format": "text"})"),
              testing::HasSubstr("Not compared"));
  EXPECT_EQ(run("diff", "{}")["code"], -32602);
  EXPECT_EQ(run("diff", R"({"oldText": "", "oldFiles": 3})")["code"], -32602);
}

TEST_F(Commands, DiffAsksForTheOldVersionsOfOtherFiles) {
  Json argument{{"oldText", "%token Z\n%%\ne: Z;"}, {"oldFiles", Json::object()}};
  const Strings needed = run("diff", argument.dump().c_str()).at("needs");
  EXPECT_THAT(needed, testing::Contains("g.l"));
  for (const std::string& path : needed) argument["oldFiles"][path] = nullptr;
  argument["oldFiles"]["g.l"] = "%%\nzed return Z;\n";
  EXPECT_EQ(run("diff", argument.dump().c_str())["lost"].at(0)["text"], "zed");
}

TEST_F(Commands, ShowGivesJsonOrText) {
  EXPECT_EQ(run("show", R"({"view": "sets"})")["rules"]["t"]["first"].dump(), R"(["'x'","'y'"])");
  EXPECT_THAT(text_of("show", R"({"view": "automaton", "state": 0, "format": "dot"})"),
              testing::StartsWith("digraph"));
  EXPECT_THAT(text_of("show", R"({"view": "railroad", "rule": "t", "format": "svg"})"),
              testing::HasSubstr("<svg"));
}

TEST_F(Commands, CheckExplainsAndTakesAnotherParser) {
  EXPECT_EQ(run("check", R"({"explain": true})")["files"][0]["lr"]["conflicts"][0]["verdict"],
            "ambiguous");
  EXPECT_EQ(run("check", R"({"parser": "ll1"})")["files"][0]["diagnostics"][0]["code"],
            "left-recursion");
}

TEST_F(Commands, ParseAndGenerateUseTheUnsavedText) {
  EXPECT_EQ(run("parse", R"({"input": "x + y"})")["accepted"], true);
  EXPECT_EQ(run("parse", R"({"input": "x + y", "rule": "t"})")["error"]["offset"], 2);
  EXPECT_THAT(
      text_of("parse", R"({"input": "x", "method": "lr", "trace": true, "format": "text"})"),
      testing::HasSubstr("shift"));
  client.edit("'y'", "'z'");
  EXPECT_EQ(text_of("generate", R"({"rule": "t", "count": 5, "format": "text"})"), "x\nz\n");
}

TEST_F(Commands, NameWhatIsWrongWithTheirArgument) {
  const auto check = [&](const char* name, const char* argument, const char* why) {
    Json error = run(name, argument);
    EXPECT_EQ(error["code"], -32602) << argument;
    EXPECT_THAT(error.value("message", ""), testing::HasSubstr(why));
  };
  check("nothing", "{}", "there is no command 'lookahead.nothing'");
  check("show", "{}", "'view' is missing");
  check("show", R"({"view": "set"})", "there is no view 'set'");
  check("show", R"({"view": "sets", "rule": "nobody"})", "there is no rule 'nobody'");
  check("show", R"({"view": "table", "parser": "lr9"})", "'parser' must be one of");
  check("parse", R"({"input": "x", "method": "guess"})", "guess");
  check("generate", R"({"count": -1})", "'count' must be zero or more");
  check("setParser", R"({"parser": 1})", "'parser': it must be a string");
}

}  // namespace
}  // namespace lookahead::test
