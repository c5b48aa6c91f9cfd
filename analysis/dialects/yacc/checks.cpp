
#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/reference_findings.hpp"
#include "analysis/dialects/yacc/bison_checks.hpp"
#include "analysis/dialects/yacc/dialect.hpp"
#include "analysis/dialects/yacc/expectations.hpp"

namespace lookahead::yacc {
namespace {

/// For each entity, whether its value may be used with no `<type>`. Empty if all may.
IdVector<EntityId, bool> typed_entities(const Snapshot& snapshot) {
  const Document& document = snapshot.plain_document();
  bool has_types =
      any_of(document.statements, [](const Statement& each) { return each.keyword == "%union"; });
  const NameTable& names = snapshot.source_map().names();
  IdVector<EntityId, bool> typed(names.entities().size());
  for (const TypeDeclaration& declaration : document.types) {
    if (declaration.type.empty()) continue;
    has_types = true;
    if (const auto entity = names.find(declaration.name)) typed[*entity] = true;
  }
  const auto is_typed_action = [&](const Node& node) {
    return node.is_code() && snapshot.source().text()[node.span.begin] == '<';
  };
  has_types = has_types || any_of(document.rules, [&](const Rule& rule) {
                return any_within(rule.body, is_typed_action);
              });
  for (const EntityId entity : names.entities()) {
    if (names[entity].kind == EntityKind::Undefined) typed[entity] = true;
  }
  return has_types ? typed : IdVector<EntityId, bool>{};
}

Finding missing_type(const SourceText& source, const Rule& rule, const Reference& reference) {
  const Node* target = reference.target;
  const bool is_symbol =
      reference.referent == Referent::Result || (target != nullptr && !target->is_code());
  const std::string_view name = (target == nullptr ? rule.name : target->name).text;
  const std::string what = is_symbol           ? in_quotes(name)
                           : target != nullptr ? "a mid-rule action"
                                               : "a value before this rule";
  const std::string tagged = concat("$<type>", source.slice(reference.span).substr(1));
  Finding finding = bad_reference(
      source, rule, reference.span,
      concat(quoted_source(source, reference.span), " stands for ", what, ", which has no type"));
  finding.notes.push_back(is_symbol
                              ? concat("fix: declare %type <type> ", name, ", or write ", tagged)
                              : concat("fix: write ", tagged));
  return finding;
}

void check_actions(const Snapshot& snapshot, const CheckOptions& /*options*/, Findings& findings) {
  const NameTable& names = snapshot.source_map().names();
  const bool is_plain = &snapshot.document() == &snapshot.plain_document();
  IdVector<EntityId, bool> typed;
  if (!has_broken_declaration(snapshot.document())) typed = typed_entities(snapshot);
  const auto is_typed = [&](std::optional<EntityId> entity) { return !entity || typed[*entity]; };
  const auto has_type = [&](const Rule& rule, const Reference& reference) {
    if (typed.empty() || reference.is_location || !reference.type.empty()) return true;
    if (reference.referent == Referent::Result) return is_typed(names.find(rule.name));
    if (reference.referent == Referent::Stack) return false;
    const Node& target = *reference.target;
    if (target.is_code()) return snapshot.source().text()[target.span.begin] == '<';
    return is_typed(is_plain ? names.of_node(target.id) : names.find(target.name));
  };
  const auto check_type = [&](const Rule& rule, const Reference& reference) {
    if (!has_type(rule, reference))
      findings.push_back(missing_type(snapshot.source(), rule, reference));
  };
  check_references(snapshot, {.symbols_name_themselves = true, .check_resolved = check_type},
                   findings);
}

}  // namespace

const CheckHooks check_hooks{.actions = check_actions,
                             .generator = check_as_bison,
                             .expectations = check_expectations,
                             .mentions_are_uses = false,
                             .level_directive = "%precedence",
                             .ielr_directive = "%define lr.type ielr"};

}  // namespace lookahead::yacc
