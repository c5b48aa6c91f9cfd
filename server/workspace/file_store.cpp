#include "server/workspace/file_store.hpp"

#include "analysis/base/ranges.hpp"
#include "analysis/model/dialect.hpp"
#include "server/workspace/project_settings.hpp"

namespace lookahead {

bool is_companion_name(std::string_view name) {
  return any_of(companion_extensions, [&](std::string_view extension) {
    return name != extension && name.ends_with(extension);
  });
}

FileStore::FileStore(std::shared_ptr<const FileSystem> file_system, const std::optional<Uri>& root)
    : file_system_(std::move(file_system)) {
  if (root) root_ = file_system_->resolve_links(*root).value_or(*root);
}

void FileStore::set_buffer(const Uri& file, Text text) {
  const std::lock_guard lock(mutex_);
  if (text) {
    buffers_[file] = std::move(text);
    announced_.insert(file);
  } else {
    buffers_.erase(file);
    announced_.erase(file);
    neighbourhoods_.clear();
  }
}

FileStore::Text FileStore::buffer(const Uri& file) const {
  const std::lock_guard lock(mutex_);
  return value_at(buffers_, file);
}

Uri FileStore::client_spelling(const Uri& file) const {
  const std::lock_guard lock(mutex_);
  const auto found = buffers_.find(file);
  return found == buffers_.end() ? file : found->first;
}

bool FileStore::is_within_reach(const Uri& uri) const {
  if (!root_) return true;
  const std::optional<Uri> real = file_system_->resolve_links(uri);
  return real && root_->contains(*real);
}

std::optional<FileStamp> FileStore::stamp(const Uri& file) const {
  const std::optional<FileStamp> stamp = file_system_->stamp(file);
  if (!stamp || !root_) return stamp;
  const std::optional<Uri> real = file_system_->resolve_links(file);
  if (!real || !root_->contains(*real)) return std::nullopt;
  const bool is_ours = has_grammar_extension(real->path()) || is_companion_file(*real) ||
                       real->file_name() == project_file_name || real->file_name() == "dune" ||
                       real->file_name().starts_with("dune.");
  return is_ours ? stamp : std::nullopt;
}

FileStore::SavedFile FileStore::read_saved(const Uri& file) {
  const std::optional<FileStamp> stamp = this->stamp(file);
  if (!stamp) return {};
  std::unique_lock lock(mutex_);
  if (const Cached& cached = cache_[file]; cached.stamp == *stamp) {
    if (Text text = cached.text.lock()) return {text, stamp};
  }
  lock.unlock();
  Text text = file_system_->read(file);
  lock.lock();
  std::erase_if(cache_, [](const auto& entry) { return entry.second.text.expired(); });
  cache_[file] = {text, *stamp};
  return {text, stamp};
}

void FileStore::set_workspace_folders(std::vector<Uri> folders) {
  const std::lock_guard lock(mutex_);
  workspace_folders_ = std::move(folders);
  neighbourhoods_.clear();
}

void FileStore::announce(const Uri& file) {
  const std::lock_guard lock(mutex_);
  announced_.insert(file);
}

std::vector<Uri> FileStore::announced() const {
  const std::lock_guard lock(mutex_);
  return {announced_.begin(), announced_.end()};
}

std::shared_ptr<const Neighbourhood> FileStore::neighbourhood(const Uri& folder, Reach reach) {
  std::unique_lock lock(mutex_);
  if (auto known = value_at(neighbourhoods_, std::pair(folder, reach))) return known;
  const std::vector<Uri> workspace_folders = workspace_folders_;
  lock.unlock();
  auto walked =
      std::make_shared<const Neighbourhood>(folder, reach, workspace_folders, [&](const Uri& each) {
        return is_within_reach(each) ? list(each) : std::vector<FolderEntry>();
      });
  lock.lock();
  if (reach != Reach::Folder) neighbourhoods_[{folder, reach}] = walked;
  return walked;
}

std::vector<std::string> FileDependencies::find(const Uri& folder, Reach reach) {
  std::unique_lock lock(mutex_);
  if (const auto known = value_at(searches_, reach)) return known->paths;
  lock.unlock();
  Search search{folder, store_->neighbourhood(folder, reach)};
  // As in `read`, a file that is opened meanwhile is either found here or seen by `is_stale`.
  lock.lock();
  search.paths = search.walked->paths(store_->announced());
  return searches_.emplace(reach, std::make_shared<const Search>(std::move(search)))
      .first->second->paths;
}

bool FileDependencies::finds_other_files(const Uri& file) const {
  std::unique_lock lock(mutex_);
  const auto searches = searches_;
  lock.unlock();
  return any_of(searches, [&](const auto& entry) {
    const auto& [reach, search] = entry;
    if (!file.empty()) {
      return search->walked->would_find(file) && store_->buffer(file) &&
             !contains(search->paths, file.path_from(search->folder));
    }
    // One folder can be listed as quickly as its files can be stamped.
    const auto now =
        reach == Reach::Folder ? store_->neighbourhood(search->folder, reach) : search->walked;
    return now->paths(store_->announced()) != search->paths;
  });
}

FileStore::Text FileDependencies::read(const Uri& file) {
  std::unique_lock lock(mutex_);
  // The entry and its buffer appear together, so `is_stale` cannot miss a buffer that is opened
  // or edited while the file is being read.
  const auto [entry, is_first] = files_.try_emplace(file);
  Dependency& dependency = entry->second;
  if (is_first) dependency.buffer = store_->buffer(file);
  if (dependency.buffer) return dependency.buffer;
  if (!dependency.saved) {
    lock.unlock();
    FileStore::SavedFile saved = store_->read_saved(file);
    lock.lock();
    // Another thread may have been quicker, and the revision must see one text.
    if (!dependency.saved) dependency.saved = std::move(saved);
  }
  return dependency.saved->text;
}

bool FileDependencies::is_stale(const Uri& file) const {
  std::unique_lock lock(mutex_);
  const auto [first, last] =
      file.empty() ? std::pair(files_.begin(), files_.end()) : files_.equal_range(file);
  const std::vector<std::pair<Uri, Dependency>> files(first, last);
  lock.unlock();
  return finds_other_files(file) || any_of(files, [&](const auto& entry) {
           const auto& [uri, seen] = entry;
           return store_->buffer(uri) != seen.buffer ||
                  (seen.saved && store_->stamp(uri) != seen.saved->stamp);
         });
}

}  // namespace lookahead
