#pragma once

#include <set>
#include <string_view>

#include "protocol/params.hpp"

namespace lookahead::lsp {

// The commands that code lenses name, and that only a client can carry out.
constexpr std::string_view show_panel_command = "lookahead.showPanel";
constexpr std::string_view show_references_command = "lookahead.showReferences";

using ClientCommands = std::set<std::string_view>;

/// Those of them that the client has, by the parameters of `initialize`.
ClientCommands client_commands(const protocol::Params& initialize);

}  // namespace lookahead::lsp
