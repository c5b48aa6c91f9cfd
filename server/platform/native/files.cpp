#include "server/platform/files.hpp"

#include <fcntl.h>
#include <fnmatch.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include "analysis/base/strings.hpp"
#include "server/platform/file_system.hpp"

namespace lookahead {
namespace {

namespace fs = std::filesystem;

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }
  int number() const { return number_; }

 private:
  int number_;
};

FileError file_error(std::string_view verb, const std::string& path, int cause = errno) {
  return FileError(
      concat("cannot ", verb, " '", path, "': ", std::generic_category().message(cause)));
}

std::string read_up_to(int descriptor, const std::string& path, std::size_t max_bytes) {
  std::string bytes;
  struct stat status {};
  if (::fstat(descriptor, &status) == 0) {
    bytes.reserve(std::min(static_cast<std::size_t>(status.st_size), max_bytes));
  }
  std::array<char, 65536> block;
  while (bytes.size() < max_bytes) {
    const ssize_t count = ::read(descriptor, block.data(), block.size());
    if (count == 0) break;
    if (count < 0 && errno != EINTR) throw file_error("read", path);
    if (count > 0) bytes.append(block.data(), static_cast<std::size_t>(count));
  }
  return bytes;
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

/// Unlike `canonical`, this also follows a link to a file that does not exist yet.
fs::path link_target(const std::string& path) {
  constexpr int max_links = 40;
  fs::path target = path;
  std::error_code error;
  for (int links = 0; fs::is_symlink(target, error); ++links) {
    if (links == max_links) throw file_error("write", path, ELOOP);
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  return target;
}

void replace_file(const std::string& path, std::string_view bytes, const struct stat* old) {
  static std::atomic<unsigned> serial;
  const fs::path target = link_target(path);
  const fs::path temporary =
      target.parent_path() / concat(".lookahead-", ::getpid(), "-", serial++);
  const Descriptor file(::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                               old != nullptr ? 0600 : 0666));
  if (file.number() < 0) throw file_error("write", path);
  if (old != nullptr) {
    // Only root may give a file away, and a file of our own is better than no edit.
    [[maybe_unused]] const int refused = ::fchown(file.number(), old->st_uid, old->st_gid);
    ::fchmod(file.number(), old->st_mode & 07777U);
  }
  if (write_all(file.number(), bytes) && ::fsync(file.number()) == 0 &&
      ::rename(temporary.c_str(), target.c_str()) == 0) {
    return;
  }
  const int cause = errno;
  ::unlink(temporary.c_str());
  throw file_error("write", path, cause);
}

/// Every call on the empty path fails, as it should for a URI that is not local.
std::string path_or_empty(const Uri& uri) { return uri.local_path().value_or(""); }

class LocalFileSystem : public FileSystem {
 public:
  std::optional<FileStamp> stamp(const Uri& file) const override {
    const std::string path = path_or_empty(file);
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
    std::error_code error;
    const auto written = std::filesystem::last_write_time(path, error).time_since_epoch();
    return FileStamp{static_cast<std::int64_t>(status.st_ino), status.st_size, status.st_ctime,
                     static_cast<std::int64_t>(written.count())};
  }

  std::shared_ptr<const SourceText> read(const Uri& file) const override {
    return try_read_source(path_or_empty(file));
  }

  std::vector<FolderEntry> list(const Uri& folder) const override {
    try {
      return list_folder(path_or_empty(folder));
    } catch (const std::system_error&) {
      return {};
    }
  }

  std::optional<Uri> resolve_links(const Uri& uri) const override {
    std::error_code error;
    const std::filesystem::path real = std::filesystem::weakly_canonical(path_or_empty(uri), error);
    return real.is_absolute() ? std::optional(Uri::of_path(real.string())) : std::nullopt;
  }
};

}  // namespace

DecodedText read_text_file(const std::string& path, std::size_t max_bytes) {
  const Descriptor file(path == standard_input_path ? ::dup(STDIN_FILENO)
                                                    : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.number() < 0) throw file_error("read", path);
  std::string bytes = read_up_to(file.number(), path, max_bytes + 1);
  // Decoding could shrink the part that was read to below the limit, and so hide the cut.
  if (bytes.size() > max_bytes) return {std::move(bytes), {}};
  return decode(bytes);
}

std::shared_ptr<const SourceText> try_read_source(const std::string& path) {
  std::error_code error;
  if (!fs::is_regular_file(path, error)) return nullptr;
  try {
    return saved_source(read_text_file(fs::path(".") / path));
  } catch (const FileError&) {
    return nullptr;
  }
}

void write_text_file(const std::string& path, std::string_view text, Encoding encoding) {
  const std::optional<std::string> bytes = encode(text, encoding);
  if (!bytes) {
    throw FileError(concat("cannot write '", path, "': ", why_unencodable(text, encoding.charset)));
  }
  struct stat old {};
  if (::stat(path.c_str(), &old) != 0) return replace_file(path, *bytes, nullptr);
  // Opening it first respects a read-only file, which a rename alone would replace.
  const Descriptor file(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (file.number() < 0) throw file_error("write", path);
  if (S_ISREG(old.st_mode)) return replace_file(path, *bytes, &old);
  if (!write_all(file.number(), *bytes)) throw file_error("write", path);
}

FileLoader disk_loader(const std::string& grammar_path) {
  return [folder = fs::path(grammar_path).parent_path()](std::string_view path) {
    return try_read_source(folder / path);
  };
}

std::vector<FolderEntry> list_folder(const std::string& path) {
  std::vector<FolderEntry> entries;
  for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
    std::error_code broken_link;
    entries.push_back({entry.path().filename(),
                       !entry.is_symlink(broken_link) && entry.is_directory(broken_link),
                       entry.is_regular_file(broken_link)});
  }
  return entries;
}

bool is_folder(const std::string& path) {
  std::error_code absent;
  return fs::is_directory(path, absent);
}

bool is_same_file(const std::string& one, const std::string& other) {
  std::error_code absent;
  return fs::equivalent(one, other, absent);
}

Uri uri_of_local_path(const std::string& path) {
  std::error_code error;
  const fs::path absolute = fs::absolute(path, error);
  return error ? Uri() : Uri::of_path(absolute.string());
}

std::string real_path(const std::string& path) { return fs::weakly_canonical(fs::absolute(path)); }

std::string normal_path(const std::string& path) { return fs::path(path).lexically_normal(); }

bool matches_wildcards(const std::string& pattern, const std::string& name) {
  return ::fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

std::shared_ptr<const FileSystem> local_file_system() {
  return std::make_shared<const LocalFileSystem>();
}

}  // namespace lookahead
