// What the server sends to clients that can do more or less.
#include <gmock/gmock.h>

#include <set>

#include "tests/server/test_client.hpp"

namespace lookahead::test {
namespace {

constexpr const char* sum_with_conflict = "%token N\n%%\n⟦e: e '+' e⟧ | ‸N;\n";
constexpr int request_failed = -32803;

TEST(PullDiagnostics, ArePushedToAClientThatCannotBeAskedToRefresh) {
  TestClient client({R"({"textDocument": {"diagnostic": {"relatedInformation": true}}})"});
  EXPECT_FALSE(client.capabilities.contains("diagnosticProvider"));
  client.open("g.y", sum_with_conflict);
  const Json diagnostic = client.diagnostics().at(0);
  EXPECT_THAT(diagnostic.value("message", ""), testing::HasSubstr("ambiguous:"));
  // It takes related places only in what it pulls.
  EXPECT_FALSE(diagnostic.contains("relatedInformation"));
  client.close();
  EXPECT_EQ(client.diagnostics(), Json::array());
}

/// The commands of the lenses that a client gets after these parameters of `initialize`.
std::set<std::string> lens_commands(const char* initialize) {
  TestClient client({.initializes = false});
  const Json offered = client.request("initialize", Json::parse(initialize))["capabilities"];
  client.open("g.y", sum_with_conflict);
  std::set<std::string> commands;
  for (const Json& lens : client.request("textDocument/codeLens", client.whole())) {
    commands.insert(lens["command"].value("command", ""));
  }
  EXPECT_EQ(offered.contains("codeLensProvider"), !commands.empty()) << initialize;
  return commands;
}

TEST(CodeLenses, NameOnlyTheCommandsThatTheClientLists) {
  EXPECT_THAT(lens_commands("{}"), testing::IsEmpty());
  EXPECT_THAT(lens_commands(R"({"capabilities": {"experimental": {"commands": {
                  "commands": ["lookahead.showReferences", "other"]}}}})"),
              testing::ElementsAre("lookahead.showReferences"));
  EXPECT_THAT(lens_commands(R"({"capabilities": {"experimental": {"commands": 1}}})"),
              testing::IsEmpty());
}

TEST(CodeLenses, StayForTheFirstReleaseOfOurEditorsAlone) {
  for (const char* ours : {R"({"clientInfo": {"name": "VSCodium"},
            "capabilities": {"general": {"markdown": {"parser": "marked", "version": "1.1.0"}}}})",
                           R"({"clientInfo": {"name": "Neovim"}, "initializationOptions": {}})"}) {
    EXPECT_THAT(lens_commands(ours),
                testing::ElementsAre("lookahead.showPanel", "lookahead.showReferences"));
  }
  for (const char* other :
       {R"({"capabilities": {"general": {"markdown": {"parser": "marked", "version": "7.0.5"}}}})",
        R"({"clientInfo": {"name": "Eglot"}, "initializationOptions": {}})",
        R"({"clientInfo": {"name": "Neovim"}})",
        R"({"clientInfo": {"name": "Neovim"}, "initializationOptions": {},
            "capabilities": {"textDocument": {"diagnostic": {}}}})",
        R"({"clientInfo": {"name": "Neovim"}, "initializationOptions": {},
            "capabilities": {"experimental": {"commands": {"commands": []}}}})"}) {
    EXPECT_THAT(lens_commands(other), testing::IsEmpty()) << other;
  }
}

TEST(CodeActions, AreCommandsForAClientWithoutLiterals) {
  TestClient client({R"({"workspace": {"applyEdit": true}, "textDocument": {"codeAction": {
      "disabledSupport": true, "resolveSupport": {"properties": ["edit"]}}}})"});
  EXPECT_EQ(client.capabilities["codeActionProvider"], true);
  client.open("g.y", sum_with_conflict);
  Json params = client.over();
  params["context"]["only"] = Json::array({"quickfix", "source", "refactor"});
  const Json commands = client.request("textDocument/codeAction", params);
  for (const Json& command : commands) {
    EXPECT_EQ(command.size(), 3U) << command;
    EXPECT_THAT(client.capabilities["executeCommandProvider"]["commands"],
                testing::Contains(command.at("command")));
  }

  client.request("workspace/executeCommand", commands.at(0));
  const Json applied = client.all("workspace/applyEdit").at(0);
  EXPECT_EQ(applied["label"], commands[0]["title"]);
  client.edit(std::string(client.text()), client.edited(applied["edit"]));
  EXPECT_EQ(client.problems(), Strings{});

  EXPECT_EQ(client.response("workspace/executeCommand", commands[0])["error"]["code"],
            request_failed);
  EXPECT_EQ(client.all("workspace/applyEdit").size(), 1U);
}

TEST(CodeActions, KeepTheirEditsForAScriptThatDeclaresNothing) {
  TestClient client({"{}"});
  EXPECT_EQ(client.capabilities["codeActionProvider"], true);
  client.open("g.y", sum_with_conflict);
  const Json action = client.request("textDocument/codeAction", client.over()).at(0);
  EXPECT_TRUE(action.at("command").is_string());
  EXPECT_EQ(action.at("kind"), "quickfix");
  client.edit(std::string(client.text()), client.edited(action.at("edit")));
  EXPECT_EQ(client.problems(), Strings{});
  const Json command =
      client.command("lookahead.applyEdit",
                     {{"version", client.version}, {"label", ""}, {"edit", Json::object()}});
  EXPECT_TRUE(client.response("workspace/executeCommand", command).contains("error"));
  EXPECT_THAT(client.all("workspace/applyEdit"), testing::IsEmpty());
}

TEST(Formatting, OfABrokenFileFailsWithoutBlamingTheRequest) {
  TestClient client;
  client.open("g.y", "%%\n⟦s:   'a'⟧ {\n");
  for (const char* method : {"textDocument/formatting", "textDocument/rangeFormatting"}) {
    const Json error = client.response(method, client.over())["error"];
    EXPECT_EQ(error["code"], request_failed);
    EXPECT_THAT(error.value("message", ""), testing::StartsWith("cannot format this file: "));
  }
}

TEST(Completion, HasOnlyKindsThatTheClientKnows) {
  const auto kind_of_token = [](const char* capabilities) {
    TestClient client({capabilities});
    client.open("g.y", sum_with_conflict);
    const Json list = client.request("textDocument/completion", client.at());
    for (const Json& item : list["items"]) {
      if (item["label"] == "N") return item.value("kind", 0);
    }
    return 0;
  };
  EXPECT_EQ(kind_of_token("{}"), 12);
  EXPECT_EQ(kind_of_token(R"({"textDocument": {"completion": {
                "completionItemKind": {"valueSet": [21]}}}})"),
            21);
}

TEST(Progress, OfACommandHasATitleForPeople) {
  TestClient client;
  client.open("g.y", sum_with_conflict);
  Json command = client.command("lookahead.fixes", {{"code", "cycle"}, {"cause", ""}});
  command["workDoneToken"] = "token";
  client.start("workspace/executeCommand", command);
  client.session.tick();
  client.session.tick();
  EXPECT_EQ(client.all("$/progress").at(0)["value"]["title"], "Looking for fixes");
}

}  // namespace
}  // namespace lookahead::test
