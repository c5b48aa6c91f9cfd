#pragma once

#include <functional>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "server/session/checker.hpp"
#include "server/session/configuration.hpp"
#include "server/session/requests.hpp"

namespace lookahead::lsp {

struct SessionOptions {
  /// For a client that may be anyone: the only folder whose files are read for it.
  std::optional<Uri> root;
  std::shared_ptr<const FileSystem> file_system = local_file_system();
  std::string manual_uri;  ///< As in `Client`; the client's `documentationUri` wins.
  std::function<void(Features&)> add_features = add_all_features;
};

/// What a session does between `initialize` and `shutdown`: it keeps the documents in step with
/// the client, and sets workers going. For the message loop only. Bad messages throw.
class Service {
 public:
  /// `on_settled` is called whenever `is_busy` may have become false.
  Service(Scheduler& scheduler, Peer& peer, const SessionOptions& options,
          const protocol::Params& initialize, std::function<void()> on_settled);

  const Json& capabilities() const { return features_.capabilities; }
  void take_request(protocol::Message request);
  void take_notification(const std::string& method, const protocol::Params& params);
  void tick();

  /// Whether an answer or first diagnostics are still owed.
  bool is_busy() const;
  void cancel_requests() { requests_.cancel_all(); }

 private:
  void did_initialize(const protocol::Params& params);
  void did_open(const protocol::Params& params);
  void did_change(const protocol::Params& params);
  void did_close(const protocol::Params& params);
  void did_change_files(const protocol::Params& params);
  void did_change_folders(const protocol::Params& params);
  void did_change_configuration(const protocol::Params& params);
  void cancel_request(const protocol::Params& params);
  void cancel_progress(const protocol::Params& params);

  void execute_command(const Json& id, const protocol::Params& params);
  void choose_parser(const protocol::Params& argument);
  void apply_edit(const protocol::Params& argument);
  RevisionPtr open_document(const protocol::Params& uri) const;
  RevisionPtr revise(DocumentState state);
  /// Those that have read `file`, which has changed; with an empty URI, whatever has changed.
  void revise_dependants(const Uri& file);
  void apply_settings();
  void refresh(std::initializer_list<std::string_view> features);
  void refresh_all() { refresh({"diagnostic", "codeLens", "inlayHint", "semanticTokens"}); }

  Scheduler& scheduler_;
  Peer& peer_;
  std::function<void()> on_settled_;
  Features features_;
  std::shared_ptr<Workspace> workspace_;
  Configuration configuration_;
  Requests requests_;
  std::map<Uri, Checker> checkers_;
  unsigned ticks_ = 0;
  bool has_reported_reach_ = false;
};

}  // namespace lookahead::lsp
