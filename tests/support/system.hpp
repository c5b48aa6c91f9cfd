#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>
#include <string_view>

// Files and processes. Tests run with the repository's root as their working folder.

#define SKIP_WITHOUT_CORPUS()                                     \
  if (!std::filesystem::exists(lookahead::test::corpus_path(""))) \
  GTEST_SKIP() << "skipped: there is no corpus at " << lookahead::test::corpus_path("")

namespace lookahead::test {

/// Below $LOOKAHEAD_CORPUS, or else ../shared/corpus.
std::filesystem::path corpus_path(std::string_view name);

/// The `lookahead` that was built with this test, or $LOOKAHEAD_PROGRAM.
std::filesystem::path program_path();

std::string read_file(const std::filesystem::path& path);

struct CommandResult {
  int status = 0;
  std::string out;
  std::string err;
};

/// A fresh folder, removed with all in it.
class TempFolder {
 public:
  TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;
  ~TempFolder();

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path write(std::string_view name, std::string_view bytes) const;
  std::string read(std::string_view name) const { return read_file(path_ / name); }
  /// Runs a shell command here, with `lookahead` on its PATH and no standard input.
  CommandResult run(std::string_view command) const;

 private:
  std::filesystem::path path_;
};

}  // namespace lookahead::test
