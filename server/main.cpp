#include "server/cli/commands.hpp"
#include "server/cli/heap.hpp"

int main(int argc, char** argv) {
  lookahead::cli::tune_heap();
  return static_cast<int>(lookahead::cli::run_command_line(argc, argv));
}
