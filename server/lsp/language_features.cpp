#include "server/lsp/feature.hpp"

namespace lookahead::lsp {

// PLACEHOLDER (navigation): calls one add_* function for each further feature.
void add_language_features(Features&) {}

}  // namespace lookahead::lsp
