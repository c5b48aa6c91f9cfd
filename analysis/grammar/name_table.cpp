#include "analysis/grammar/name_table.hpp"

#include "analysis/reader/notation/characters.hpp"
#include "analysis/reader/notation/declarations.hpp"
#include "analysis/reader/notation/well_known_names.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

bool is_implicit_token(const Conventions& conventions, std::string_view name) {
  const DialectTraits& traits = conventions.dialect->traits;
  if (traits.is_error_token(name)) return true;
  if (conventions.undeclared != UndeclaredNames::CapitalisedTokens)
    return conventions.undeclared == UndeclaredNames::Tokens;
  if (!traits.has_generator()) return notation::is_evident_token(name);
  return !name.empty() && notation::is_capital(decode_char(name, 0).code);
}

}  // namespace

NameTable::NameTable(const Document& document) {
  entities_.reserve(document.rules.size() + document.tokens.size());
  enter_rules(document);
  enter_tokens(document);
  for (const Rule& rule : document.rules) enter_uses(document, rule.body);
  for (Entity& entity : entities_) {
    const bool is_token = entity.text || is_implicit_token(document.conventions, entity.identifier);
    if (entity.kind == EntityKind::Undefined && is_token) entity.kind = EntityKind::Token;
  }
}

std::optional<EntityId> NameTable::find(NameKind kind, std::string_view key) const {
  const KeyMap& map = by_kind_[index_of(kind)];
  const std::optional<KeyId> found = map.keys.find(key);
  return found ? std::optional(map.entities[*found]) : std::nullopt;
}

void NameTable::add_key(const Name& name, EntityId id) {
  KeyMap& map = by_kind_[index_of(name.kind)];
  if (map.keys.add(name.key()).second) map.entities.push_back(id);
}

EntityId NameTable::enter(const Name& name) {
  if (const auto known = find(name)) return *known;
  const EntityId id = entities_.add({.shown = name.text});
  if (name.kind == NameKind::Identifier) {
    entities_[id].identifier = name.text;
    add_key(name, id);
  } else {
    add_alias(id, name);
  }
  return id;
}

void NameTable::add_alias(EntityId id, const Name& alias) {
  add_key(alias, id);
  entities_[id].text = alias;
  entities_[id].text->span = {};
}

void NameTable::enter_rules(const Document& document) {
  for (std::uint32_t index = 0; index < document.rules.size(); ++index) {
    const Rule& rule = document.rules[index];
    const EntityId id = enter(rule.name);
    Entity& entity = entities_[id];
    entity.rules.push_back(index);
    if (rule.kind == RuleKind::Syntax) {
      entity.kind = EntityKind::Rule;
    } else if (entity.kind != EntityKind::Rule) {
      entity.kind = rule.kind == RuleKind::Token ? EntityKind::Token : EntityKind::Fragment;
      const Name* literal = rule.kind == RuleKind::Token ? notation::sole_literal(rule) : nullptr;
      if (literal != nullptr && !find(*literal)) add_alias(id, *literal);
    }
  }
}

void NameTable::enter_tokens(const Document& document) {
  const auto declare = [&](const Name& name) {
    const EntityId id = enter(name);
    if (entities_[id].kind == EntityKind::Undefined) entities_[id].kind = EntityKind::Token;
    return id;
  };
  for (std::uint32_t index = 0; index < document.tokens.size(); ++index) {
    const TokenDeclaration& token = document.tokens[index];
    const EntityId id = declare(token.name);
    Entity& entity = entities_[id];
    if (!entity.declaration) entity.declaration = index;
    entity.is_end = entity.is_end || token.is_end;
    const bool has_alias = entity.text && entity.text->kind == NameKind::String;
    if (!token.alias || has_alias || find(*token.alias)) continue;
    add_alias(id, *token.alias);
    if (document.traits().shows_aliases) entity.shown = token.alias->text;
  }
  for (const PrecedenceDeclaration& level : document.precedence) {
    for (const Name& name : level.tokens) declare(name);
  }
}

void NameTable::enter_uses(const Document& document, const Node& node) {
  if (node.kind == NodeKind::Annotation) return;
  if (node.kind == NodeKind::Symbol || node.kind == NodeKind::Precedence) {
    const EntityId id = enter(node.name);
    if (of_node_.size() <= index_of(node.id)) of_node_.resize(2 * index_of(node.id) + 1);
    of_node_[node.id] = id;
    Entity& entity = entities_[id];
    if (!entity.first_use) entity.first_use = node.id;
    const bool declares =
        node.kind == NodeKind::Precedence && document.traits().precedence_marks_declare;
    if (declares && entity.kind == EntityKind::Undefined) entity.kind = EntityKind::Token;
  }
  for (const Node& child : node.children) enter_uses(document, child);
}

}  // namespace lookahead
