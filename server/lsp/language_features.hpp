#pragma once

#include "server/lsp/feature.hpp"

namespace lookahead::lsp {

void add_references(Features& features);
void add_highlights(Features& features);
void add_rename(Features& features);
void add_document_symbols(Features& features);
void add_workspace_symbols(Features& features);
void add_call_hierarchy(Features& features);
void add_completion(Features& features);
void add_semantic_tokens(Features& features);
void add_folding(Features& features);
void add_selection_ranges(Features& features);
void add_inlay_hints(Features& features);
void add_code_lenses(Features& features);

}  // namespace lookahead::lsp
