#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/uri.hpp"

namespace lookahead {

/// Sets the heap up for analyses that touch megabytes in milliseconds. Call it once, before any
/// thread starts.
void tune_heap();

/// The file of the running program, if the system tells it.
std::optional<protocol::Uri> own_program();

bool process_exists(int id);

/// Runs `work` on this thread and on others, one for each processor but `max_threads` at most.
/// Returns when all have ended, and throws what one of them threw.
void run_in_parallel(std::size_t max_threads, const std::function<void()>& work);

struct FilterResult {
  enum class Status { Succeeded, Failed, NotFound, CannotStart };

  Status status;
  std::string output;
  std::string errors;
};

/// Runs a program from the PATH, without a shell, and with `input` as its standard input.
FilterResult run_filter(std::vector<std::string> command, std::string_view input = {});

}  // namespace lookahead
