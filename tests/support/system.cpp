#include "tests/support/system.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include "analysis/base/strings.hpp"

namespace lookahead::test {

namespace fs = std::filesystem;

fs::path corpus_path(std::string_view name) {
  const char* root = std::getenv("LOOKAHEAD_CORPUS");
  return fs::absolute(root != nullptr ? root : "../shared/corpus") / name;
}

fs::path program_path() {
  if (const char* program = std::getenv("LOOKAHEAD_PROGRAM")) return fs::absolute(program);
  return fs::read_symlink("/proc/self/exe").parent_path() / "lookahead";
}

std::string read_file(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error(concat("cannot read ", path.string()));
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

TempFolder::TempFolder() {
  std::string pattern = fs::temp_directory_path() / "lookahead-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  path_ = fs::path(pattern) / "work";
  fs::create_directory(path_);
}

TempFolder::~TempFolder() {
  std::error_code ignored;
  fs::remove_all(path_.parent_path(), ignored);
}

fs::path TempFolder::write(std::string_view name, std::string_view bytes) const {
  fs::path file = path_ / name;
  fs::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << bytes;
  return file;
}

CommandResult TempFolder::run(std::string_view command) const {
  const std::string script =
      concat("cd '", path_.string(), "' && PATH='", program_path().parent_path().string(),
             "':\"$PATH\" && (", command, "\n) </dev/null >../out 2>../err");
  const int status = std::system(script.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("../out"), read("../err")};
}

}  // namespace lookahead::test
