#pragma once

#include <array>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "server/platform/file_system.hpp"
#include "server/workspace/neighbourhood.hpp"

namespace lookahead {

/// Flex and token files: those that a grammar reads, and that are no grammars themselves.
constexpr auto companion_extensions =
    std::to_array<std::string_view>({".tokens", ".l", ".ll", ".lex", ".flex", ".lpp", ".lxx"});
bool is_companion_name(std::string_view name);
inline bool is_companion_file(const Uri& file) { return is_companion_name(file.file_name()); }

/// The files of one client: its open buffers over a file system. For any thread. No lock is held
/// during a call to the file system.
class FileStore {
 public:
  using Text = std::shared_ptr<const SourceText>;
  struct SavedFile {
    Text text;  ///< Null if there is none.
    std::optional<FileStamp> stamp;
  };

  /// With a `root`, only grammars, their companions and settings below it are read.
  FileStore(std::shared_ptr<const FileSystem> file_system, const std::optional<Uri>& root);

  /// Null closes the buffer.
  void set_buffer(const Uri& file, Text text);
  /// Null unless the file is open.
  Text buffer(const Uri& file) const;
  /// As the client spelled it, if the file is open.
  Uri client_spelling(const Uri& file) const;

  /// None unless the file system has such a file within reach.
  std::optional<FileStamp> stamp(const Uri& file) const;
  /// Its text is the same object for as long as the file is unchanged and somebody holds it.
  SavedFile read_saved(const Uri& file);
  std::vector<FolderEntry> list(const Uri& folder) const { return file_system_->list(folder); }
  /// Symbolic links are followed.
  bool is_within_reach(const Uri& uri) const;

  void set_workspace_folders(std::vector<Uri> folders);
  /// Other folders than a grammar's own are walked once, and again only after a file is closed.
  /// Until then, a new file in them is found if the client has opened it or has told of it here.
  void announce(const Uri& file);
  std::vector<Uri> announced() const;
  /// It may take long.
  std::shared_ptr<const Neighbourhood> neighbourhood(const Uri& folder, Reach reach);

 private:
  struct Cached {
    std::weak_ptr<const SourceText> text;
    FileStamp stamp{};
  };

  std::shared_ptr<const FileSystem> file_system_;
  std::optional<Uri> root_;
  mutable std::mutex mutex_;
  std::map<Uri, Text> buffers_;
  std::map<Uri, Cached> cache_;
  std::vector<Uri> workspace_folders_;
  std::set<Uri> announced_;
  std::map<std::pair<Uri, Reach>, std::shared_ptr<const Neighbourhood>> neighbourhoods_;
};

/// The other files that one revision of a grammar has asked for, found or not. The revision sees
/// one state of each. For any thread.
class FileDependencies {
 public:
  explicit FileDependencies(std::shared_ptr<FileStore> store) : store_(std::move(store)) {}

  FileStore& store() const { return *store_; }
  FileStore::Text read(const Uri& file);
  /// `folder` must be the same in every call.
  std::vector<std::string> find(const Uri& folder, Reach reach);
  /// Whether that file has changed since; with an empty URI, whether any has. It does not wait for
  /// a `read` on another thread.
  bool is_stale(const Uri& file) const;

 private:
  struct Dependency {
    FileStore::Text buffer;                     ///< Null if the file was not open.
    std::optional<FileStore::SavedFile> saved;  ///< Then this, once it has been read.
  };
  struct Search {
    Uri folder;
    std::shared_ptr<const Neighbourhood> walked;
    std::vector<std::string> paths;
  };

  bool finds_other_files(const Uri& file) const;

  std::shared_ptr<FileStore> store_;
  mutable std::mutex mutex_;
  std::map<Uri, Dependency> files_;
  std::map<Reach, std::shared_ptr<const Search>> searches_;
};

}  // namespace lookahead
