#include <array>

#include "analysis/base/strings.hpp"
#include "analysis/ide/completion/completion.hpp"
#include "server/lsp/workspace_file.hpp"

namespace lookahead::lsp {
namespace {

/// LSP's CompletionItemKind for each `ide::CompletionKind`: Text, Function, Constant, Variable,
/// Property, Value and Keyword.
constexpr std::array completion_item_kinds{1, 3, 21, 6, 10, 12, 14};
static_assert(completion_item_kinds.size() == index_of(ide::CompletionKind::Keyword) + 1);

Json list_completions(const DocumentRequest& request) {
  constexpr int by_trigger_character = 2;
  const auto trigger = request.params["context"]["triggerKind"].json() == by_trigger_character
                           ? ide::CompletionTrigger::Character
                           : ide::CompletionTrigger::Invoked;
  const ide::Completions found =
      ide::completions_at(WorkspaceFile(request), request.offset(), trigger, request.stop);
  const Json range = request.document.range_of(found.replaced);
  const protocol::Params wishes = request.client.at()["textDocument"]["completion"];
  const bool shares_range = wishes["completionList"]["itemDefaults"].lists("editRange");
  // A client that lists no kinds knows only those of LSP's first version, which lacks Constant.
  constexpr int last_original_kind = 18;
  constexpr int value_kind = 12;
  const bool takes_any_kind = wishes["completionItemKind"]["valueSet"].is_given();
  Json list{{"isIncomplete", false}, {"items", Json::array()}};
  if (shares_range) list["itemDefaults"]["editRange"] = range;
  for (const ide::Completion& completion : found.items) {
    Json& item = list["items"].emplace_back();
    item["label"] = completion.text;
    const int kind = completion_item_kinds[index_of(completion.kind)];
    item["kind"] = takes_any_kind || kind <= last_original_kind ? kind : value_kind;
    item["sortText"] = concat(completion.rank, completion.text);
    if (!completion.detail.empty()) item["detail"] = completion.detail;
    if (!shares_range) item["textEdit"] = {{"range", range}, {"newText", completion.text}};
  }
  return list;
}

}  // namespace

void add_completion(Features& features) {
  features.capabilities["completionProvider"]["triggerCharacters"] = {"%", "$", "=", "<"};
  features.on_document("textDocument/completion", Lane::Quick, list_completions);
}

}  // namespace lookahead::lsp
