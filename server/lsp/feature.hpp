#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "analysis/ide/name_index.hpp"
#include "analysis/text/text_edit.hpp"
#include "protocol/lsp.hpp"
#include "server/lsp/client_commands.hpp"
#include "server/render/views/json.hpp"
#include "server/workspace/workspace.hpp"

// Each file here converts between the protocol and one part of the library, mostly analysis/ide. It
// has a function that adds its handlers and capabilities to `Features`.
// Handlers run on worker threads, and keep no state. Whatever one throws fails that request alone:
// `protocol::ResponseError` with its own code, `CannotAnswer` and `LimitExceeded` with their text.

namespace lookahead::lsp {

struct Client : protocol::ClientCapabilities {
  std::string manual_uri;  ///< Of the folder that holds diagnostics.md, with its slash; or empty.
  ClientCommands commands;
};

struct Request {
  protocol::Params params;  ///< Of a command: its one argument.
  const Client& client;
  const Workspace& workspace;
  Cancellation stop;
  /// Cheap to call. The client sees it once the request has taken a while.
  std::function<void(std::size_t done, std::size_t total)> progress;
};

/// About the grammar named by `textDocument.uri`, `item.uri`, `data.uri` or `uri`, as it was when
/// the request arrived. If it is not open, it has been read from the disk.
struct DocumentRequest : Request {
  /// `params.position` and `params.range`.
  Offset offset() const { return document.text().offset_of(read_position(params["position"])); }
  Span span() const { return document.text().span_of(read_range(params["range"])); }

  const Revision& document;
  const Snapshot& snapshot;
};

/// The lane also decides what an edit does to a request: a `Slow` one ends with ContentModified,
/// an `Analysis` one starts again on the new text, and the others finish on the old text.
struct Handler {
  Lane lane = Lane::Quick;
  std::string title;  ///< Of its progress, for the user.
  std::function<Json(const DocumentRequest&)> on_document;
  std::function<Json(const Request&)> on_workspace;
};

/// What the server offers to one client.
struct Features {
  void on_document(const std::string& method, Lane lane, decltype(Handler::on_document) handler,
                   std::string title = "Analysing the grammar");
  void on_workspace(const std::string& method, Lane lane, decltype(Handler::on_workspace) handler,
                    std::string title = "Searching the workspace");
  /// For workspace/executeCommand with one object argument that has a `uri`. It is announced.
  void on_command(const std::string& name, decltype(Handler::on_document) handler,
                  std::string title);

  const Client& client;
  /// ServerCapabilities. Code lenses, inlay hints and semantic tokens that are announced here are
  /// refreshed when settings or other files change, and code lenses when explanations arrive.
  Json capabilities = Json::object();
  std::map<std::string, Handler> requests;
  std::map<std::string, Handler> commands;
};

/// What a code action becomes for a client that takes only commands. The session carries it out.
constexpr std::string_view apply_edit_command = "lookahead.applyEdit";

void add_all_features(Features& features);

void add_pull_diagnostics(Features& features);
void add_hover(Features& features);
void add_navigation(Features& features);
void add_commands(Features& features);
void add_code_actions(Features& features);
void add_formatting(Features& features);
void add_rename(Features& features);
void add_structure(Features& features);
void add_workspace_symbols(Features& features);
void add_completion(Features& features);
void add_decorations(Features& features);

enum class SymbolKind { Field = 8, Function = 12, Variable = 13, Constant = 14 };
SymbolKind symbol_kind_of(ide::BindingKind kind);

/// TextEdit[].
Json text_edits_json(const Revision& document, std::span<const TextEdit> edits);

struct DocumentEdits {
  const Revision& document;
  std::vector<TextEdit> edits;
};

/// A WorkspaceEdit: versioned `documentChanges` if the client takes them, else `changes`.
Json workspace_edit_json(const Client& client, const std::vector<DocumentEdits>& changes);

}  // namespace lookahead::lsp
