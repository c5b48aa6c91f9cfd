// A `%destructor` or `%printer` is for symbols, for a `<type>`, for all other typed symbols (`<*>`)
// or for all untyped ones (`<>`). A symbol takes the first of these that there is.

#include <algorithm>
#include <map>
#include <set>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/yacc/bison_checks.hpp"
#include "analysis/reader/references.hpp"

namespace lookahead::yacc {
namespace {

/// The declarations of one of the two directives.
class SymbolCode {
 public:
  SymbolCode(BisonCheck& check, std::string_view keyword) : check_(check), keyword_(keyword) {
    const std::vector<Name>& mentions = check.document.mentions;
    for (const Declaration& declaration : check.declarations) {
      if (declaration.keyword != keyword) continue;
      for (const Token& token : declaration.arguments) {
        if (token.kind != TokenKind::Type) continue;
        const std::string_view tag = check.text({token.span.begin + 1, token.span.end - 1});
        add(concat("<", trim(tag), ">"), declaration, token.span);
      }
      auto name = std::partition_point(mentions.begin(), mentions.end(), [&](const Name& each) {
        return each.span.begin < declaration.span.begin;
      });
      for (; name != mentions.end() && declaration.span.contains(name->span); ++name)
        add(key_of(*name), declaration, name->span);
    }
  }

  bool empty() const { return targets_.empty(); }

  /// Whether the symbol has such code. That code then counts as needed.
  bool serves(const Name& symbol, std::string_view type) {
    const bool is_built_in = symbol.text == "error" || symbol.text == "YYUNDEF";
    return take(key_of(symbol)) || serves_type(type, !is_built_in);
  }

  bool serves_type(std::string_view type, bool takes_default) {
    if (!type.empty() && take(concat("<", type, ">"))) return true;
    return takes_default && take(type.empty() ? "<>" : "<*>");
  }

  /// `types` are those that some symbol has.
  void report_needless(const std::set<std::string_view>& types) {
    for (const auto& [key, target] : targets_) {
      if (target.is_needed || !key.starts_with('<')) continue;
      const bool is_default = key == "<>" || key == "<*>";
      const bool is_known = is_default || types.contains(key.substr(1, key.size() - 2));
      Finding& finding = check_.warn(
          target.span, is_known ? concat("no symbol is left for the ", keyword_, " of ", key)
                                : concat("no symbol has the type ", key));
      finding.corrections = {check_.removal(*target.declaration, target.span)};
      finding.corrections[0].is_users_choice = !is_known;
    }
  }

 private:
  struct CodeTarget {
    const Declaration* declaration;
    Span span;
    bool is_needed = false;
  };

  /// A token and its alias are one symbol.
  std::string key_of(const Name& symbol) const {
    const std::optional<EntityId> entity = check_.names.find(symbol);
    return entity ? check_.names[*entity].shown : symbol.text;
  }

  void add(const std::string& key, const Declaration& declaration, Span span) {
    const auto [first, is_new] = targets_.emplace(key, CodeTarget{&declaration, span});
    if (is_new) return;
    Finding& finding = check_.refuse(span, concat(in_quotes(key), " already has a ", keyword_));
    finding.related = {{first->second.span, "first given here"}};
    finding.corrections = {check_.removal(declaration, span)};
    finding.corrections[0].is_users_choice = first->second.declaration != &declaration;
  }

  bool take(const std::string& key) {
    const auto found = targets_.find(key);
    if (found != targets_.end()) found->second.is_needed = true;
    return found != targets_.end();
  }

  BisonCheck& check_;
  std::string_view keyword_;
  std::map<std::string, CodeTarget> targets_;
};

/// Whether any reference is to the value of `target`, or with null, of the rule.
std::set<const Node*> used_values(const BisonCheck& check, const Rule& rule, const Node& sequence,
                                  std::set<const Node*>& set_by_own_action) {
  std::set<const Node*> used;
  for (const Reference& each :
       find_references(check.document, check.snapshot.source().text(), rule, sequence)) {
    if (each.is_location || each.referent > Referent::Element) continue;
    (each.target == each.action ? set_by_own_action : used).insert(each.target);
  }
  return used;
}

/// The parser frees only the values that it discards itself, so an action must take care of each.
void check_leaks(BisonCheck& check, SymbolCode& destructors, const Rule& rule,
                 const Node& sequence) {
  const std::vector<const Node*> elements = numbered_elements(check.document, sequence);
  const bool has_action = any_of(sequence.children, [&](const Node& each) {
    return each.is_code() && (elements.empty() || elements.back()->span.begin < each.span.begin);
  });
  std::set<const Node*> set_by_own_action;
  const std::set<const Node*> used = used_values(check, rule, sequence, set_by_own_action);
  const auto warn = [&](Span span, std::string_view value, const std::string& message) {
    check.warn(span, message, Code::BadReference).cause =
        concat(rule.name.text, ": ", describe(sequence), ": ", value);
  };
  if (has_action && !used.contains(nullptr) &&
      destructors.serves(rule.name, check.type_of(rule.name))) {
    warn(sequence.span, "$$",
         concat("this action does not set $$, which the %destructor of ", in_quotes(rule.name.text),
                " may then free"));
  }
  for (std::size_t index = 0; index < elements.size(); ++index) {
    const Node& element = *elements[index];
    const bool is_set = set_by_own_action.contains(&element);
    const bool is_used = used.contains(&element);
    const std::string_view type = check.type_of(element);
    if (element.is_code() ? !destructors.serves_type(type, is_set || is_used)
                          : !destructors.serves(element.name, type)) {
      continue;
    }
    const std::string value = concat("$", index + 1);
    if (element.is_code() && !is_set)
      warn(element.span, "own " + value,
           "this action does not set $$, which a %destructor may then free");
    if (is_used || (index == 0 && !has_action)) continue;
    warn(element.span, value,
         concat("no action uses ", value,
                ", so it leaks: its %destructor runs only after an error"));
  }
}

}  // namespace

void check_destructors(BisonCheck& check) {
  SymbolCode destructors(check, "%destructor");
  SymbolCode printers(check, "%printer");
  if (destructors.empty() && printers.empty()) return;
  std::set<std::string_view> types;
  const auto note = [&](const Name& symbol, std::string_view type) {
    types.insert(type);
    for (SymbolCode* code : {&destructors, &printers}) code->serves(symbol, type);
  };
  for (const auto& [name, type] : check.document.types) {
    if (!type.empty()) note(name, type);
  }
  for (const EntityId id : check.names.entities()) {
    const Entity& entity = check.names[id];
    const Name name = entity.identifier.empty() ? *entity.text : Name{entity.identifier};
    note(name, check.type_of(name));
  }
  for (const Rule& rule : check.document.rules) {
    for (const Node& sequence : rule.body.children) {
      if (!sequence.broken && !destructors.empty()) check_leaks(check, destructors, rule, sequence);
      for (const Node& node : sequence.children) {
        if (!node.is_code()) continue;
        types.insert(check.type_of(node));
        printers.serves_type(check.type_of(node), node.value_used);
      }
    }
  }
  for (SymbolCode* code : {&destructors, &printers}) code->report_needless(types);
}

}  // namespace lookahead::yacc
