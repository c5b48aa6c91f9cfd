#include "protocol/lsp.hpp"

#include <algorithm>

namespace lookahead::protocol {

ClientCapabilities read_capabilities(const Params& capabilities) {
  ClientCapabilities client;
  client.json = capabilities.json();
  const Params encodings = capabilities["general"]["positionEncodings"];
  if (encodings.lists("utf-8")) {
    client.position_encoding = ColumnUnit::Utf8;
  } else if (encodings.lists("utf-32") && !encodings.lists("utf-16")) {
    client.position_encoding = ColumnUnit::CodePoint;
  }
  const Params document = capabilities["textDocument"];
  // Explanations come later than any edit, so a client that cannot be told to pull would miss them.
  client.pulls_diagnostics = document["diagnostic"].is_given() &&
                             capabilities["workspace"]["diagnostics"]["refreshSupport"].is_true();
  client.related_information =
      document["publishDiagnostics"]["relatedInformation"].is_true() ||
      (client.pulls_diagnostics && document["diagnostic"]["relatedInformation"].is_true());
  client.document_changes = capabilities["workspace"]["workspaceEdit"]["documentChanges"].is_true();
  client.work_done_progress = capabilities["window"]["workDoneProgress"].is_true();
  client.configuration = capabilities["workspace"]["configuration"].is_true();
  return client;
}

std::string encoding_name(ColumnUnit unit) {
  if (unit == ColumnUnit::Utf8) return "utf-8";
  return unit == ColumnUnit::Utf16 ? "utf-16" : "utf-32";
}

Position read_position(const Params& position) {
  return {position["line"].count(), position["character"].count()};
}

Range read_range(const Params& range) {
  const Position start = read_position(range["start"]);
  const Position end = read_position(range["end"]);
  return {std::min(start, end), std::max(start, end)};
}

std::vector<TextDocumentContentChangeEvent> read_changes(const Params& changes) {
  std::vector<TextDocumentContentChangeEvent> events;
  for (const Params& change : changes.array()) {
    events.push_back({std::nullopt, change["text"].string()});
    if (change["range"].is_given()) events.back().range = read_range(change["range"]);
  }
  return events;
}

void to_json(Json& json, const Position& position) {
  json["line"] = position.line;
  json["character"] = position.character;
}

void to_json(Json& json, const Range& range) {
  json["start"] = range.start;
  json["end"] = range.end;
}

void to_json(Json& json, const Location& location) {
  json["uri"] = location.uri;
  json["range"] = location.range;
}

}  // namespace lookahead::protocol
