#pragma once

#include <chrono>
#include <string_view>

namespace lookahead::cli {

/// One line on standard error that is written over and over. It appears only on a terminal, and
/// only once the work has proved slow.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  void update(std::string_view text);
  /// Before anything else is printed.
  void clear();

 private:
  bool is_wanted_;
  bool is_shown_ = false;
  std::chrono::steady_clock::time_point next_update_;
};

}  // namespace lookahead::cli
