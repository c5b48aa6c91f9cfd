#include <string_view>
#include <utility>

#include "analysis/base/strings.hpp"
#include "server/lsp/language_features.hpp"
#include "server/lsp/outline.hpp"

namespace lookahead::lsp {
namespace {

/// ANTLR's `# Name`.
Json labelled_alternatives(const Revision& document, const Rule& rule) {
  Json children = Json::array();
  for (const Node& sequence : rule.body.children) {
    for (const Node& node : sequence.children) {
      const std::string_view text = node.name.text;
      if (node.kind != NodeKind::Annotation || !text.starts_with('#')) continue;
      if (trim(text.substr(1)).empty()) continue;
      children.push_back({{"name", trim(text.substr(1))},
                          {"kind", SymbolKind::Field},
                          {"range", document.range_of(cover(sequence.span, node.span))},
                          {"selectionRange", document.range_of(node.span)}});
    }
  }
  return children;
}

Json list_document_symbols(const DocumentRequest& request) {
  const bool takes_tree =
      request.client.at()["textDocument"]["documentSymbol"]["hierarchicalDocumentSymbolSupport"]
          .is_true();
  const Revision& document = request.document;
  Json symbols = Json::array();
  for (const OutlineEntry& entry :
       outline_of(request.snapshot, name_index(request.snapshot, request.stop))) {
    Json& symbol = symbols.emplace_back(Json{{"name", entry.name}, {"kind", entry.kind}});
    if (!takes_tree) {
      symbol["location"] = document.location_of(entry.span);
      continue;
    }
    symbol["range"] = document.range_of(entry.span);
    symbol["selectionRange"] = document.range_of(entry.name_span);
    if (!entry.detail.empty()) symbol["detail"] = entry.detail;
    if (entry.rules.empty()) continue;
    Json children = labelled_alternatives(document, *entry.rules.front());
    if (!children.empty()) symbol["children"] = std::move(children);
  }
  return symbols;
}

}  // namespace

void add_document_symbols(Features& features) {
  features.capabilities["documentSymbolProvider"] = true;
  features.on_document("textDocument/documentSymbol", Lane::Quick, list_document_symbols);
}

}  // namespace lookahead::lsp
