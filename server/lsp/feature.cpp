#include "server/lsp/feature.hpp"

#include <utility>

namespace lookahead::lsp {

void Features::on_document(const std::string& method, Lane lane,
                           decltype(Handler::on_document) handler, std::string title) {
  requests[method] = {.lane = lane, .title = std::move(title), .on_document = std::move(handler)};
}

void Features::on_workspace(const std::string& method, Lane lane,
                            decltype(Handler::on_workspace) handler, std::string title) {
  requests[method] = {.lane = lane, .title = std::move(title), .on_workspace = std::move(handler)};
}

void Features::on_command(const std::string& name, decltype(Handler::on_document) handler,
                          std::string title) {
  commands[name] = {
      .lane = Lane::Command, .title = std::move(title), .on_document = std::move(handler)};
  capabilities["executeCommandProvider"]["commands"].push_back(name);
}

void add_all_features(Features& features) {
  add_pull_diagnostics(features);
  add_hover(features);
  add_navigation(features);
  add_commands(features);
  add_code_actions(features);
  add_formatting(features);
  add_rename(features);
  add_structure(features);
  add_workspace_symbols(features);
  add_completion(features);
  add_decorations(features);
}

Json text_edits_json(const Revision& document, std::span<const TextEdit> edits) {
  Json list = Json::array();
  for (const TextEdit& edit : edits) {
    list.push_back({{"range", document.range_of(edit.span)}, {"newText", edit.text}});
  }
  return list;
}

Json workspace_edit_json(const Client& client, const std::vector<DocumentEdits>& changes) {
  Json edit = Json::object();
  for (const DocumentEdits& change : changes) {
    Json edits = text_edits_json(change.document, change.edits);
    if (!client.document_changes) {
      edit["changes"][change.document.uri().text()] = std::move(edits);
      continue;
    }
    const auto& version = change.document.state().version;
    const Json identifier{{"uri", change.document.uri()},
                          {"version", version ? Json(*version) : Json()}};
    edit["documentChanges"].push_back({{"textDocument", identifier}, {"edits", std::move(edits)}});
  }
  return edit;
}

}  // namespace lookahead::lsp
