#include <filesystem>

#include "analysis/base/strings.hpp"
#include "protocol/uri.hpp"
#include "server/cli/commands.hpp"
#include "server/cli/console.hpp"
#include "server/transport/transport.hpp"

namespace lookahead::cli {
namespace {

/// The manual of this installation or checkout; empty if there is none.
std::string find_manual_uri() {
  std::error_code error;
  const auto folder = std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
  if (error) return "";
  for (const char* place : {"../share/doc/lookahead/", "../docs/", "../../docs/"}) {
    const std::filesystem::path manual = (folder / place).lexically_normal();
    if (exists(manual / "diagnostics.md", error)) return protocol::uri_of_path(manual);
  }
  return "";
}

void announce_address(const std::string& bound, bool is_loopback) {
  print_error(concat("listening on ", bound));
  if (is_loopback) return;
  print_error("there is no authentication: whoever reaches this port can read the grammars here");
}

}  // namespace

ExitStatus run_serve(const ServeCommand& command) {
  const Log log(command.log);
  log.info("lookahead " LOOKAHEAD_VERSION " has started");
  lsp::SessionOptions options{.manual_uri = find_manual_uri()};
  if (command.listen.empty()) {
    if (is_terminal(Stream::Out)) print_error("this is for an editor to run; Ctrl+D ends it");
    return serve_stdio(options, log) == 0 ? ExitStatus::Fine : ExitStatus::Failed;
  }
  options.root = std::filesystem::current_path();
  serve_tcp(command.listen, options, log, announce_address);
  return ExitStatus::Fine;
}

}  // namespace lookahead::cli
