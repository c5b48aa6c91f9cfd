#include "server/lsp/outline.hpp"

#include <algorithm>

#include "analysis/base/strings.hpp"

namespace lookahead::lsp {

SymbolKind symbol_kind_of(const Named& named) {
  if (named.kind == NamedKind::Rule) return SymbolKind::Function;
  return named.kind == NamedKind::Token ? SymbolKind::Constant : SymbolKind::Variable;
}

IdVector<NamedId, std::string> details_of(const Snapshot& snapshot, const NameIndex& index) {
  IdVector<NamedId, std::string> details(index.ids().size());
  const auto add = [&](NamedId id, const std::string& part) {
    if (!details[id].ends_with(part)) details[id] += concat(details[id].empty() ? "" : " ", part);
  };
  const NameTable& names = snapshot.source_map().names();
  for (const NamedId id : index.ids()) {
    const Named& named = index[id];
    if (!named.rules.empty() && !named.rules[0]->parameters.empty()) {
      std::vector<std::string> parameters;
      for (const Name& parameter : named.rules[0]->parameters) parameters.push_back(parameter.text);
      add(id, concat("(", join(parameters, ", "), ")"));
    }
    if (named.entity && !named.key.empty() && names[*named.entity].text) {
      add(id, names[*named.entity].text->text);
    }
  }
  for (const TypeDeclaration& declared : snapshot.document().types) {
    const Occurrence* place = index.at(declared.name.span.begin);
    if (place != nullptr && !declared.type.empty())
      add(place->named, concat("<", declared.type, ">"));
  }
  return details;
}

std::vector<OutlineEntry> outline_of(const Snapshot& snapshot, const NameIndex& index) {
  const IdVector<NamedId, std::string> details = details_of(snapshot, index);
  std::vector<OutlineEntry> entries;
  const Named* previous = nullptr;
  for (const Occurrence& place : index.occurrences()) {
    const Named& named = index[place.named];
    if (!place.declares() || named.is_local()) continue;
    const bool is_rule = place.usage == Usage::Definition;
    if (is_rule && previous == &named) {
      entries.back().span = cover(entries.back().span, place.rule->span);
      entries.back().rules.push_back(place.rule);
    } else if (is_rule || (place.is_identifier && &place == index.declaration_of(named))) {
      entries.push_back({std::string(snapshot.source().slice(place.span)), details[place.named],
                         symbol_kind_of(named),
                         is_rule ? cover(place.rule->span, place.span) : place.span, place.span});
      if (is_rule) entries.back().rules = {place.rule};
      previous = is_rule ? &named : nullptr;
    }
  }
  return entries;
}

}  // namespace lookahead::lsp
