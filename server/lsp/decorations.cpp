#include <array>
#include <string_view>
#include <utility>
#include <vector>

#include "analysis/base/strings.hpp"
#include "analysis/ide/decorations.hpp"
#include "server/lsp/workspace_file.hpp"

namespace lookahead::lsp {
namespace {

// These follow the order of `ide::SemanticToken`'s types and modifiers.
constexpr std::string_view token_type_legend =
    "function enumMember macro typeParameter variable string regexp keyword operator comment";
constexpr std::string_view modifier_legend = "declaration definition defaultLibrary nullable";

/// Each line of a token is sent on its own, because not all clients take longer ones.
Json encode_semantic_tokens(const DocumentRequest& request, Span wanted) {
  const std::string_view text = request.snapshot.source().text();
  std::vector<std::uint32_t> data;
  protocol::Position previous;
  for (const auto& token : ide::semantic_tokens(request.snapshot, wanted, request.stop)) {
    for (Offset at = token.span.begin, end = at; at < token.span.end; at = ++end) {
      while (end < token.span.end && !is_line_break(text[end])) ++end;
      if (end == at) continue;
      const auto [from, to] = request.document.range_of({at, end});
      const std::uint32_t column = from.line == previous.line ? previous.character : 0;
      data.insert(data.end(),
                  {from.line - previous.line, from.character - column,
                   to.character - from.character, index_of(token.type), token.modifiers});
      previous = from;
    }
  }
  Json result;
  result["data"] = data;
  return result;
}

Json list_inlay_hints(const DocumentRequest& request) {
  constexpr int parameter_hint = 2;
  const protocol::Params settings = request.document.settings().at()["inlayHints"];
  const ide::InlayHintOptions options{.positions = settings["positions"].json() != false,
                                      .predict_sets = settings["predictSets"].is_true()};
  Json list = Json::array();
  for (auto& hint : ide::inlay_hints(request.snapshot, request.span(), options, request.stop)) {
    Json& item = list.emplace_back();
    item["position"] = request.document.text().position_of(hint.offset);
    item["label"] = std::move(hint.label);
    if (hint.kind == ide::InlayHint::Kind::Position) {
      item["kind"] = parameter_hint;
    } else {
      item["tooltip"] = std::move(hint.tooltip);
      item["paddingLeft"] = true;
    }
  }
  return list;
}

Json list_code_lenses(const DocumentRequest& request) {
  // By `ide::CodeLens::Kind`.
  constexpr std::array panel_tabs{"", "conflicts", "rule", "try"};
  Json lenses = Json::array();
  if (request.document.settings().at()["codeLens"].json() == false) return lenses;
  const auto findings = request.document.findings(request.stop);
  for (const auto& lens : ide::code_lenses(WorkspaceFile(request), *findings, request.stop)) {
    const bool is_uses = lens.kind == ide::CodeLens::Kind::Uses;
    const std::string_view name = is_uses ? show_references_command : show_panel_command;
    if (!request.client.commands.contains(name)) continue;
    const protocol::Range range = request.document.range_of(lens.rule->span);
    Json argument = is_uses
                        ? Json{{"position", range.start}}
                        : Json{{"rule", lens.rule->text}, {"tab", panel_tabs[index_of(lens.kind)]}};
    argument["uri"] = request.document.uri();
    Json& item = lenses.emplace_back();
    item["range"] = range;
    Json& command = item["command"];
    command["title"] = lens.title;
    command["command"] = name;
    command["arguments"].push_back(std::move(argument));
  }
  return lenses;
}

}  // namespace

void add_decorations(Features& features) {
  const Json legend{{"tokenTypes", split(token_type_legend, ' ')},
                    {"tokenModifiers", split(modifier_legend, ' ')}};
  features.capabilities["semanticTokensProvider"] = {
      {"legend", legend}, {"full", true}, {"range", true}};
  features.on_document(
      "textDocument/semanticTokens/full", Lane::Quick, [](const DocumentRequest& request) {
        return encode_semantic_tokens(request, {0, request.snapshot.source().size()});
      });
  features.on_document("textDocument/semanticTokens/range", Lane::Quick,
                       [](const DocumentRequest& request) {
                         return encode_semantic_tokens(request, request.span());
                       });
  features.capabilities["inlayHintProvider"] = true;
  features.on_document("textDocument/inlayHint", Lane::Quick, list_inlay_hints);
  if (!features.client.commands.empty()) {
    features.capabilities["codeLensProvider"] = {{"resolveProvider", false}};
  }
  features.on_document("textDocument/codeLens", Lane::Slow, list_code_lenses);
}

}  // namespace lookahead::lsp
