#include "server/cli/git.hpp"

#include <memory>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/snapshot/encoding_problems.hpp"
#include "server/platform/files.hpp"
#include "server/platform/process.hpp"

namespace lookahead::cli {
namespace {

FilterResult run_git(const std::string& folder, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"git", "-C", folder});
  FilterResult git = run_filter(std::move(arguments));
  if (git.status == FilterResult::Status::NotFound) {
    throw FileError("--git needs the program 'git', which is not on the PATH");
  }
  if (git.status == FilterResult::Status::CannotStart) throw FileError("cannot run 'git'");
  return git;
}

/// Splits a path after following its links, of which a commit holds only the target's name.
std::pair<std::string, std::string> real_folder_and_name(const std::string& path) {
  const std::string real = real_path(path);
  const std::size_t slash = real.rfind('/');
  return {real.substr(0, slash + 1), real.substr(slash + 1)};
}

std::shared_ptr<const SourceText> read_blob(const std::string& folder, const std::string& commit,
                                            std::string_view path) {
  const FilterResult blob = run_git(folder, {"cat-file", "blob", concat(commit, ":./", path)});
  if (blob.status != FilterResult::Status::Succeeded) return nullptr;
  return saved_source(decode(blob.output));
}

}  // namespace

SnapshotInput committed_version(const SnapshotInput& current, const std::string& revision) {
  if (current.path == standard_input_path)
    throw FileError("--git needs a file, not standard input");
  const auto [folder, name] = real_folder_and_name(current.path);
  const FilterResult found = run_git(
      folder, {"rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{tree}"});
  if (found.status != FilterResult::Status::Succeeded) {
    const std::string_view reason = trim(split(found.errors, '\n').front());
    throw FileError(reason.empty() ? concat("the repository of '", current.path,
                                            "' has no revision '", revision, "'")
                                   : concat("git cannot look for '", current.path, "': ", reason));
  }
  const std::string commit(trim(found.output));
  SnapshotInput input = current;
  input.source = in_set_encoding(read_blob(folder, commit, name), input.flags, input.project);
  if (!input.source) {
    throw FileError(concat("'", current.path, "' is not in the revision '", revision, "'"));
  }
  input.load = [folder = folder, commit](std::string_view path) {
    // An absolute path leads out of the repository, and so has only today's version.
    return path.starts_with('/') ? try_read_source(std::string(path))
                                 : read_blob(folder, commit, path);
  };
  return input;
}

}  // namespace lookahead::cli
