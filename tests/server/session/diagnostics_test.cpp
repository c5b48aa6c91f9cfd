#include <gmock/gmock.h>

#include <thread>

#include "tests/server/test_client.hpp"

namespace lookahead::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

constexpr const char* publish = "textDocument/publishDiagnostics";
constexpr const char* ambiguous_sum = "%%\ne: e '+' e { add(); } | 'x';\n";

std::string first_message(const TestClient& client) {
  return client.diagnostics().at(0)["message"];
}

/// Leaves the search for explanations waiting.
void open_until_first_diagnostics(TestClient& client, const std::string& text) {
  client.open("g.y", "%%\ns: 'x';\n");
  client.received.clear();
  client.start_edit(span_between(0, client.text().size()), text);
  client.scheduler.run_one(Lane::Analysis);
}

TEST(Diagnostics, FollowEditsAndCarryTheVersion) {
  TestClient client;
  client.open("g.y", "%%\ns: missing;\n");
  EXPECT_THAT(client.problems(), testing::Contains("undefined-symbol: missing"));
  EXPECT_EQ(client.latest(publish)["version"], 1);
  client.edit("missing", "'x'");
  EXPECT_THAT(client.problems(), IsEmpty());
  EXPECT_EQ(client.latest(publish)["version"], 2);
  client.edit("'x'", "gone");
  client.close();
  EXPECT_EQ(client.diagnostics(), Json::array());
}

TEST(Diagnostics, CountColumnsInTheAgreedEncoding) {
  for (const auto& [name, column] : {std::pair{"utf-8", 16}, {"utf-16", 13}, {"utf-32", 12}}) {
    TestClient client({concat(R"({"general": {"positionEncodings": [")", name, "\"]}}")});
    EXPECT_EQ(client.capabilities["positionEncoding"], name);
    client.open("g.y", "%%\r\ns: /* é😀 */ 'x';\r\n");
    client.edit("'x'", "y");
    EXPECT_EQ(client.diagnostics()[0]["range"]["start"],
              Json(protocol::Position{1, unsigned(column)}));
  }
}

TEST(Diagnostics, StayInStepAfterBytesThatAreNotUtf8) {
  TestClient client({R"({"general": {"positionEncodings": ["utf-8"]}})"});
  client.uri = "untitled:g.y";
  client.send(protocol::notification_message(
      "textDocument/didOpen",
      "{\"textDocument\": {\"uri\": \"untitled:g.y\", \"text\": \"%%\\ns: /*\xE9*/ y;\"}}"));
  client.settle();
  EXPECT_EQ(client.diagnostics()[0]["range"]["start"]["character"], 9);
}

TEST(Diagnostics, HaveRelatedPlacesInTheFormThatTheClientTakes) {
  const char* grammar = "S -> a b\n   | a c\n";
  TestClient able({R"({"textDocument": {"publishDiagnostics": {"relatedInformation": true}}})",
                   R"({"documentationUri": "file:///manual"})"});
  able.open("g.bnf", grammar);
  Json diagnostic = able.diagnostics()[0];
  EXPECT_EQ(diagnostic["codeDescription"]["href"], "file:///manual/diagnostics.md#first-first");
  EXPECT_EQ(diagnostic["relatedInformation"].back()["location"]["uri"], able.uri);
  EXPECT_THAT(first_message(able), Not(HasSubstr("\nline ")));

  TestClient plain;
  plain.open("g.bnf", grammar);
  EXPECT_FALSE(plain.diagnostics()[0].contains("relatedInformation"));
  EXPECT_THAT(first_message(plain), HasSubstr("\nline 1: "));
}

TEST(Diagnostics, OfABurstAreThoseOfItsLastVersion) {
  TestClient client;
  client.open("g.y", "%%\ns: 'x';\n");
  client.received.clear();
  for (int edit = 0; edit < 20; ++edit) client.start_edit({5, 5}, " 'y'");
  client.settle();
  ASSERT_EQ(client.all(publish).size(), 1U);
  EXPECT_EQ(client.latest(publish)["version"], 21);
}

TEST(Diagnostics, AreNeverPublishedForAnOldVersion) {
  TestClient client({.threads = Threads::Pools});
  client.open("g.y", ambiguous_sum);
  for (int edit = 0; edit < 40; ++edit) {
    client.received.clear();
    client.start_edit({5, 5}, edit % 2 == 0 ? " " : " 'y'");
    // The workers get ahead by different lengths, while the loop may or may not look.
    std::this_thread::sleep_for(std::chrono::microseconds(edit % 8 * 500));
    if (edit % 3 == 0) client.settle();
    for (const Json& each : client.all(publish)) ASSERT_EQ(each["version"], client.version);
  }
  EXPECT_EQ(client.latest(publish)["version"], client.version);
}

TEST(Diagnostics, OfAClosedDocumentAreNotPublishedLate) {
  TestClient client;
  open_until_first_diagnostics(client, ambiguous_sum);
  client.start_edit({3, 3}, " ");
  client.received.clear();
  client.close();
  ASSERT_EQ(client.received.size(), 1U);
  EXPECT_EQ(client.diagnostics(), Json::array());
}

TEST(Explanations, FollowTheConflictsThatTheyExplain) {
  TestClient client;
  open_until_first_diagnostics(client, ambiguous_sum);
  EXPECT_THAT(client.problems(), ElementsAre("shift-reduce: e '+' e"));
  EXPECT_THAT(first_message(client), Not(HasSubstr("ambiguous:")));
  EXPECT_EQ(client.latest("lookahead/status")["explaining"], true);
  client.settle();
  EXPECT_EQ(client.all(publish).size(), 2U);
  EXPECT_THAT(first_message(client), HasSubstr("ambiguous:"));
  Json status = client.latest("lookahead/status");
  EXPECT_EQ(status["explaining"], false);
  EXPECT_EQ(status["conflicts"], 1);
  EXPECT_EQ(status["lr"]["shiftReduce"], 1);
}

TEST(Explanations, ThatStillHoldDoNotBlink) {
  TestClient client;
  client.open("g.y", ambiguous_sum);
  client.received.clear();
  client.edit("add", "sum");
  client.edit("'x'", "'x' | '(' e ')'");
  ASSERT_GE(client.all(publish).size(), 2U);
  for (const Json& each : client.all(publish)) {
    EXPECT_THAT(each["diagnostics"].dump(), HasSubstr("ambiguous:"));
  }
}

TEST(Explanations, ShowProgressAndCanBeStopped) {
  TestClient client({R"({"window": {"workDoneProgress": true}})"});
  open_until_first_diagnostics(client, ambiguous_sum);
  client.session.tick();
  client.session.tick();
  client.answer_all();
  const Json token = client.all("window/workDoneProgress/create").at(0)["token"];
  EXPECT_EQ(client.all("$/progress").at(0)["value"]["title"], "Explaining conflicts");
  client.notify("window/workDoneProgress/cancel", {{"token", token}});
  client.settle();
  EXPECT_EQ(client.all("$/progress").back()["value"]["kind"], "end");
  EXPECT_THAT(first_message(client), Not(HasSubstr("ambiguous:")));
  EXPECT_EQ(client.latest("lookahead/status")["explaining"], false);
}

TEST(Explanations, CanBeTurnedOff) {
  TestClient client({.initialization_options = R"({"explain": false})"});
  client.open("g.y", ambiguous_sum);
  EXPECT_THAT(first_message(client), Not(HasSubstr("ambiguous:")));
}

TEST(PullDiagnostics, ReplacePushedOnesAndSayWhenNothingHasChanged) {
  TestClient client({R"({"textDocument": {"diagnostic": {}},
                         "workspace": {"diagnostics": {"refreshSupport": true}}})"});
  EXPECT_TRUE(client.capabilities.contains("diagnosticProvider"));
  client.open("g.y", ambiguous_sum);
  EXPECT_THAT(client.all(publish), IsEmpty());
  EXPECT_EQ(client.all("workspace/diagnostic/refresh").size(), 1U);

  Json params = client.whole();
  Json report = client.request("textDocument/diagnostic", params);
  EXPECT_EQ(report["kind"], "full");
  EXPECT_THAT(report["items"].dump(), HasSubstr("ambiguous:"));
  params["previousResultId"] = report["resultId"];
  client.edit("add", "sum");
  EXPECT_EQ(client.request("textDocument/diagnostic", params)["kind"], "unchanged");
  client.edit("'+' e", "'+' 'x'");
  EXPECT_EQ(client.request("textDocument/diagnostic", params)["items"], Json::array());
}

}  // namespace
}  // namespace lookahead::test
