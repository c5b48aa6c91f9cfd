#include "server/cli/commands.hpp"

namespace lookahead::cli {

// PLACEHOLDER (rewrite)
ExitStatus run_rewrite(const RewriteCommand&) { throw CannotAnswer("not built yet"); }

}  // namespace lookahead::cli
