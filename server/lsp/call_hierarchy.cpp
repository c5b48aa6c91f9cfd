#include <map>
#include <utility>
#include <vector>

#include "server/lsp/language_features.hpp"
#include "server/lsp/outline.hpp"
#include "server/lsp/related_files.hpp"

namespace lookahead::lsp {
namespace {

/// It stands at the definition, or for a token with none, at its first use.
Json hierarchy_item(const NamedInFile& file) {
  const Occurrence* place = file.index.declaration_of(file.named);
  if (place == nullptr) place = &file.index.occurrences()[file.named.occurrences.front()];
  const Span whole =
      place->usage == Usage::Definition ? cover(place->rule->span, place->span) : place->span;
  return {{"name", file.named.name},
          {"kind", symbol_kind_of(file.named)},
          {"uri", file.document.uri()},
          {"range", file.document.range_of(whole)},
          {"selectionRange", file.document.range_of(place->span)}};
}

/// By its name, as the file may have been edited since the item was made. Null if it is gone.
const Named* named_by_item(const DocumentRequest& request, const NameIndex& index) {
  const std::string& name = request.params["item"]["name"].string();
  for (const NamedId id : index.ids()) {
    const Named& named = index[id];
    if (named.name == name && !named.is_local() && !named.occurrences.empty()) return &named;
  }
  return nullptr;
}

/// The places of calls, grouped by the rule at their other end in the order of the first call.
class CallList {
 public:
  void add(NamedId other_end, const Revision& document, Span span) {
    const auto [entry, is_new] = positions_.try_emplace(other_end, calls.size());
    if (is_new) calls.emplace_back(other_end, Json::array());
    calls[entry->second].second.push_back(document.range_of(span));
  }

  std::vector<std::pair<NamedId, Json>> calls;

 private:
  std::map<NamedId, std::size_t> positions_;
};

Json prepare_hierarchy(const DocumentRequest& request) {
  const NameIndex& index = name_index(request.snapshot, request.stop);
  const Occurrence* target = index.at(request.offset());
  if (target == nullptr || index[target->named].is_local()) return nullptr;
  const RelatedFiles related(request);
  return Json::array({hierarchy_item(home_of(related.sharing(index[target->named])))});
}

Json list_incoming_calls(const DocumentRequest& request) {
  Json calls = Json::array();
  const Named* callee = named_by_item(request, name_index(request.snapshot, request.stop));
  if (callee == nullptr) return calls;
  const RelatedFiles related(request);
  for (const NamedInFile& file : related.sharing(*callee)) {
    CallList list;
    for (const std::uint32_t at : file.named.occurrences) {
      const Occurrence& use = file.index.occurrences()[at];
      if (use.usage != Usage::Use) continue;
      const Occurrence* head = file.index.at(use.rule->name.span.begin);
      if (head != nullptr) list.add(head->named, file.document, use.span);
    }
    for (auto& [caller, ranges] : list.calls) {
      calls.push_back({{"from", hierarchy_item({file.document, file.index, file.index[caller]})},
                       {"fromRanges", std::move(ranges)}});
    }
  }
  return calls;
}

Json list_outgoing_calls(const DocumentRequest& request) {
  Json calls = Json::array();
  const NameIndex& index = name_index(request.snapshot, request.stop);
  const Named* caller = named_by_item(request, index);
  if (caller == nullptr) return calls;
  CallList list;
  bool is_in_caller = false;
  for (const Occurrence& each : index.occurrences()) {
    const Named& named = index[each.named];
    if (named.is_local()) continue;
    if (each.usage == Usage::Definition) is_in_caller = &named == caller;
    if (is_in_caller && each.usage == Usage::Use) list.add(each.named, request.document, each.span);
  }
  const RelatedFiles related(request);
  for (auto& [callee, ranges] : list.calls) {
    const std::vector<NamedInFile> files = related.sharing(index[callee]);
    if (home_of(files).named.rules.empty()) continue;
    calls.push_back({{"to", hierarchy_item(home_of(files))}, {"fromRanges", std::move(ranges)}});
  }
  return calls;
}

}  // namespace

void add_call_hierarchy(Features& features) {
  features.capabilities["callHierarchyProvider"] = true;
  features.on_document("textDocument/prepareCallHierarchy", Lane::Quick, prepare_hierarchy);
  features.on_document("callHierarchy/incomingCalls", Lane::Quick, list_incoming_calls);
  features.on_document("callHierarchy/outgoingCalls", Lane::Quick, list_outgoing_calls);
}

}  // namespace lookahead::lsp
