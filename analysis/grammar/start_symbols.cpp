#include "analysis/grammar/start_symbols.hpp"

#include "analysis/base/digraph.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"

namespace lookahead {
namespace {

/// The first rule of each group of mutually recursive rules that nothing outside the group uses.
std::vector<EntityId> entry_rules(const Document& document, const NameTable& names) {
  std::vector<Edge> uses;
  for (const Rule& rule : document.rules) {
    const std::uint32_t user = index_of(*names.find(rule.name));
    walk(rule.body, [&](const Node& node) {
      if (node.kind != NodeKind::Symbol) return;
      if (const auto used = names.find(node.name)) uses.push_back({user, index_of(*used)});
    });
  }
  const std::size_t count = names.entities().size();
  const std::vector<std::uint32_t> group = strong_components(Digraph(count, uses)).of_node;
  std::vector<bool> is_entered(count);
  for (const Edge& use : uses) {
    if (group[use.from] != group[use.to]) is_entered[group[use.to]] = true;
  }
  std::vector<EntityId> entries;
  for (const EntityId id : names.entities()) {
    if (names[id].kind != EntityKind::Rule || is_entered[group[index_of(id)]]) continue;
    is_entered[group[index_of(id)]] = true;
    entries.push_back(id);
  }
  return entries;
}

}  // namespace

std::optional<EntityId> rule_named(const NameTable& names, std::string_view name) {
  for (const std::string& spelling : {concat(name), concat("<", name, ">")}) {
    for (const EntityId id : names.entities()) {
      if (names[id].kind == EntityKind::Rule && names[id].shown == spelling) return id;
    }
  }
  for (const std::string& key : {concat(name), ascii_lower(name)}) {
    const auto id = names.find(NameKind::Identifier, key);
    // A lower-case key stands for other spellings only where the dialect made it so.
    if (id && names[*id].kind == EntityKind::Rule && names[*id].shown != key) return id;
  }
  return std::nullopt;
}

std::string not_a_rule(const NameTable& names, std::string_view name) {
  std::vector<std::string_view> rules;
  for (const EntityId id : names.entities()) {
    if (names[id].kind == EntityKind::Rule) rules.emplace_back(names[id].shown);
  }
  return concat(in_quotes(name), ", which is not a rule", did_you_mean(name, rules));
}

std::vector<std::string_view> start_names(const NameTable& names, std::string_view start) {
  if (start.empty()) return {};
  if (rule_named(names, start)) return {start};
  std::vector<std::string_view> parts;
  int depth = 0;
  for (std::size_t begin = 0, at = 0; at <= start.size(); ++at) {
    if (at == start.size() || (start[at] == ',' && depth <= 0)) {
      const std::string_view part = trim(start.substr(begin, at - begin));
      if (!part.empty()) parts.push_back(part);
      begin = at + 1;
    } else if (start[at] == '<' || start[at] == '(') {
      ++depth;
    } else if (start[at] == '>' || start[at] == ')') {
      --depth;
    }
  }
  return parts.empty() ? std::vector{start} : parts;
}

std::vector<EntityId> start_symbols(const Document& document, const NameTable& names,
                                    std::string_view start) {
  std::vector<EntityId> starts;
  for (const std::string_view name : start_names(names, start)) {
    const auto id = rule_named(names, name);
    if (id && !contains(starts, *id)) starts.push_back(*id);
  }
  if (!starts.empty()) return starts;
  for (const Name& name : document.starts) {
    const auto id = names.find(name);
    if (!id || names[*id].kind != EntityKind::Rule) continue;
    if (!contains(starts, *id)) starts.push_back(*id);
  }
  if (!starts.empty()) return starts;
  if (document.conventions.many_entry_rules) return entry_rules(document, names);
  for (const EntityId id : names.entities()) {
    if (names[id].kind == EntityKind::Rule) return {id};
  }
  return {};
}

}  // namespace lookahead
