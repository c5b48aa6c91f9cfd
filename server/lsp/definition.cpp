#include <vector>

#include "server/lsp/cursor.hpp"

namespace lookahead::lsp {
namespace {

using Locations = std::vector<protocol::Location>;

Locations rule_locations(const Revision& document, const Name& name) {
  Locations locations;
  for (const Rule* rule : written_rules(document.snapshot(), name)) {
    locations.push_back(document.location_of(rule->name.span));
  }
  return locations;
}

/// Its token declaration, else its precedence declaration.
Locations declaration_locations(const Revision& document, const Name& name) {
  const NameTable& names = document.snapshot().source_map().names();
  const std::optional<EntityId> entity = names.find(name);
  if (!entity) return {};
  const Document& written = document.snapshot().document();
  for (const TokenDeclaration& token : written.tokens) {
    if (names.find(token.name) == entity) return {document.location_of(token.name.span)};
  }
  for (const PrecedenceDeclaration& level : written.precedence) {
    for (const Name& token : level.tokens) {
      if (names.find(token) == entity) return {document.location_of(token.span)};
    }
  }
  return {};
}

Locations definitions_in(const Revision& document, const Name& name) {
  const Locations rules = rule_locations(document, name);
  return rules.empty() ? declaration_locations(document, name) : rules;
}

Locations definitions_of_name(const DocumentRequest& request, const Name& name) {
  if (const Name* parameter = parameter_named(request.snapshot.document(), name)) {
    return {request.document.location_of(parameter->span)};
  }
  if (Locations own = definitions_in(request.document, name); !own.empty()) return own;
  for (const RevisionPtr& other :
       imported_documents(request.workspace, request.document, request.stop)) {
    if (Locations found = definitions_in(*other, name); !found.empty()) return found;
  }
  return {};
}

Locations target_of_reference(const DocumentRequest& request, const Reference& reference) {
  if (const Node* target = reference.target) {
    const bool is_labelled = reference.by_label && !target->label.empty();
    const Span whole = target->kind == NodeKind::Symbol ? target->name.span : target->span;
    return {request.document.location_of(is_labelled ? target->label : whole)};
  }
  if (reference.referent != Referent::Result) return {};
  const Rule* rule = request.snapshot.document().rule_at(reference.span.begin);
  return {request.document.location_of(rule->name.span)};
}

Locations find_definitions(const DocumentRequest& request) {
  const Offset offset = request.offset();
  const Document& document = request.snapshot.document();
  for (const Import& import : document.imports) {
    if (!import.name.span.touches(offset)) continue;
    const RevisionPtr other = imported_document(request.workspace, request.document, import);
    return other ? Locations{other->location_of({})} : Locations{};
  }
  if (const auto reference = reference_at(request.snapshot, offset)) {
    return target_of_reference(request, *reference);
  }
  const Name* name = name_at(document, offset);
  return name != nullptr ? definitions_of_name(request, *name) : Locations{};
}

}  // namespace

void add_definition(Features& features) {
  features.capabilities["definitionProvider"] = true;
  features.on_document("textDocument/definition", Lane::Quick, [](const DocumentRequest& request) {
    const Locations locations = find_definitions(request);
    return locations.empty() ? Json() : Json(locations);
  });
}

}  // namespace lookahead::lsp
