#include <gmock/gmock.h>

#include "tests/server/test_client.hpp"

namespace lookahead::test {
namespace {

int error_code_of(const Json& response) {
  return response.contains("error") ? response["error"]["code"].get<int>() : 0;
}

TEST(Lifecycle, StartsWithInitialize) {
  TestClient client({.initializes = false});
  client.open("g.bnf", "S -> ‸a");
  EXPECT_THAT(client.received, testing::IsEmpty());
  EXPECT_EQ(error_code_of(client.response("textDocument/hover", client.at())), -32002);
  EXPECT_EQ(error_code_of(client.response("shutdown", nullptr)), -32002);
  EXPECT_EQ(error_code_of(client.response("initialize", 7)), -32602);
  EXPECT_EQ(error_code_of(client.response("initialize", {{"capabilities", "all"}})), -32602);

  Json result = client.request("initialize", {{"capabilities", Json::array()}});
  EXPECT_EQ(result["serverInfo"]["name"], "lookahead");
  EXPECT_EQ(result["capabilities"]["positionEncoding"], "utf-16");
  EXPECT_EQ(result["capabilities"]["textDocumentSync"]["change"], 2);
  EXPECT_EQ(error_code_of(client.response("initialize", Json::object())), -32600);
}

TEST(Lifecycle, EndsWithZeroOnlyAfterShutdown) {
  TestClient orderly;
  EXPECT_EQ(orderly.request("shutdown", nullptr), nullptr);
  EXPECT_EQ(error_code_of(orderly.response("shutdown", nullptr)), -32600);
  EXPECT_EQ(orderly.exit_status, std::nullopt);
  orderly.notify("exit", nullptr);
  EXPECT_EQ(orderly.exit_status, 0);

  TestClient hasty({.initializes = false});
  hasty.notify("exit", nullptr);
  EXPECT_EQ(hasty.exit_status, 1);

  TestClient vanished;
  vanished.session.end_of_input();
  EXPECT_EQ(vanished.exit_status, 1);
}

TEST(Lifecycle, AnswersEarlierRequestsBeforeShutdown) {
  TestClient client;
  client.open("g.bnf", "‸S -> a");
  const int hover = client.start("textDocument/hover", client.at());
  const int shutdown = client.start("shutdown", nullptr);
  client.notify("exit", nullptr);
  EXPECT_EQ(client.response_to(shutdown), nullptr);
  client.settle();
  EXPECT_TRUE(client.response_to(hover)["result"].is_object());
  EXPECT_EQ(client.received.back()["id"], shutdown);
  EXPECT_EQ(client.exit_status, 0);
}

TEST(Lifecycle, DoesNotWaitForEverToShutDown) {
  TestClient client;
  client.open("g.bnf", "‸S -> a");
  const int hover = client.start("textDocument/hover", client.at());
  const int shutdown = client.start("shutdown", nullptr);
  for (int tick = 0; tick < 8; ++tick) client.session.tick();
  EXPECT_EQ(error_code_of(client.response_to(hover)), -32800);
  EXPECT_TRUE(client.response_to(shutdown).contains("result"));
}

TEST(BadMessages, GetTheirErrorAndTheServerGoesOn) {
  TestClient client;
  client.open("g.bnf", "‸S -> a");
  const auto code = [&](const char* method, const Json& params) {
    return error_code_of(client.response(method, params));
  };
  EXPECT_EQ(code("no/such", Json::object()), -32601);
  EXPECT_EQ(code("$/noSuch", Json::object()), -32601);
  EXPECT_EQ(code("textDocument/hover", nullptr), -32602);
  EXPECT_EQ(code("textDocument/hover", client.whole()), -32602);
  EXPECT_EQ(code("textDocument/hover", {{"textDocument", {{"uri", 7}}}}), -32602);
  Json unopened = client.at();
  unopened["textDocument"]["uri"] = "file:///nowhere/other.y";
  EXPECT_EQ(code("textDocument/hover", unopened), -32602);
  Json past_the_end = client.at();
  past_the_end["position"]["line"] = 4'000'000'000;
  EXPECT_EQ(client.request("textDocument/hover", past_the_end)["range"], client.range_of({5, 6}));

  client.send("{oops");
  EXPECT_EQ(error_code_of(client.response_to(nullptr)), -32700);
  client.send("[1]");
  EXPECT_EQ(error_code_of(client.response_to(nullptr)), -32600);
  client.session.receive({protocol::Frame::Kind::BadHeader, "malformed header"});
  EXPECT_EQ(error_code_of(client.response_to(nullptr)), -32700);
  EXPECT_TRUE(client.request("textDocument/hover", client.at()).is_object());
}

TEST(BadMessages, ThatAreNotificationsAreLoggedAndChangeNothing) {
  TestClient client;
  client.open("g.bnf", "S -> S");
  client.received.clear();
  client.notify("no/such", Json::object());
  client.notify("$/cancelRequest", {{"id", 99}});
  client.send(protocol::result_message(99, "null"));
  EXPECT_THAT(client.received, testing::IsEmpty());

  Json change = client.whole();
  change["contentChanges"] = Json::parse(R"([{"text": "S -> a"}, {"text": 7}])");
  client.notify("textDocument/didChange", change);
  change["textDocument"]["uri"] = "file:///other.y";
  client.notify("textDocument/didChange", change);
  client.settle();
  ASSERT_EQ(client.received.size(), 2U);
  EXPECT_EQ(client.all("window/logMessage")[0]["message"],
            "ignored textDocument/didChange: 'contentChanges[1].text' must be a string");
  EXPECT_EQ(client.all("window/logMessage")[1]["message"],
            "ignored textDocument/didChange: 'file:///other.y' is not open");
}

TEST(BadMessages, OfEveryShapeAreAnsweredWithoutAnInternalError) {
  Strings methods;
  ClientOptions options;
  options.session.add_features = [&](lsp::Features& features) {
    lsp::add_all_features(features);
    for (const auto& entry : features.requests) methods.push_back(entry.first);
  };
  TestClient client(options);
  client.open("g.y", "%%\n‸s: 'a' s | 'a' 'b';");
  ASSERT_THAT(methods, testing::Contains("textDocument/hover"));
  for (const std::string& method : methods) {
    for (const Json& wrong : Json::parse(R"([null, 7, "x", [[]], {"uri": 1, "start": []}])")) {
      Json params = client.at();
      for (const char* key : {"range", "context", "newName", "options", "positions", "query"}) {
        params[key] = wrong;
      }
      for (const char* key : {"", "item", "data", "position", "textDocument"}) {
        params[key] = wrong;
        const Json response = client.response(method, params);
        ASSERT_FALSE(response.is_null()) << method << params;
        ASSERT_NE(error_code_of(response), -32603) << method << params << response;
      }
    }
  }
}

}  // namespace
}  // namespace lookahead::test
