#include <algorithm>
#include <vector>

#include "server/lsp/language_features.hpp"
#include "server/lsp/related_files.hpp"
#include "server/lsp/word_search.hpp"

namespace lookahead::lsp {
namespace {

Json list_references(const DocumentRequest& request) {
  const NameIndex& index = name_index(request.snapshot, request.stop);
  const Occurrence* target = index.at(request.offset());
  if (target == nullptr) return nullptr;
  const bool with_declarations = request.params["context"]["includeDeclaration"].is_true();
  Json locations = Json::array();
  const RelatedFiles related(request);
  for (const NamedInFile& file : related.sharing(index[target->named])) {
    std::vector<Span> spans = unindexed_mentions(file.document.snapshot(), file.index, file.named);
    for (const std::uint32_t at : file.named.occurrences) {
      const Occurrence& each = file.index.occurrences()[at];
      if (with_declarations || !each.declares()) spans.push_back(each.span);
    }
    std::sort(spans.begin(), spans.end());
    for (const Span span : spans) locations.push_back(file.document.location_of(span));
  }
  const ScannerMentions mentions = scanner_mentions(request, index[target->named]);
  for (const Span span : mentions.spans) locations.push_back(mentions.scanner->location_of(span));
  return locations;
}

}  // namespace

void add_references(Features& features) {
  features.capabilities["referencesProvider"] = true;
  features.on_document("textDocument/references", Lane::Quick, list_references);
}

}  // namespace lookahead::lsp
