#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/base/strings.hpp"
#include "server/session/session.hpp"
#include "tests/server/file_uri.hpp"
#include "tests/support/fixture.hpp"

namespace lookahead::test {

struct ClientOptions {
  /// ClientCapabilities as JSON text. By default the client takes only code actions and lenses.
  std::string capabilities = R"({
      "textDocument": {"codeAction": {"codeActionLiteralSupport": {}}},
      "experimental": {"commands": {"commands": ["lookahead.showPanel",
                                                 "lookahead.showReferences"]}}})";
  std::string initialization_options = "null";
  std::filesystem::path folder = "/nowhere";  ///< The workspace folder, which names start from.
  bool initializes = true;
  Threads threads = Threads::None;
  lsp::SessionOptions session;
};

/// An editor in the same process. A call returns once the server is idle, except for `send`,
/// `notify` and those named `start`, which leave the work waiting.
///
///     TestClient client;
///     client.open("g.bnf", "S -> ‸a");
///     const Json hover = client.request("textDocument/hover", client.at());
class TestClient {
 public:
  explicit TestClient(const ClientOptions& options = {})
      : scheduler(options.threads),
        folder_(options.folder),
        session(scheduler, options.session,
                lsp::Peer([this](const std::string& body) { take(Json::parse(body)); }, Log()),
                [this](int status) { exit_status = status; }) {
    if (!options.initializes) return;
    const Json wishes = Json::parse(options.capabilities);
    unit_ = protocol::read_capabilities(protocol::Params(wishes)).position_encoding;
    const Json params{{"capabilities", wishes},
                      {"rootUri", file_uri(folder_)},
                      {"initializationOptions", Json::parse(options.initialization_options)}};
    capabilities = request("initialize", params)["capabilities"];
    notify("initialized", Json::object());
    settle();
  }

  void send(std::string body) {
    session.receive({protocol::Frame::Kind::Message, std::move(body)});
  }
  void notify(std::string_view method, const Json& params) {
    send(protocol::notification_message(method, params.dump()));
  }
  /// Returns the request's id.
  int start(std::string_view method, const Json& params) {
    send(protocol::request_message(++last_id_, method, params.dump()));
    return last_id_;
  }
  /// Lets the server work, and answers its requests from `answers`, until all is quiet.
  void settle() {
    for (scheduler.run_until_idle(); !unanswered_.empty(); scheduler.run_until_idle()) answer_all();
  }
  void answer_all() {
    for (const Json& asked : std::exchange(unanswered_, {})) {
      send(protocol::result_message(asked["id"], answers[asked["method"]].dump()));
    }
  }
  /// The whole response; null until it has come.
  Json response_to(const Json& id) const {
    for (auto message = received.rbegin(); message != received.rend(); ++message) {
      if (!message->contains("method") && message->at("id") == id) return *message;
    }
    return nullptr;
  }
  Json response(std::string_view method, const Json& params) {
    const int id = start(method, params);
    settle();
    return response_to(id);
  }
  /// The result. An error fails the test.
  Json request(std::string_view method, const Json& params) {
    Json whole = response(method, params);
    EXPECT_TRUE(whole.contains("result")) << method << " gave " << whole;
    return whole["result"];
  }
  /// The parameters of workspace/executeCommand for the current document.
  Json command(std::string_view name, Json argument = Json::object()) const {
    argument["uri"] = uri;
    return {{"command", name}, {"arguments", Json::array({argument})}};
  }

  /// A name with a colon is a URI already.
  std::string uri_of(const std::string& name) const {
    return name.find(':') != std::string::npos ? name : file_uri(folder_ / name);
  }
  /// Makes it the current document. Its marks, ‸ and ⟦…⟧, serve `at` and `over`.
  void open(const std::string& name, std::string_view marked, const std::string& language = "") {
    start_open(name, marked, language);
    settle();
  }
  void start_open(const std::string& name, std::string_view marked,
                  const std::string& language = "") {
    uri = uri_of(name);
    const std::string& content =
        documents_.insert_or_assign(uri, Marked(marked)).first->second.text;
    notify("textDocument/didOpen",
           {{"textDocument",
             {{"uri", uri}, {"languageId", language}, {"version", ++version}, {"text", content}}}});
  }
  void start_edit(Span span, const std::string& replacement) {
    const Json change{{"range", range_of(span)}, {"text", replacement}};
    documents_.at(uri).text.replace(span.begin, span.size(), replacement);
    notify("textDocument/didChange", {{"textDocument", {{"uri", uri}, {"version", ++version}}},
                                      {"contentChanges", Json::array({change})}});
  }
  /// Replaces the first `old_text` in the current document.
  void edit(std::string_view old_text, const std::string& new_text) {
    const std::size_t begin = text().find(old_text);
    ASSERT_NE(begin, std::string::npos) << old_text;
    start_edit(span_between(begin, begin + old_text.size()), new_text);
    settle();
  }
  void close() {
    notify("textDocument/didClose", whole());
    settle();
  }

  const std::string& text() const { return documents_.at(uri).text; }
  const Marked& marks() const { return documents_.at(uri); }
  Json range_of(Span span) const { return protocol::TextBuffer(text(), unit_).range_of(span); }
  /// The parameters of a request about the current document, one of its ‸, or one of its ⟦…⟧.
  Json whole() const { return {{"textDocument", {{"uri", uri}}}}; }
  Json at(std::size_t point = 0) const {
    const Offset offset = marks().points.at(point);
    return {{"textDocument", {{"uri", uri}}}, {"position", range_of({offset, offset})["start"]}};
  }
  Json over(std::size_t range = 0) const {
    return {{"textDocument", {{"uri", uri}}}, {"range", range_of(marks().ranges.at(range))}};
  }
  Span span_of(const Json& range) const {
    return protocol::TextBuffer(text(), unit_).span_of(read_range(protocol::Params(range)));
  }
  std::string text_in(const Json& range) const {
    return text().substr(span_of(range).begin, span_of(range).size());
  }
  /// The current text with TextEdit[], or with its part of a WorkspaceEdit, applied.
  std::string edited(const Json& edit) const {
    Json list = edit.contains("changes") ? edit["changes"].value(uri, Json()) : Json();
    if (edit.is_array()) list = edit;
    for (const Json& change : edit.contains("documentChanges") ? edit["documentChanges"] : Json()) {
      if (change["textDocument"]["uri"] == uri) list = change["edits"];
    }
    std::vector<TextEdit> edits;
    for (const Json& each : list) edits.push_back({span_of(each["range"]), each["newText"]});
    return apply_edits(text(), edits);
  }

  /// The parameters of each notification or request of that name so far.
  std::vector<Json> all(std::string_view method) const {
    std::vector<Json> found;
    for (const Json& message : received) {
      if (message.value("method", "") == method) found.push_back(message.value("params", Json()));
    }
    return found;
  }
  /// The newest for the current document; null if there is none.
  Json latest(std::string_view method) const {
    for (auto message = received.rbegin(); message != received.rend(); ++message) {
      const bool is_named = message->value("method", "") == method;
      if (is_named && message->at("params").at("uri") == uri) return message->at("params");
    }
    return nullptr;
  }
  Json diagnostics() const { return latest("textDocument/publishDiagnostics")["diagnostics"]; }
  /// Each of those as "code: the text under it".
  Strings problems() const {
    Strings lines;
    for (const Json& each : diagnostics()) {
      lines.push_back(concat(each.value("code", ""), ": ", text_in(each["range"])));
    }
    return lines;
  }

  Scheduler scheduler;
  Json capabilities;  ///< The server's.
  std::vector<Json> received;
  std::map<std::string, Json> answers;  ///< By method; null by default.
  std::function<void()> on_message;     ///< Called from inside the session, which it must not call.
  std::optional<int> exit_status;
  std::string uri;  ///< Of the current document; may be set to that of another open one.
  int version = 0;

 private:
  void take(Json message) {
    if (message.contains("method") && message.contains("id")) unanswered_.push_back(message);
    received.push_back(std::move(message));
    if (on_message) on_message();
  }

  std::filesystem::path folder_;
  ColumnUnit unit_ = ColumnUnit::Utf16;
  std::map<std::string, Marked> documents_;
  std::vector<Json> unanswered_;
  int last_id_ = 0;

 public:
  lsp::Session session;  ///< Last, as it may send while it is destroyed.
};

}  // namespace lookahead::test
