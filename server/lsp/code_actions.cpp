#include "server/lsp/feature.hpp"

namespace lookahead::lsp {

// PLACEHOLDER (rewrite): textDocument/codeAction and codeAction/resolve, on Lane::Slow.
void add_code_actions(Features&) {}

}  // namespace lookahead::lsp
