#include "server/platform/process.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <future>
#include <memory>
#include <system_error>
#include <thread>
#include <vector>

namespace lookahead {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

/// Nameless files, unlike pipes, cannot fill up while the other side waits.
std::unique_ptr<std::FILE, CloseFile> scratch_file(std::string_view bytes) {
  std::unique_ptr<std::FILE, CloseFile> file(std::tmpfile());
  if (!file ||
      (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size()) ||
      std::fseek(file.get(), 0, SEEK_SET) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write a temporary file");
  }
  return file;
}

std::string contents_of(std::FILE* file) {
  std::rewind(file);
  std::string bytes;
  std::array<char, 4096> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
    bytes.append(block.data(), count);
  }
  return bytes;
}

}  // namespace

std::optional<protocol::Uri> own_program() {
  std::error_code error;
  const std::string path = std::filesystem::read_symlink("/proc/self/exe", error);
  return error ? std::nullopt : std::optional(protocol::Uri::of_path(path));
}

bool process_exists(int id) { return ::kill(id, 0) == 0 || errno != ESRCH; }

void run_in_parallel(std::size_t max_threads, const std::function<void()>& work) {
  std::vector<std::future<void>> others;
  while (others.size() + 1 < max_threads &&
         others.size() + 1 < std::thread::hardware_concurrency()) {
    others.push_back(std::async(std::launch::async, work));
  }
  work();
  for (std::future<void>& other : others) other.get();
}

FilterResult run_filter(std::vector<std::string> command, std::string_view input) {
  using Status = FilterResult::Status;
  const auto input_file = scratch_file(input);
  const auto output_file = scratch_file("");
  const auto error_file = scratch_file("");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input_file.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output_file.get()), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(error_file.get()), STDERR_FILENO);
  std::vector<char*> arguments(command.size() + 1);
  std::transform(command.begin(), command.end(), arguments.begin(),
                 [](std::string& word) { return word.data(); });
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) return {error == ENOENT ? Status::NotFound : Status::CannotStart};
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  return {status == 0 ? Status::Succeeded : Status::Failed, contents_of(output_file.get()),
          contents_of(error_file.get())};
}

}  // namespace lookahead
