#include <optional>

#include "analysis/base/strings.hpp"
#include "analysis/format/format.hpp"
#include "server/lsp/feature.hpp"
#include "server/render/views/view.hpp"

namespace lookahead::lsp {
namespace {

/// The client's tab options are not used: a file is laid out alike in every editor.
Json formatting_edits(const DocumentRequest& request, std::optional<Span> range) {
  const Formatting formatting = format_grammar(request.snapshot, range, request.stop);
  if (!formatting.refusal.empty()) {
    throw CannotAnswer(concat("cannot format this file: ", formatting.refusal),
                       CannotAnswer::Fault::Grammar);
  }
  return text_edits_json(request.document, formatting.edits);
}

}  // namespace

void add_formatting(Features& features) {
  features.capabilities["documentFormattingProvider"] = true;
  features.capabilities["documentRangeFormattingProvider"] = true;
  features.on_document(
      "textDocument/formatting", Lane::Command,
      [](const DocumentRequest& request) { return formatting_edits(request, std::nullopt); },
      "Formatting");
  features.on_document(
      "textDocument/rangeFormatting", Lane::Command,
      [](const DocumentRequest& request) { return formatting_edits(request, request.span()); },
      "Formatting");
}

}  // namespace lookahead::lsp
