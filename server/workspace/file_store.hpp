#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "analysis/text/source_text.hpp"

namespace lookahead {

/// Whether it is a Flex or token file: something that a grammar reads, and no grammar itself.
bool is_companion_file(const std::filesystem::path& path);

/// The files of one client: its unsaved buffers over the disk. For any thread. Paths are absolute
/// and normal.
class FileStore {
 public:
  /// Changes whenever the file does. All zero if there is none to read.
  using Stamp = std::array<std::int64_t, 4>;

  struct File {
    std::shared_ptr<const SourceText> text;  ///< Null if there is none.
    std::optional<Stamp> stamp;              ///< None for a buffer.
  };

  /// With a `root`, only grammars, their companions and settings below it are read from the disk.
  explicit FileStore(const std::optional<std::filesystem::path>& root);

  /// Null closes the buffer.
  void set_buffer(const std::filesystem::path& path, std::shared_ptr<const SourceText> text);
  /// The same object for as long as the file is unchanged and somebody holds it.
  File read(const std::filesystem::path& path);
  bool is_current(const std::filesystem::path& path, const File& file) const;
  /// Symbolic links are followed.
  bool is_within_reach(const std::filesystem::path& path) const;

 private:
  struct Cached {
    std::weak_ptr<const SourceText> text;
    Stamp stamp{};
  };

  std::shared_ptr<const SourceText> buffer(const std::filesystem::path& path) const;
  Stamp stamp_of(const std::filesystem::path& path) const;

  std::optional<std::filesystem::path> root_;
  mutable std::mutex mutex_;
  std::map<std::filesystem::path, std::shared_ptr<const SourceText>> buffers_;
  std::map<std::filesystem::path, Cached> cache_;
};

/// The other files that one version of a grammar has asked for, found or not. Each is read once,
/// so the version sees one state of it.
class FileReads {
 public:
  explicit FileReads(std::shared_ptr<FileStore> store) : store_(std::move(store)) {}

  std::shared_ptr<const SourceText> read(const std::filesystem::path& path);
  /// Whether that file has changed since; with an empty path, whether any has.
  bool is_stale(const std::filesystem::path& path) const;

 private:
  std::shared_ptr<FileStore> store_;
  mutable std::mutex mutex_;
  std::map<std::filesystem::path, FileStore::File> files_;
};

}  // namespace lookahead
