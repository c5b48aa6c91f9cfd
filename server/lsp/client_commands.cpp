#include "server/lsp/client_commands.hpp"

namespace lookahead::lsp {
namespace {

/// Version 0.1 of our extension has both commands, and lists none. Each fork of VS Code has a name
/// of its own, but the client library that the extension bundles always names this parser.
bool is_first_vscode_extension(const protocol::Params& initialize) {
  const protocol::Params markdown = initialize["capabilities"]["general"]["markdown"];
  return markdown["parser"].json() == "marked" && markdown["version"].json() == "1.1.0";
}

/// So does that of our plugin. Unlike Neovim alone, it always gives options, and never pulls.
bool is_first_neovim_plugin(const protocol::Params& initialize) {
  return initialize["clientInfo"]["name"].json() == "Neovim" &&
         initialize["initializationOptions"].is_given() &&
         !initialize["capabilities"]["textDocument"]["diagnostic"].is_given();
}

}  // namespace

ClientCommands client_commands(const protocol::Params& initialize) {
  const protocol::Params listed =
      initialize["capabilities"]["experimental"]["commands"]["commands"];
  const bool has_all = !listed.is_given() && (is_first_vscode_extension(initialize) ||
                                              is_first_neovim_plugin(initialize));
  ClientCommands commands;
  for (const std::string_view name : {show_panel_command, show_references_command}) {
    if (has_all || listed.lists(name)) commands.insert(name);
  }
  return commands;
}

}  // namespace lookahead::lsp
