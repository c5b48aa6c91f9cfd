#include "server/session/service.hpp"

#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/ide/editor_hooks.hpp"

namespace lookahead::lsp {
namespace {

using protocol::ErrorCode;
using protocol::Params;
using protocol::ResponseError;

constexpr std::string_view choose_parser_command = "lookahead.setParser";
constexpr int incremental_sync = 2;
constexpr unsigned ticks_between_file_checks = 4;

std::vector<Uri> read_folders(const Params& folders) {
  std::vector<Uri> uris;
  if (!folders.json().is_array()) return uris;
  for (const Params& folder : folders.array()) uris.emplace_back(folder["uri"].string());
  return uris;
}

std::vector<Uri> initial_folders(const Params& initialize) {
  std::vector<Uri> folders = read_folders(initialize["workspaceFolders"]);
  if (!folders.empty() || !initialize["rootUri"].json().is_string()) return folders;
  return {Uri(initialize["rootUri"].string())};
}

/// Matches the files that a grammar may read, apart from its settings.
std::string dependency_glob() {
  std::vector<std::string> suffixes;
  for (const Dialect* dialect : all_dialects()) {
    if (or_defaults(dialect->editing).has_imports)
      suffixes.emplace_back(dialect->extensions.front().substr(1));
  }
  for (const std::string_view each : companion_extensions) suffixes.emplace_back(each.substr(1));
  return concat("**/*.{", join(suffixes, ","), "}");
}

Json registration(const std::string& method, Json options) {
  return {{"id", method}, {"method", method}, {"registerOptions", std::move(options)}};
}

}  // namespace

Service::Service(Scheduler& scheduler, Peer& peer, const SessionOptions& options,
                 const Params& initialize, std::function<void()> on_settled)
    : scheduler_(scheduler),
      peer_(peer),
      on_settled_(std::move(on_settled)),
      features_{*peer.client()},
      workspace_(std::make_shared<Workspace>(
          scheduler, peer.client()->position_encoding,
          std::make_shared<FileStore>(options.file_system, options.root))),
      configuration_(peer, initialize["initializationOptions"].json(),
                     [this] { apply_settings(); }),
      requests_(scheduler, peer, workspace_, on_settled_) {
  workspace_->set_folders(initial_folders(initialize));
  workspace_->set_settings(configuration_.settings_for({}));
  Json& capabilities = features_.capabilities;
  capabilities["positionEncoding"] = protocol::encoding_name(peer.client()->position_encoding);
  capabilities["textDocumentSync"] = {
      {"openClose", true}, {"change", incremental_sync}, {"save", true}};
  capabilities["workspace"]["workspaceFolders"] = {{"supported", true},
                                                   {"changeNotifications", true}};
  options.add_features(features_);
  capabilities["executeCommandProvider"]["commands"].push_back(choose_parser_command);
  capabilities["executeCommandProvider"]["workDoneProgress"] = true;
}

void Service::take_request(protocol::Message request) {
  const Params params(request.params);
  if (request.method == "workspace/executeCommand") return execute_command(request.id, params);
  const auto found = features_.requests.find(request.method);
  if (found == features_.requests.end()) {
    throw ResponseError(ErrorCode::MethodNotFound,
                        concat("there is no method '", request.method, "'"));
  }
  if (!request.params.is_object()) params.refuse("an object");
  const Json token = params["workDoneToken"].json();
  requests_.start(request.id, request.method, found->second, std::move(request.params), token);
}

void Service::execute_command(const Json& id, const Params& params) {
  const std::string& name = params["command"].string();
  if (!Params(capabilities())["executeCommandProvider"]["commands"].lists(name)) {
    throw ResponseError(ErrorCode::InvalidParams, concat("there is no command '", name, "'"));
  }
  const std::vector<Params> arguments = params["arguments"].array();
  if (arguments.size() != 1 || !arguments[0]["uri"].is_given()) {
    params["arguments"].refuse("one object with a 'uri'");
  }
  if (name == choose_parser_command) {
    choose_parser(arguments[0]);
  } else if (name == apply_edit_command) {
    apply_edit(arguments[0]);
  } else {
    revise_dependants({});
    return requests_.start(id, name, features_.commands.at(name), arguments[0].json(),
                           params["workDoneToken"].json());
  }
  peer_.send(protocol::result_message(id, "null"));
}

void Service::apply_edit(const Params& argument) {
  if (!argument["edit"].json().is_object()) argument["edit"].refuse("a WorkspaceEdit");
  if (argument["version"].integer() != open_document(argument["uri"])->state().version) {
    throw ResponseError(ErrorCode::RequestFailed,
                        "nothing was applied, because the document has changed");
  }
  peer_.request("workspace/applyEdit",
                {{"label", argument["label"].string()}, {"edit", argument["edit"].json()}});
}

void Service::choose_parser(const Params& argument) {
  DocumentState state = open_document(argument["uri"])->state();
  Settings chosen;
  if (const auto fault = apply_json_setting(chosen, "parser", argument["parser"].json())) {
    throw ResponseError(ErrorCode::InvalidParams, concat("'parser': ", *fault));
  }
  state.chosen_parsers = chosen.parsers;
  revise(std::move(state));
  refresh_all();
}

void Service::take_notification(const std::string& method, const Params& params) {
  static const std::map<std::string_view, void (Service::*)(const Params&)> handlers{
      {"initialized", &Service::did_initialize},
      {"textDocument/didOpen", &Service::did_open},
      {"textDocument/didChange", &Service::did_change},
      {"textDocument/didClose", &Service::did_close},
      {"textDocument/didSave", &Service::did_change_files},
      {"workspace/didChangeWatchedFiles", &Service::did_change_files},
      {"workspace/didChangeWorkspaceFolders", &Service::did_change_folders},
      {"workspace/didChangeConfiguration", &Service::did_change_configuration},
      {"$/cancelRequest", &Service::cancel_request},
      {"window/workDoneProgress/cancel", &Service::cancel_progress}};
  if (const auto found = handlers.find(method); found != handlers.end()) {
    (this->*found->second)(params);
  }
}

void Service::did_initialize(const Params&) {
  const Params workspace = peer_.client()->at()["workspace"];
  Json registrations = Json::array();
  if (workspace["didChangeWatchedFiles"]["dynamicRegistration"].is_true()) {
    const Json watchers = Json::array({{{"globPattern", concat("**/", project_file_name)}},
                                       {{"globPattern", dependency_glob()}}});
    registrations.push_back(
        registration("workspace/didChangeWatchedFiles", {{"watchers", watchers}}));
  }
  if (workspace["didChangeConfiguration"]["dynamicRegistration"].is_true()) {
    registrations.push_back(
        registration("workspace/didChangeConfiguration", {{"section", "lookahead"}}));
  }
  if (!registrations.empty()) {
    peer_.request("client/registerCapability", {{"registrations", registrations}});
  }
  configuration_.ask_for({});
}

RevisionPtr Service::open_document(const Params& uri) const {
  if (RevisionPtr document = workspace_->find_open(Uri(uri.string()))) return document;
  throw ResponseError(ErrorCode::InvalidParams, concat("'", uri.string(), "' is not open"));
}

void Service::did_open(const Params& params) {
  const Params item = params["textDocument"];
  DocumentState state{.uri = Uri(item["uri"].string())};
  if (state.uri.empty()) item["uri"].refuse("a URI");
  if (item["languageId"].is_given()) state.language_id = item["languageId"].string();
  state.version = item["version"].is_given() ? item["version"].integer() : 0;
  state.text = std::make_shared<const protocol::TextBuffer>(item["text"].string(),
                                                            peer_.client()->position_encoding);
  if (const RevisionPtr open = workspace_->find_open(state.uri)) state.uri = open->uri();
  state.settings = configuration_.settings_for(state.uri);

  const RevisionPtr document = revise(std::move(state));
  configuration_.ask_for(document->uri());
  revise_dependants(document->uri());
  const bool is_out_of_reach =
      document->uri().local_path() && !workspace_->files().is_within_reach(document->uri());
  if (is_out_of_reach && !std::exchange(has_reported_reach_, true)) {
    peer_.show(protocol::MessageType::Info,
               "over TCP, imports and settings are read only from the folder that the server was "
               "started in, and this file lies outside it");
  }
}

void Service::did_change(const Params& params) {
  const Params item = params["textDocument"];
  DocumentState state = open_document(item["uri"])->state();
  if (item["version"].is_given()) state.version = item["version"].integer();
  state.text = state.text->changed(protocol::read_changes(params["contentChanges"]));
  revise_dependants(revise(std::move(state))->uri());
}

void Service::did_close(const Params& params) {
  const RevisionPtr document = open_document(params["textDocument"]["uri"]);
  checkers_.erase(document->uri());
  configuration_.forget(document->uri());
  workspace_->close(document->uri());
  requests_.document_changed(*document, nullptr);
  if (!peer_.client()->pulls_diagnostics) {
    peer_.send(publication_message({.uri = document->uri()}, "[]"));
  }
  revise_dependants(document->uri());
}

void Service::did_change_files(const Params& params) {
  if (params["changes"].is_given()) {
    for (const Params& change : params["changes"].array()) {
      workspace_->announce(Uri(change["uri"].string()));
    }
  }
  revise_dependants({});
}

void Service::did_change_folders(const Params& params) {
  std::vector<Uri> folders = workspace_->folders();
  for (const Uri& uri : read_folders(params["event"]["removed"])) std::erase(folders, uri);
  for (const Uri& uri : read_folders(params["event"]["added"])) folders.push_back(uri);
  workspace_->set_folders(std::move(folders));
}

void Service::did_change_configuration(const Params& params) {
  configuration_.take_change(params["settings"].json());
}

void Service::cancel_request(const Params& params) { requests_.cancel(params["id"].json()); }

void Service::cancel_progress(const Params& params) {
  const Json token = params["token"].json();
  requests_.cancel_by_progress(token);
  for (auto& entry : checkers_) {
    if (entry.second.shows_progress(token)) entry.second.stop_searching();
  }
}

RevisionPtr Service::revise(DocumentState state) {
  const RevisionPtr older = workspace_->find_open(state.uri);
  RevisionPtr newer = workspace_->put(std::move(state));
  const Checker::Listener listener{on_settled_, [this] { refresh({"diagnostic", "codeLens"}); }};
  checkers_.try_emplace(newer->uri(), scheduler_, peer_, newer->uri(), listener)
      .first->second.check(newer);
  if (older) requests_.document_changed(*older, newer);
  return newer;
}

void Service::revise_dependants(const Uri& file) {
  bool any = false;
  for (const RevisionPtr& document : workspace_->open_documents()) {
    if (!document->is_stale(file)) continue;
    revise(document->state());
    any = true;
  }
  if (any) refresh_all();
}

void Service::apply_settings() {
  workspace_->set_settings(configuration_.settings_for({}));
  bool any = false;
  for (const RevisionPtr& document : workspace_->open_documents()) {
    DocumentState state = document->state();
    state.settings = configuration_.settings_for(state.uri);
    if (state.settings->json == document->settings().json) continue;
    revise(std::move(state));
    any = true;
  }
  if (any) refresh_all();
}

void Service::refresh(std::initializer_list<std::string_view> features) {
  for (const std::string_view feature : features) {
    const std::string_view capability = feature == "diagnostic" ? "diagnostics" : feature;
    if (capabilities().contains(concat(feature, "Provider")) &&
        peer_.client()->at()["workspace"][capability]["refreshSupport"].is_true()) {
      peer_.request(concat("workspace/", feature, "/refresh"), nullptr);
    }
  }
}

void Service::tick() {
  requests_.tick();
  for (auto& entry : checkers_) entry.second.tick();
  // Also where the client watches files: it does not look above its folders.
  if (++ticks_ % ticks_between_file_checks == 0) revise_dependants({});
}

bool Service::is_busy() const {
  return !requests_.empty() ||
         any_of(checkers_, [](const auto& each) { return each.second.is_checking(); });
}

}  // namespace lookahead::lsp
