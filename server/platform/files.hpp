#pragma once

// The machine's own files by their paths as the user typed them, for the command line. The
// language server reads only through a `FileSystem`.

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/model/syntax.hpp"
#include "analysis/text/encoding.hpp"
#include "server/platform/file_system.hpp"

namespace lookahead {

/// Its message names the file and the cause.
struct FileError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The path that stands for standard input.
constexpr std::string_view standard_input_path = "-";

/// A file, or standard input, as UTF-8. Reading stops just past `max_bytes`, which for a grammar
/// its Snapshot then reports. Throws `FileError`.
DecodedText read_text_file(const std::string& path, std::size_t max_bytes = file_size_limit.max);

/// Null unless it is a regular file that can be read. Never waits for a pipe or a device.
std::shared_ptr<const SourceText> try_read_source(const std::string& path);

/// Makes or replaces a file in one step, so that a failure leaves the old one whole. It keeps the
/// mode and the owner, and writes through symbolic links. Throws `FileError`.
void write_text_file(const std::string& path, std::string_view text, Encoding encoding = {});

/// Reads the files that the grammar at `grammar_path` refers to.
FileLoader disk_loader(const std::string& grammar_path);

/// In any order. Throws `std::system_error`.
std::vector<FolderEntry> list_folder(const std::string& path);
bool is_folder(const std::string& path);
/// False unless both exist.
bool is_same_file(const std::string& one, const std::string& other);

/// A relative path starts from the working folder.
Uri uri_of_local_path(const std::string& path);
/// The absolute path, without symbolic links.
std::string real_path(const std::string& path);
/// Without the `.` and `..` that are not needed.
std::string normal_path(const std::string& path);
/// Whether one name matches a shell's `*`, `?` and `[a-z]`.
bool matches_wildcards(const std::string& pattern, const std::string& name);

}  // namespace lookahead
