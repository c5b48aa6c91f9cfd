#include "server/lsp/language_features.hpp"

namespace lookahead::lsp {

void add_language_features(Features& features) {
  add_references(features);
  add_highlights(features);
  add_rename(features);
  add_document_symbols(features);
  add_workspace_symbols(features);
  add_call_hierarchy(features);
  add_completion(features);
  add_semantic_tokens(features);
  add_folding(features);
  add_selection_ranges(features);
  add_inlay_hints(features);
  add_code_lenses(features);
}

}  // namespace lookahead::lsp
