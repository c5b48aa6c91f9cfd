#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "server/workspace/revision.hpp"

namespace lookahead {

/// The documents and folders of one client. The message loop changes it, and workers may read it.
class Workspace {
 public:
  /// `root` confines what is read from the disk, as in `FileStore`.
  Workspace(Scheduler& scheduler, ColumnUnit unit,
            const std::optional<std::filesystem::path>& root);

  /// Null unless it is open. Two spellings of one file's URI find the same document.
  RevisionPtr find_open(std::string_view uri) const;
  /// The open document, or else the file as it is on the disk, or else null.
  RevisionPtr find(std::string_view uri) const;
  RevisionPtr find_file(const std::filesystem::path& path) const;
  /// Of every kind.
  std::vector<RevisionPtr> open_documents() const;
  std::vector<std::filesystem::path> folders() const;
  /// The grammars on the disk below the folders, sorted; hidden folders and links are passed over.
  std::vector<std::filesystem::path> grammar_files(const Cancellation& stop) const;
  /// Those that hold for no document in particular.
  std::shared_ptr<const EditorSettings> settings() const;
  bool is_within_reach(const std::filesystem::path& path) const;

  /// Opens a document, or gives it a new revision.
  RevisionPtr put(DocumentState state);
  void close(std::string_view uri);
  void set_folders(std::vector<std::filesystem::path> folders);
  void set_settings(std::shared_ptr<const EditorSettings> settings);

 private:
  Scheduler& scheduler_;
  ColumnUnit unit_;
  std::shared_ptr<FileStore> files_;

  mutable std::mutex mutex_;
  std::map<std::string, RevisionPtr> open_;
  std::vector<std::filesystem::path> folders_;
  std::shared_ptr<const EditorSettings> settings_ = std::make_shared<const EditorSettings>();
};

}  // namespace lookahead
