#include "server/lsp/cursor.hpp"
#include "server/lsp/language_features.hpp"
#include "server/lsp/name_index.hpp"

namespace lookahead::lsp {
namespace {

enum class HighlightKind { Read = 2, Write = 3 };

Json highlight(const Revision& document, Span span, HighlightKind kind) {
  return {{"range", document.range_of(span)}, {"kind", kind}};
}

/// The element that a `$2` stands for, and every reference to it.
Json highlight_value(const DocumentRequest& request, const Reference& reference) {
  if (reference.referent > Referent::Element) return nullptr;
  const Document& document = request.snapshot.document();
  const Rule& rule = *document.rule_at(reference.span.begin);
  const Span target = reference.target != nullptr ? reference.target->span : rule.name.span;
  Json highlights = Json::array();
  // A mid-rule action holds references to itself.
  if (!target.contains(reference.span)) {
    highlights.push_back(highlight(request.document, target, HighlightKind::Write));
  }
  walk(rule.body, [&](const Node& node) {
    if (node.kind != NodeKind::Sequence || !node.span.contains(reference.span)) return;
    for (const Reference& each :
         find_references(document, request.snapshot.source().text(), rule, node)) {
      if (each.referent != reference.referent || each.target != reference.target) continue;
      highlights.push_back(highlight(request.document, each.span, HighlightKind::Read));
    }
  });
  return highlights;
}

Json list_highlights(const DocumentRequest& request) {
  const NameIndex& index = name_index(request.snapshot, request.stop);
  const Occurrence* target = index.at(request.offset());
  if (target == nullptr) {
    const auto reference = reference_at(request.snapshot, request.offset());
    return reference ? highlight_value(request, *reference) : Json();
  }
  Json highlights = Json::array();
  for (const std::uint32_t at : index[target->named].occurrences) {
    const Occurrence& each = index.occurrences()[at];
    highlights.push_back(highlight(request.document, each.span,
                                   each.declares() ? HighlightKind::Write : HighlightKind::Read));
  }
  return highlights;
}

}  // namespace

void add_highlights(Features& features) {
  features.capabilities["documentHighlightProvider"] = true;
  features.on_document("textDocument/documentHighlight", Lane::Quick, list_highlights);
}

}  // namespace lookahead::lsp
