#include "server/workspace/file_store.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "server/files/files.hpp"
#include "server/files/project_settings.hpp"

namespace lookahead {

namespace fs = std::filesystem;

bool is_companion_file(const fs::path& path) {
  constexpr auto extensions =
      std::to_array<std::string_view>({".l", ".ll", ".lex", ".flex", ".lpp", ".lxx", ".tokens"});
  return std::count(extensions.begin(), extensions.end(), path.extension().string()) > 0;
}

FileStore::FileStore(const std::optional<fs::path>& root) {
  if (root) root_ = fs::canonical(*root);
}

void FileStore::set_buffer(const fs::path& path, std::shared_ptr<const SourceText> text) {
  const std::lock_guard lock(mutex_);
  if (text) {
    buffers_[path] = std::move(text);
  } else {
    buffers_.erase(path);
  }
}

std::shared_ptr<const SourceText> FileStore::buffer(const fs::path& path) const {
  const std::lock_guard lock(mutex_);
  const auto found = buffers_.find(path);
  return found == buffers_.end() ? nullptr : found->second;
}

bool FileStore::is_within_reach(const fs::path& path) const {
  if (!root_) return true;
  std::error_code error;
  const fs::path real = fs::weakly_canonical(path, error);
  return !error && std::mismatch(root_->begin(), root_->end(), real.begin(), real.end()).first ==
                       root_->end();
}

FileStore::Stamp FileStore::stamp_of(const fs::path& path) const {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return {};
  std::error_code error;
  if (root_) {
    const fs::path real = fs::canonical(path, error);
    const bool is_ours = has_grammar_extension(real.string()) || is_companion_file(real) ||
                         real.filename() == project_file_name;
    if (!is_ours || !is_within_reach(real)) return {};
  }
  return {static_cast<std::int64_t>(status.st_ino), status.st_size, status.st_ctime,
          static_cast<std::int64_t>(fs::last_write_time(path, error).time_since_epoch().count())};
}

FileStore::File FileStore::read(const fs::path& path) {
  if (auto text = buffer(path)) return {std::move(text), std::nullopt};
  File file{nullptr, stamp_of(path)};
  if (file.stamp == Stamp{}) return file;
  std::unique_lock lock(mutex_);
  if (const Cached& cached = cache_[path]; cached.stamp == file.stamp)
    file.text = cached.text.lock();
  if (file.text) return file;

  lock.unlock();
  file.text = try_read_source(path);
  lock.lock();
  std::erase_if(cache_, [](const auto& entry) { return entry.second.text.expired(); });
  cache_[path] = {file.text, *file.stamp};
  return file;
}

bool FileStore::is_current(const fs::path& path, const File& file) const {
  if (const auto text = buffer(path)) return text == file.text;
  return file.stamp == stamp_of(path);
}

std::shared_ptr<const SourceText> FileReads::read(const fs::path& path) {
  // Held while reading, so that `is_stale` cannot miss a file that is just being read.
  const std::lock_guard lock(mutex_);
  auto found = files_.find(path);
  if (found == files_.end()) found = files_.emplace(path, store_->read(path)).first;
  return found->second.text;
}

bool FileReads::is_stale(const fs::path& path) const {
  const std::lock_guard lock(mutex_);
  return std::any_of(files_.begin(), files_.end(), [&](const auto& entry) {
    return (path.empty() || entry.first == path) && !store_->is_current(entry.first, entry.second);
  });
}

}  // namespace lookahead
