#include "server/cli/commands.hpp"

int main(int argc, char** argv) {
  return static_cast<int>(lookahead::cli::run_command_line(argc, argv));
}
