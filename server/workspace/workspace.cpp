#include "server/workspace/workspace.hpp"

#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/snapshot/encoding_problems.hpp"

namespace lookahead {

namespace {

Settings project_settings_in(FileStore& files, const Uri& grammar) {
  FileStore::Text text;
  const std::optional<Uri> file = find_project_file(grammar, [&](const Uri& each) {
    text = files.buffer(each);
    if (!text) text = files.read_saved(each).text;
    return text != nullptr;
  });
  return file ? read_project_settings(*file, text, grammar).settings : Settings();
}

}  // namespace

/// A home folder opened as a workspace must not take minutes.
constexpr std::uint64_t max_folder_entries = 200'000;

Workspace::Workspace(Scheduler& scheduler, ColumnUnit unit, std::shared_ptr<FileStore> files)
    : scheduler_(scheduler), unit_(unit), files_(std::move(files)) {}

RevisionPtr Workspace::find_open(const Uri& uri) const {
  const std::lock_guard lock(mutex_);
  return value_at(open_, uri);
}

RevisionPtr Workspace::find(const Uri& uri) const {
  if (RevisionPtr open = find_open(uri)) return open;
  auto source = files_->read_saved(uri).text;
  if (!source) return nullptr;
  if (source->decoding() && source->decoding()->is_guess) {
    source = in_set_encoding(source, {},
                             overlay(project_settings_in(*files_, uri), settings()->grammar));
  }
  DocumentState state{.uri = uri,
                      .text = std::make_shared<const protocol::TextBuffer>(source, unit_),
                      .settings = settings()};
  return std::make_shared<const Revision>(std::move(state), nullptr, files_, scheduler_);
}

std::vector<RevisionPtr> Workspace::open_documents() const {
  const std::lock_guard lock(mutex_);
  std::vector<RevisionPtr> documents;
  documents.reserve(open_.size());
  for (const auto& entry : open_) documents.push_back(entry.second);
  return documents;
}

std::vector<Uri> Workspace::folders() const {
  const std::lock_guard lock(mutex_);
  return folders_;
}

std::vector<Uri> Workspace::grammar_files(const Cancellation& stop) const {
  Budget budget(max_folder_entries, stop);
  std::set<Uri> found;
  for (const Uri& folder : folders()) {
    if (!files_->is_within_reach(folder)) continue;
    const auto list = [&](const std::string& path) { return files_->list(folder.child(path)); };
    for (const std::string& path : search_for_grammars(list, budget)) {
      // Only its text would tell whether such a file is a grammar.
      if (dialect_sharing_extension(path) == nullptr) found.insert(folder.child(path));
    }
  }
  std::vector<Uri> grammars(found.begin(), found.end());
  stable_sort(grammars, [](const Uri& a, const Uri& b) {
    return split(a.path(), '/') < split(b.path(), '/');
  });
  return grammars;
}

std::vector<Uri> Workspace::files_in(const Uri& folder) const {
  std::set<Uri> files;
  for (const RevisionPtr& open : open_documents()) {
    if (open->uri().folder() == folder) files.insert(open->uri());
  }
  if (files_->is_within_reach(folder)) {
    for (const FolderEntry& entry : files_->list(folder)) {
      if (entry.is_file) files.insert(folder.child(entry.name));
    }
  }
  return {files.begin(), files.end()};
}

std::shared_ptr<const EditorSettings> Workspace::settings() const {
  const std::lock_guard lock(mutex_);
  return settings_;
}

RevisionPtr Workspace::put(DocumentState state) {
  const RevisionPtr previous = find_open(state.uri);
  auto revision =
      std::make_shared<const Revision>(std::move(state), previous.get(), files_, scheduler_);
  files_->set_buffer(revision->uri(), revision->text().source());
  const std::lock_guard lock(mutex_);
  return open_[revision->uri()] = revision;
}

void Workspace::close(const Uri& uri) {
  files_->set_buffer(uri, nullptr);
  const std::lock_guard lock(mutex_);
  open_.erase(uri);
}

void Workspace::set_folders(std::vector<Uri> folders) {
  files_->set_workspace_folders(folders);
  const std::lock_guard lock(mutex_);
  folders_ = std::move(folders);
}

void Workspace::set_settings(std::shared_ptr<const EditorSettings> settings) {
  const std::lock_guard lock(mutex_);
  settings_ = std::move(settings);
}

std::vector<std::string> search_for_grammars(
    const std::function<std::vector<FolderEntry>(const std::string& path)>& list, Budget& budget) {
  std::vector<std::string> grammars;
  for (std::vector<std::string> folders{""}; !folders.empty();) {
    const std::string folder = std::move(folders.back());
    folders.pop_back();
    for (const FolderEntry& entry : list(folder)) {
      if (!budget.spend()) return grammars;
      if (is_passed_over(entry.name)) continue;
      if (entry.is_folder) folders.push_back(concat(folder, entry.name, "/"));
      if (entry.is_file && has_grammar_extension(entry.name)) {
        grammars.push_back(folder + entry.name);
      }
    }
  }
  return grammars;
}

}  // namespace lookahead
