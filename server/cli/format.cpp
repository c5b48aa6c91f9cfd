#include "server/cli/commands.hpp"

namespace lookahead::cli {

// PLACEHOLDER (formatter)
ExitStatus run_format(const FormatCommand&) { throw CannotAnswer("not built yet"); }

}  // namespace lookahead::cli
