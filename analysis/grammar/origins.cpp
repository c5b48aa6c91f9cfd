#include "analysis/grammar/origins.hpp"

namespace lookahead {

const Node* SourceMap::node_of(ProductionId production) const {
  const std::optional<NodeId> id = origins_.productions[production].node;
  return id ? &node(*id) : nullptr;
}

const Rule* SourceMap::rule_of(ProductionId production) const {
  const std::optional<NodeId> id = origins_.productions[production].node;
  return id ? &document_.rule_of(*id) : nullptr;
}

SymbolId SourceMap::owner_of(SymbolId symbol) const {
  const std::optional<NodeId> construct = origins_.symbols[symbol].node;
  if (grammar_.is_token(symbol) || !construct) return symbol;
  return symbol_of(document_.rule_of(*construct).name).value_or(symbol);
}

Span SourceMap::span_of(ProductionId production) const {
  const Node* written = node_of(production);
  if (written == nullptr) {
    const std::span<const SymbolId> rhs = grammar_.rhs(production);
    return span_of(rhs[rhs.size() - 2]);
  }
  if (written->kind != NodeKind::Sequence) return written->span;
  std::optional<Span> symbols;
  for (const Node& child : written->children) {
    // An inlined rule's symbols lie elsewhere in the file.
    const bool counts = (child.matches_input() || child.kind == NodeKind::Empty) &&
                        written->span.contains(child.span);
    if (counts) symbols = cover(symbols.value_or(child.span), child.span);
  }
  if (symbols && !symbols->empty()) return *symbols;
  if (!written->lead.empty()) return written->lead;
  return written->span.empty() ? rule_of(production)->name.span : written->span;
}

Span SourceMap::span_of(Item item) const {
  const std::vector<NodeId>& elements = origins_.productions[item.production].elements;
  return item.dot < elements.size() ? node(elements[item.dot]).span : span_of(item.production);
}

Span SourceMap::span_of(SymbolId symbol) const {
  if (symbol == grammar_.accept() && !grammar_.starts().empty()) symbol = grammar_.starts()[0];
  const SymbolOrigin& origin = origins_.symbols[symbol];
  if (origin.entity) return span_of(*origin.entity);
  return origin.node ? node(*origin.node).span : Span{};
}

Span SourceMap::span_of(EntityId id) const {
  const Entity& entity = names()[id];
  const Document& document = document_.document();
  if (!entity.rules.empty()) return document.rules[entity.rules.front()].name.span;
  if (entity.declaration) return document.tokens[*entity.declaration].name.span;
  for (const PrecedenceDeclaration& level : document.precedence) {
    for (const Name& name : level.tokens) {
      if (names().find(name) == id) return name.span;
    }
  }
  return entity.first_use ? node(*entity.first_use).name.span : Span{};
}

std::optional<SymbolId> SourceMap::symbol_of(const Name& name) const {
  const std::optional<EntityId> entity = names().find(name);
  return entity ? names()[*entity].symbol : std::nullopt;
}

std::vector<ProductionId> SourceMap::productions_at(Offset offset) const {
  std::vector<ProductionId> innermost;
  Span smallest;
  for (const ProductionId production : grammar_.productions()) {
    const Node* written = node_of(production);
    if (written == nullptr) continue;
    const Span span = written->lead.empty() ? written->span : cover(written->lead, written->span);
    if (!span.touches(offset) || rule_of(production)->origin == RuleOrigin::Foreign) continue;
    // Where one alternative ends and the next begins, the cursor is on the later one.
    if (innermost.empty() || span.begin > smallest.begin ||
        (span.begin == smallest.begin && span.end < smallest.end)) {
      innermost.clear();
      smallest = span;
    }
    if (span == smallest) innermost.push_back(production);
  }
  return innermost;
}

}  // namespace lookahead
