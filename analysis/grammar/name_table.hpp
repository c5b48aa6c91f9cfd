#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/base/sequence_pool.hpp"
#include "analysis/grammar/grammar.hpp"
#include "analysis/model/document.hpp"

namespace lookahead {

/// One thing that a Document names. A token and its alias are one entity.
enum class EntityId : std::uint32_t {};

enum class EntityKind : std::uint8_t { Rule, Token, Fragment, Undefined };

/// Indexes are into the lists of the Document that the table was made from.
struct Entity {
  EntityKind kind = EntityKind::Undefined;
  std::string shown;       ///< Its name in messages and JSON.
  std::string identifier;  ///< Its unquoted name, if it has one.
  /// The literal, pattern or prose that it is or has as an alias; the span is not kept.
  std::optional<Name> text;
  std::vector<std::uint32_t> rules;
  std::optional<std::uint32_t> declaration;  ///< In `tokens`.
  std::optional<NodeId> first_use;           ///< In any rule, %prec included.
  std::optional<SymbolId> symbol;            ///< None if the Grammar has no need of it.
  bool is_end = false;
};

/// Says what each name in a Document stands for.
class NameTable {
 public:
  explicit NameTable(const Document& document);

  std::optional<EntityId> find(const Name& name) const { return find(name.kind, name.key()); }
  std::optional<EntityId> find(NameKind kind, std::string_view key) const;
  const Entity& operator[](EntityId id) const { return entities_[id]; }
  IdRange<EntityId> entities() const { return entities_.ids(); }
  /// What a Symbol or Precedence node names, without a look-up.
  EntityId of_node(NodeId node) const { return of_node_[node]; }

  void set_symbol(EntityId id, SymbolId symbol) { entities_[id].symbol = symbol; }

 private:
  enum class KeyId : std::uint32_t {};
  struct KeyMap {
    SequencePool<KeyId, char> keys;
    IdVector<KeyId, EntityId> entities;
  };

  void add_key(const Name& name, EntityId id);
  EntityId enter(const Name& name);
  void add_alias(EntityId id, const Name& alias);
  void enter_rules(const Document& document);
  void enter_tokens(const Document& document);
  void enter_uses(const Document& document, const Node& node);

  IdVector<EntityId, Entity> entities_;
  std::array<KeyMap, index_of(NameKind::Prose) + 1> by_kind_;
  IdVector<NodeId, EntityId> of_node_;
};

}  // namespace lookahead
