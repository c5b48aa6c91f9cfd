#include <gmock/gmock.h>

#include <new>

#include "tests/server/test_client.hpp"

namespace lookahead::test {
namespace {

/// A server whose one method, "test", does `work` on that lane.
ClientOptions with_method(Lane lane, const decltype(lsp::Handler::on_document)& work) {
  ClientOptions options{.capabilities = R"({"window": {"workDoneProgress": true}})"};
  options.session.add_features = [=](lsp::Features& features) {
    features.on_document("test", lane, work);
  };
  return options;
}

Json echo_text(const lsp::DocumentRequest& request) { return request.snapshot.source().text(); }

/// The result, or the error's code.
Json outcome_after_an_edit(Lane lane) {
  TestClient client(with_method(lane, echo_text));
  client.open("g.bnf", "S -> old");
  const int id = client.start("test", client.whole());
  client.edit("old", "new");
  Json response = client.response_to(id);
  return response.contains("result") ? response["result"] : response["error"]["code"];
}

TEST(Requests, MeetAnEditAsTheirLaneSays) {
  EXPECT_EQ(outcome_after_an_edit(Lane::Quick), "S -> old");
  EXPECT_EQ(outcome_after_an_edit(Lane::Command), "S -> old");
  EXPECT_EQ(outcome_after_an_edit(Lane::Analysis), "S -> new");
  EXPECT_EQ(outcome_after_an_edit(Lane::Slow), -32801);
}

TEST(Requests, FailAlone) {
  TestClient client(with_method(Lane::Quick, [](const lsp::DocumentRequest& request) -> Json {
    const Json& fault = request.params["fault"].json();
    if (fault == "memory") throw std::bad_alloc();
    if (fault == "limit") throw LimitExceeded({1000, "things"});
    if (fault == "bug") throw std::logic_error("a bug");
    return "fine";
  }));
  client.open("g.bnf", "S -> a");
  const auto error = [&](const char* fault) {
    Json response = client.response("test", {{"uri", client.uri}, {"fault", fault}});
    return concat(response["error"]["code"].dump(), " ", response["error"].value("message", ""));
  };
  EXPECT_EQ(error("memory"), "-32803 limit-exceeded: there is not enough memory");
  EXPECT_EQ(error("limit"), "-32803 limit-exceeded: more than 1,000 things");
  EXPECT_EQ(error("bug"), "-32603 internal error: a bug");
  EXPECT_EQ(client.request("test", client.whole()), "fine");
}

TEST(Requests, ThatAreCancelledAreAnsweredOnceAndStopWorking) {
  std::function<void()> meanwhile;
  int finished = 0;
  TestClient client(with_method(Lane::Slow, [&](const lsp::DocumentRequest& request) {
    meanwhile();
    request.stop.check();
    return Json(++finished);
  }));
  client.open("g.bnf", "S -> a");
  client.received.clear();
  const int waiting = client.start("test", client.whole());
  const int running = client.start("test", client.whole());
  const int spared = client.start("test", client.whole());
  client.notify("$/cancelRequest", {{"id", waiting}});
  meanwhile = [&] { client.notify("$/cancelRequest", {{"id", running}}); };
  client.settle();
  EXPECT_EQ(client.response_to(waiting)["error"]["code"], -32800);
  EXPECT_EQ(client.response_to(running)["error"]["code"], -32800);
  EXPECT_EQ(client.response_to(spared)["result"], 1);
  EXPECT_EQ(client.received.size(), 3U);
}

TEST(Requests, ShowProgressOnlyIfTheyTakeAWhile) {
  std::function<void()> meanwhile = [] {};
  TestClient client(with_method(Lane::Command, [&](const lsp::DocumentRequest& request) {
    request.progress(1, 4);
    meanwhile();
    return Json();
  }));
  client.open("g.bnf", "S -> a");
  const Json params{{"uri", client.uri}, {"workDoneToken", "mine"}};
  client.request("test", params);
  EXPECT_THAT(client.all("$/progress"), testing::IsEmpty());

  meanwhile = [&] {
    client.session.tick();
    client.session.tick();
  };
  client.request("test", params);
  Strings kinds;
  for (const Json& each : client.all("$/progress")) {
    EXPECT_EQ(each["token"], "mine");
    kinds.push_back(concat(each["value"].value("kind", ""), each["value"].value("percentage", -1)));
  }
  EXPECT_EQ(kinds, (Strings{"begin0", "report25", "end-1"}));
  EXPECT_TRUE(client.received.back().contains("result"));
}

}  // namespace
}  // namespace lookahead::test
