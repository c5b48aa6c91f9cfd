#include "server/cli/commands.hpp"

namespace lookahead::cli {

// PLACEHOLDER (server)
ExitStatus run_serve(const ServeCommand&) { throw CannotAnswer("not built yet"); }

}  // namespace lookahead::cli
