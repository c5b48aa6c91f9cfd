// The workspace is what the server knows of one client's files. It maps the URI of each open
// document to its newest Revision, and lays the open buffers over a FileSystem:
//
//     didChange memfs:/p/Base.g4      the loop puts a Revision of Base, and replaces its buffer
//     Top.g4, which imports Base      has read the old buffer, so it gets a Revision too
//     a worker reads Top.g4           and asks for its sibling "Base.g4", which is the new buffer
//
// Nothing here knows of paths. So imports, Flex files and settings are found under any scheme:
// among the open documents first, and then in the file system, if that can read the scheme.
//
// Only the message loop changes a workspace. Workers read it, and its locks are held only to look
// up or swap a pointer: never while a file is fetched or a grammar is read.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "server/workspace/revision.hpp"

namespace lookahead {

class Workspace {
 public:
  Workspace(Scheduler& scheduler, ColumnUnit unit, std::shared_ptr<FileStore> files);

  /// Null unless it is open.
  RevisionPtr find_open(const Uri& uri) const;
  /// The open document, or else the saved file, or else null. Not for the message loop.
  RevisionPtr find(const Uri& uri) const;
  /// Of every kind.
  std::vector<RevisionPtr> open_documents() const;
  std::vector<Uri> folders() const;
  /// The saved grammars below the folders, sorted.
  std::vector<Uri> grammar_files(const Cancellation& stop) const;
  /// The open documents and saved files that are directly in a folder, sorted.
  std::vector<Uri> files_in(const Uri& folder) const;
  const FileStore& files() const { return *files_; }
  /// Those that hold for no document in particular.
  std::shared_ptr<const EditorSettings> settings() const;

  /// Opens a document, or gives it a new revision.
  RevisionPtr put(DocumentState state);
  void close(const Uri& uri);
  /// The client says that the file has been made or changed.
  void announce(const Uri& file) { files_->announce(file); }
  void set_folders(std::vector<Uri> folders);
  void set_settings(std::shared_ptr<const EditorSettings> settings);

 private:
  Scheduler& scheduler_;
  ColumnUnit unit_;
  std::shared_ptr<FileStore> files_;

  mutable std::mutex mutex_;
  std::map<Uri, RevisionPtr> open_;
  std::vector<Uri> folders_;
  std::shared_ptr<const EditorSettings> settings_ = std::make_shared<const EditorSettings>();
};

/// The files below a folder that have a grammar's extension, by their relative paths, in any order.
/// `list` gives the entries at a relative path, which is empty or ends with a slash. Hidden names
/// and `node_modules` are passed over. Each entry takes one step of the budget.
std::vector<std::string> search_for_grammars(
    const std::function<std::vector<FolderEntry>(const std::string& path)>& list, Budget& budget);

}  // namespace lookahead
