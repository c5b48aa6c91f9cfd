#include "server/workspace/revision.hpp"

#include <cassert>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/check.hpp"

namespace lookahead {
namespace {

constexpr Query<Findings> findings_query{"findings", DependsOn::Text};

/// The editor's language stands in for a missing extension, so content still wins over it.
std::string name_with_extension(const DocumentState& state) {
  const std::string& name = state.uri.path();
  const std::string& id = state.language_id;
  const Dialect* dialect =
      dialect_for_language_id(ascii_lower(id.substr(id.find_last_of("-.") + 1)));
  if (dialect == nullptr || has_grammar_extension(name)) return name;
  return concat(name, dialect->extensions.front());
}

/// Freeing a large Snapshot takes as long as checking an edit, so whoever lets go of it last leaves
/// that to a lane of its own.
std::shared_ptr<const Snapshot> freed_in_background(std::shared_ptr<const Snapshot> snapshot,
                                                    Scheduler& scheduler) {
  const Snapshot* address = snapshot.get();
  return {address, [owned = std::move(snapshot), &scheduler](const Snapshot*) mutable {
            scheduler.post(Lane::Cleanup, [last = std::move(owned)] {});
          }};
}

}  // namespace

Revision::Revision(DocumentState state, const Revision* previous, std::shared_ptr<FileStore> files,
                   Scheduler& scheduler)
    : state_(std::move(state)),
      history_(previous != nullptr ? previous->history_ : std::make_shared<History>()),
      serial_(previous != nullptr ? previous->serial_ + 1 : 1),
      dependencies_(std::make_shared<FileDependencies>(std::move(files))),
      scheduler_(scheduler) {
  assert(state_.text && state_.settings && (previous == nullptr || previous->uri() == uri()));
}

DocumentKind Revision::kind() const {
  if (uri().file_name() == project_file_name) return DocumentKind::ProjectFile;
  return is_companion_file(uri()) ? DocumentKind::Companion : DocumentKind::Grammar;
}

ProjectSettings Revision::read_project(const Cancellation& stop) const {
  const std::optional<Uri> file = find_project_file(uri(), [&](const Uri& each) {
    stop.check();
    return dependencies_->read(each) != nullptr;
  });
  if (!file) return {};
  return read_project_settings(dependencies_->store().client_spelling(*file),
                               dependencies_->read(*file), uri());
}

SnapshotInput Revision::snapshot_input(const ProjectSettings& project) const {
  return {.source = text().source(),
          .path = name_with_extension(state_),
          .flags = {.parsers = state_.chosen_parsers},
          .project = overlay(project.settings, settings().grammar),
          .load = [dependencies = dependencies_, folder = uri().folder()](
                      std::string_view path) { return dependencies->read(folder.child(path)); },
          .find = [dependencies = dependencies_, folder = uri().folder()](
                      Reach reach) { return dependencies->find(folder, reach); }};
}

const Revision::Loaded& Revision::loaded(const Cancellation& stop) const {
  return queries_.get(loaded_query, {}, stop, [&] {
    Loaded result{read_project(stop)};
    std::unique_lock lock(history_->mutex);
    const std::shared_ptr<const Snapshot> previous = history_->newest;
    lock.unlock();
    stop.check();
    result.snapshot = freed_in_background(
        Snapshot::make(snapshot_input(result.project), previous.get(), stop), scheduler_);
    lock.lock();
    if (serial_ > history_->newest_serial) {
      history_->newest = result.snapshot;
      history_->newest_serial = serial_;
    }
    return result;
  });
}

std::shared_ptr<const Findings> Revision::findings(const Cancellation& stop) const {
  const std::shared_ptr<const Snapshot>& checked = loaded(stop).snapshot;
  const Findings& first = checked->get(findings_query, stop, [&] {
    if (is_other_format(checked->input().path, checked->source().text())) return Findings{};
    return check(*checked, {.explanations = Explanations::Ready, .stop = stop});
  });
  const std::lock_guard lock(explained_mutex_);
  return explained_ ? explained_ : std::shared_ptr<const Findings>(checked, &first);
}

void Revision::set_explained_findings(Findings findings) const {
  auto explained = std::make_shared<const Findings>(std::move(findings));
  const std::lock_guard lock(explained_mutex_);
  explained_.swap(explained);
}

}  // namespace lookahead
