#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "server/session/session.hpp"

namespace lookahead {

/// Serves one client on standard input and output. Returns the exit status that LSP asks for.
int serve_stdio(const lsp::SessionOptions& options, const Log& log);

/// Serves any clients that connect to "[HOST:]PORT", until SIGINT or SIGTERM. `announce` is given
/// the address once it is bound. Throws if it cannot be.
void serve_tcp(std::string_view address, const lsp::SessionOptions& options, const Log& log,
               const std::function<void(const std::string& bound, bool is_loopback)>& announce);

}  // namespace lookahead
