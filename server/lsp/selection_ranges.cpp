#include <algorithm>
#include <utility>
#include <vector>

#include "analysis/base/strings.hpp"
#include "server/lsp/cursor.hpp"
#include "server/lsp/language_features.hpp"
#include "server/lsp/name_index.hpp"

namespace lookahead::lsp {
namespace {

Span word_touching(std::string_view text, Offset offset) {
  Span word{offset, offset};
  while (word.begin > 0 && is_word_char(text[word.begin - 1])) --word.begin;
  while (word.end < text.size() && is_word_char(text[word.end])) ++word.end;
  return word;
}

/// Every construct at `offset`, the smallest first, each within the next.
std::vector<Span> spans_around(const DocumentRequest& request, Offset offset) {
  const Snapshot& snapshot = request.snapshot;
  const Document& document = snapshot.document();
  std::vector<Span> spans;
  const auto consider = [&](Span span) {
    if (!span.empty() && span.touches(offset)) spans.push_back(span);
  };
  const Occurrence* name = name_index(snapshot, request.stop).at(offset);
  consider(name != nullptr ? name->span : word_touching(snapshot.source().text(), offset));
  if (const auto reference = reference_at(snapshot, offset)) consider(reference->span);
  if (const Rule* rule = document.rule_at(offset)) {
    consider(rule->span);
    walk(rule->body, [&](const Node& node) {
      consider(node.span);
      consider(node.name.span);
    });
  }
  for (const TokenDeclaration& token : document.tokens) consider(token.span);
  for (const Statement& statement : document.statements) consider(statement.span);
  for (const Span comment : document.comments) consider(comment);
  for (const Span code : document.code_blocks) consider(code);
  consider(document.rules_section);
  std::stable_sort(spans.begin(), spans.end(), [](Span a, Span b) { return a.size() < b.size(); });
  spans.push_back({0, snapshot.source().size()});

  std::vector<Span> nested{name != nullptr ? name->span : spans.front()};
  for (const Span span : spans) {
    if (span != nested.back() && span.contains(nested.back())) nested.push_back(span);
  }
  return nested;
}

Json list_selection_ranges(const DocumentRequest& request) {
  Json selections = Json::array();
  for (const protocol::Params& position : request.params["positions"].array()) {
    request.stop.check();
    const Offset offset = request.document.text().offset_of(read_position(position));
    Json* selection = &selections.emplace_back();
    for (const Span span : spans_around(request, offset)) {
      if (!selection->is_null()) selection = &(*selection)["parent"];
      (*selection)["range"] = request.document.range_of(span);
    }
  }
  return selections;
}

}  // namespace

void add_selection_ranges(Features& features) {
  features.capabilities["selectionRangeProvider"] = true;
  features.on_document("textDocument/selectionRange", Lane::Quick, list_selection_ranges);
}

}  // namespace lookahead::lsp
