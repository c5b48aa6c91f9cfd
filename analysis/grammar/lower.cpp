// Lowering turns a Document, with its groups, options and loops, into numbered productions. It is
// a list of passes, which `lower` runs in order:
//
//   1. NameTable       says what each name stands for.
//   2. start_symbols   chooses the rules that `$accept` derives.
//   3. CharBlocks      cuts overlapping character classes into disjoint tokens.
//   4. Flattener       gives each EBNF construct a helper rule:
//                        a: b (c | d)*   becomes   a: b L    L: G L | ε    G: c | d
//   5. number_symbols  puts the tokens first, so that a set of tokens is a dense bit set.
//
// `lower_precedence` comes afterwards and apart, so that a changed declaration keeps the Grammar.

#include "analysis/grammar/lower.hpp"

#include <algorithm>
#include <cassert>
#include <map>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/grammar/char_blocks.hpp"
#include "analysis/grammar/start_symbols.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_helper_name_length = 60;

/// A right-hand side being built, with the node of each symbol.
struct Body {
  std::vector<SymbolId> symbols;
  std::vector<NodeId> nodes;

  void reserve(std::size_t size) {
    symbols.reserve(size);
    nodes.reserve(size);
  }
  void add(SymbolId symbol, const Node& node) {
    symbols.push_back(symbol);
    nodes.push_back(node.id);
  }
  void add(const Body& other) {
    append(symbols, other.symbols);
    append(nodes, other.nodes);
  }
};

/// Productions whose symbols are numbered as they were met.
struct FlatGrammar {
  Origins origins;
  IdVector<SymbolId, Symbol> symbols;
  IdVector<ProductionId, Production> productions;
  IdVector<EntityId, std::optional<SymbolId>> entity_symbols;
  std::vector<SymbolId> tokens;        ///< In the order of first use.
  std::vector<SymbolId> nonterminals;  ///< In the order of definition.
};

class Flattener {
 public:
  Flattener(const Document& document, const CharBlocks& blocks, FlatGrammar& flat)
      : document_(document), blocks_(blocks), flat_(flat), block_tokens_(blocks.size()) {}

  void run(const std::vector<EntityId>& starts) {
    flat_.entity_symbols.resize(origins_.names.entities().size());
    flat_.symbols.reserve(flat_.entity_symbols.size());
    origins_.symbols.reserve(flat_.entity_symbols.size());
    std::size_t alternatives = starts.size();
    for (const Rule& rule : document_.rules) alternatives += rule.body.children.size();
    flat_.productions.reserve(alternatives);
    origins_.productions.reserve(alternatives);
    add_end_of_input();
    add_accept(starts);
    for (const Rule& rule : document_.rules) {
      if (rule.kind != RuleKind::Syntax) continue;
      const SymbolId lhs = entity_symbol(*origins_.names.find(rule.name));
      order_nonterminal(lhs);
      add_alternatives(lhs, rule.body);
    }
  }

 private:
  SymbolId add_symbol(std::string name, Role role, SymbolOrigin origin) {
    enforce(symbol_limit, flat_.symbols.size());
    origins_.symbols.push_back(std::move(origin));
    is_ordered_.push_back(false);
    const SymbolId symbol = flat_.symbols.add({std::move(name), role});
    if (role < Role::Accept) {
      flat_.tokens.push_back(symbol);
      enforce(token_limit, flat_.tokens.size());
    } else if (role != Role::Rule) {
      order_nonterminal(symbol);
    }
    return symbol;
  }

  /// A rule takes its place where it is first defined, not where it is first used.
  void order_nonterminal(SymbolId symbol) {
    if (!is_ordered_[symbol]) flat_.nonterminals.push_back(symbol);
    is_ordered_[symbol] = true;
  }

  SymbolId add_helper(Role role, const Node& construct) {
    return add_symbol(clip(describe(construct), max_helper_name_length), role,
                      {.node = construct.id});
  }

  void add_production(SymbolId lhs, Body body, std::optional<NodeId> node) {
    size_ += body.symbols.size() + 1;
    enforce(grammar_size_limit, size_);
    flat_.productions.push_back({lhs, std::move(body.symbols)});
    origins_.productions.push_back({node, std::move(body.nodes)});
  }

  void add_end_of_input() {
    add_symbol(std::string(traits_.end_marker), Role::End, {});
    for (const EntityId id : origins_.names.entities()) {
      if (!origins_.names[id].is_end) continue;
      flat_.symbols[end_of_input].name = origins_.names[id].shown;
      origins_.symbols[end_of_input].entity = id;
      flat_.entity_symbols[id] = end_of_input;
    }
  }

  void add_accept(const std::vector<EntityId>& starts) {
    const SymbolId accept = add_symbol("$accept", Role::Accept, {});
    for (const EntityId start : starts) {
      Body body{{entity_symbol(start), end_of_input}, {}};
      if (starts.size() > 1) {
        const std::string name = concat("YY_PARSE_", origins_.names[start].shown);
        body.symbols.insert(body.symbols.begin(), add_symbol(name, Role::StartMarker, {}));
      }
      add_production(accept, std::move(body), std::nullopt);
    }
  }

  Role role_of(const Entity& entity) const {
    if (entity.kind == EntityKind::Rule) return Role::Rule;
    if (entity.kind == EntityKind::Undefined) return Role::Undefined;
    if (entity.identifier.empty()) return Role::Token;
    if (entity.identifier == traits_.end_token) return Role::WrittenEnd;
    return traits_.is_error_token(entity.identifier) ? Role::Error : Role::Token;
  }

  SymbolId entity_symbol(EntityId id) {
    if (!flat_.entity_symbols[id]) {
      const Entity& entity = origins_.names[id];
      const Role role = role_of(entity);
      const std::optional<NodeId> use = role == Role::Rule ? std::nullopt : entity.first_use;
      flat_.entity_symbols[id] = add_symbol(entity.shown, role, {id, use, {}});
    }
    return *flat_.entity_symbols[id];
  }

  SymbolId block_token(std::size_t block, const Node& use) {
    if (!block_tokens_[block]) {
      block_tokens_[block] = add_symbol(blocks_.name(block), Role::Token,
                                        {std::nullopt, use.id, blocks_.chars(block)});
    }
    return *block_tokens_[block];
  }

  SymbolId chars_symbol(const Node& node, const std::vector<std::size_t>& blocks) {
    if (blocks.size() == 1) return block_token(blocks[0], node);
    const auto [known, is_new] = class_helpers_.try_emplace(blocks);
    if (is_new) {
      known->second = add_helper(Role::CharClass, node);
      for (const std::size_t block : blocks) {
        add_production(known->second, {{block_token(block, node)}, {node.id}}, node.id);
      }
    }
    return known->second;
  }

  void add_alternatives(SymbolId lhs, const Node& choice) {
    for (const Node& sequence : choice.children) {
      Body body;
      body.reserve(sequence.children.size());
      lower_sequence(sequence, body);
      add_production(lhs, std::move(body), sequence.id);
    }
  }

  void lower_sequence(const Node& sequence, Body& body) {
    std::optional<SymbolId> gap;
    if (sequence.broken) {
      gap = add_symbol("…", Role::Gap, {.node = sequence.id});
      body.add(*gap, sequence);
    }
    const Node* pending_code = nullptr;
    for (const Node& node : sequence.children) {
      if (!node.matches_input() && !node.is_code()) continue;
      if (pending_code != nullptr) body.add(add_mid_rule(*pending_code), *pending_code);
      pending_code = node.is_code() && traits_.mid_rule_actions_are_symbols ? &node : nullptr;
      lower_element(node, body);
    }
    if (gap) body.add(*gap, sequence);
  }

  SymbolId add_mid_rule(const Node& code) {
    const std::string name = concat(code.value_used ? "@" : "$@", ++mid_rule_count_);
    const SymbolId symbol = add_symbol(name, Role::MidRule, {.node = code.id});
    add_production(symbol, {}, code.id);
    return symbol;
  }

  void lower_element(const Node& node, Body& body) {
    if (const std::vector<std::size_t>* blocks = blocks_.blocks_of(node)) {
      const SymbolId symbol = chars_symbol(node, *blocks);
      if (node.kind == NodeKind::Symbol)
        flat_.entity_symbols[origins_.names.of_node(node.id)] = symbol;
      body.add(symbol, node);
    } else if (node.kind == NodeKind::Symbol) {
      body.add(entity_symbol(origins_.names.of_node(node.id)), node);
    } else if (node.kind == NodeKind::Sequence) {
      lower_sequence(node, body);
    } else if (node.kind == NodeKind::Repeat) {
      lower_repeat(node, body);
    } else if (node.kind == NodeKind::Not) {
      body.add(add_helper(Role::Token, node), node);
    } else if (node.kind == NodeKind::Except ||
               (node.kind == NodeKind::Choice && node.children.size() == 1)) {
      lower_element(node.children.front(), body);
    } else if (node.kind == NodeKind::Choice) {
      const SymbolId group = add_helper(Role::Group, node);
      add_alternatives(group, node);
      body.add(group, node);
    }
  }

  void lower_repeat(const Node& repeat, Body& body) {
    if (repeat.max == 0) return;
    const Node& operand = repeat.children.front();
    Body once;
    lower_element(operand, once);
    const std::uint32_t min = std::min(repeat.min, max_counted_repetition);
    const bool is_loop = repeat.max > max_counted_repetition;
    if (min < repeat.min || (is_loop && repeat.max != unbounded)) {
      origins_.approximated.push_back(repeat.id);
    }
    // Copying a whole body would double the grammar's size at each level of nesting.
    if (once.symbols.size() > 1 && (is_loop ? min > 0 : repeat.max > 1)) {
      const SymbolId group = add_helper(Role::Group, operand);
      add_production(group, std::exchange(once, {{group}, {operand.id}}), operand.id);
    }
    for (std::uint32_t count = 0; count < min; ++count) body.add(once);
    enforce(grammar_size_limit, body.symbols.size());

    Body tail;
    const std::uint32_t optional_count = is_loop ? 1 : repeat.max - std::min(min, repeat.max);
    for (std::uint32_t count = 0; count < optional_count; ++count) {
      const SymbolId helper = add_helper(is_loop ? Role::Loop : Role::Option, repeat);
      if (min > 0 || optional_count > 1) name_rest_of(helper, operand);
      const Body self{{helper}, {repeat.id}};
      Body taken = once;
      taken.add(is_loop ? self : tail);
      add_production(helper, std::move(taken), repeat.id);
      add_production(helper, {}, repeat.id);
      tail = self;
    }
    body.add(tail);
  }

  /// What is left of `x+` after its first `x` is `x*`.
  void name_rest_of(SymbolId helper, const Node& operand) {
    Symbol& symbol = flat_.symbols[helper];
    symbol.name = clip(describe(operand), max_helper_name_length - 1) +
                  (symbol.role == Role::Loop ? "*" : "?");
  }

  const Document& document_;
  const DialectTraits& traits_ = document_.traits();
  const CharBlocks& blocks_;
  FlatGrammar& flat_;
  Origins& origins_ = flat_.origins;
  std::vector<std::optional<SymbolId>> block_tokens_;
  std::map<std::vector<std::size_t>, SymbolId> class_helpers_;
  IdVector<SymbolId, bool> is_ordered_;
  std::uint64_t size_ = 0;
  unsigned mid_rule_count_ = 0;
};

Lowered number_symbols(FlatGrammar flat) {
  assert(flat.tokens.size() + flat.nonterminals.size() == flat.symbols.size());
  IdVector<SymbolId, SymbolId> final_id(flat.symbols.size());
  IdVector<SymbolId, Symbol> symbols;
  IdVector<SymbolId, SymbolOrigin> origins;
  symbols.reserve(flat.symbols.size());
  origins.reserve(flat.symbols.size());
  for (const std::vector<SymbolId>* group : {&flat.tokens, &flat.nonterminals}) {
    for (const SymbolId symbol : *group) {
      final_id[symbol] = symbols.add(std::move(flat.symbols[symbol]));
      origins.push_back(std::move(flat.origins.symbols[symbol]));
    }
  }
  flat.origins.symbols = std::move(origins);
  for (Production& production : flat.productions) {
    production.lhs = final_id[production.lhs];
    for (SymbolId& symbol : production.rhs) symbol = final_id[symbol];
  }
  for (const EntityId id : flat.entity_symbols.ids()) {
    if (const auto symbol = flat.entity_symbols[id])
      flat.origins.names.set_symbol(id, final_id[*symbol]);
  }
  return {Grammar(std::move(symbols), std::move(flat.productions)), std::move(flat.origins)};
}

}  // namespace

Lowered lower(const IndexedDocument& indexed, std::string_view start) {
  const Document& document = indexed.document();
  FlatGrammar flat{.origins = {NameTable(document), {}, {}, {}}};
  const std::vector<EntityId> starts = start_symbols(document, flat.origins.names, start);
  const CharBlocks blocks(document);
  Flattener(document, blocks, flat).run(starts);
  return number_symbols(std::move(flat));
}

}  // namespace lookahead
