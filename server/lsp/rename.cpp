#include <string>
#include <utility>
#include <vector>

#include "analysis/ide/rename.hpp"
#include "server/lsp/workspace_file.hpp"
#include "server/workspace/start_renamings.hpp"

namespace lookahead::lsp {
namespace {

void fail_on(const ide::Refusal& refusal) {
  if (refusal) throw protocol::ResponseError(protocol::ErrorCode::RequestFailed, *refusal);
}

/// Null if its text is no longer the one that the settings were read from.
RevisionPtr file_of_project(const DocumentRequest& request, const ProjectSettings& project) {
  RevisionPtr file = request.workspace.find(project.uri);
  return file && file->text().source()->text() == project.source->text() ? file : nullptr;
}

Json prepare_rename(const DocumentRequest& request) {
  const auto target = ide::prepare_rename(WorkspaceFile(request), request.offset(), request.stop);
  if (!target) return nullptr;
  fail_on(target->refusal);
  return {{"range", request.document.range_of(target->span)},
          {"placeholder", request.snapshot.source().slice(target->span)}};
}

Json rename_symbol(const DocumentRequest& request) {
  const WorkspaceFile file(request);
  const std::string& name = request.params["newName"].string();
  const ide::Renaming renaming = ide::rename(file, request.offset(), name, request.stop);
  fail_on(renaming.refusal);
  std::vector<DocumentEdits> changes;
  for (const auto& [other, edits] : renaming.changes)
    changes.push_back({revision_of(other), edits});
  const ProjectSettings& project = request.document.project(request.stop);
  std::vector<TextEdit> start_edits;
  if (renaming.entity) {
    start_edits = start_renamings(project, request.snapshot.source_map().names(), *renaming.entity,
                                  renaming.new_name);
  }
  const RevisionPtr project_file =
      start_edits.empty() ? nullptr : file_of_project(request, project);
  if (project_file) changes.push_back({*project_file, std::move(start_edits)});
  return workspace_edit_json(request.client, changes);
}

}  // namespace

void add_rename(Features& features) {
  const bool prepares = features.client.at()["textDocument"]["rename"]["prepareSupport"].is_true();
  features.capabilities["renameProvider"] = prepares ? Json{{"prepareProvider", true}} : Json(true);
  features.on_document("textDocument/prepareRename", Lane::Quick, prepare_rename);
  features.on_document("textDocument/rename", Lane::Slow, rename_symbol);
}

}  // namespace lookahead::lsp
