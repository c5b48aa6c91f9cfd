#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/lemon/dialect.hpp"
#include "analysis/reader/builders.hpp"

namespace lookahead::lemon {
namespace {

std::string members_of(const Node& choice) {
  std::vector<std::string> names;
  for (const Node& member : choice.children) names.push_back(member.children[0].name.text);
  return join(names, "|");
}

/// Makes one rule for each different list of tokens. That changes no conflict, because Lemon
/// refuses a state in which a token belongs to two lists, or to a list and to none.
class TokenGroups {
 public:
  TokenGroups(const Document& written, Document& plain) : plain_(plain) {
    for (const PrecedenceDeclaration& level : written.precedence) {
      for (const Name& token : level.tokens) with_precedence_.insert(token.text);
    }
    for (const Rule& rule : written.rules) {
      if (!rule.is_inline) continue;
      classes_.emplace(rule.name.text, &rule.body);
      name_of_members_.emplace(members_of(rule.body), rule.name.text);
    }
  }

  void run(const Cancellation& stop) {
    for (Rule& rule : plain_.rules) {
      stop.check();
      if (!rule.is_inline) replace_groups(rule.body.children[0]);
      // Its uses go to the first class with the same tokens.
      rule.is_public =
          rule.is_inline && name_of_members_.at(members_of(rule.body)) != rule.name.text;
    }
    std::move(added_.begin(), added_.end(), std::back_inserter(plain_.rules));
  }

 private:
  void replace_groups(Node& sequence) {
    std::vector<Node>& nodes = sequence.children;
    bool is_ranked =
        any_of(nodes, [](const Node& node) { return node.kind == NodeKind::Precedence; });
    std::optional<Name> rank;
    for (Node& node : nodes) {
      const auto named = classes_.find(node.name.text);
      const Node* group = node.kind == NodeKind::Choice ? &node
                          : named != classes_.end()     ? named->second
                                                        : nullptr;
      if (group == nullptr) {
        is_ranked = is_ranked || with_precedence_.contains(node.name.text);
        continue;
      }
      for (const Node& member : group->children) {
        const Name& token = member.children[0].name;
        if (with_precedence_.contains(token.text) && !std::exchange(is_ranked, true)) rank = token;
      }
      const Span span = group == &node ? node.span : node.name.span;
      node = {.kind = NodeKind::Symbol,
              .span = node.span,
              .label = node.label,
              .name = {.text = name_of(*group), .span = span}};
    }
    if (!rank) return;
    const Span end{sequence.span.end, sequence.span.end};
    nodes.push_back({.kind = NodeKind::Precedence, .span = end, .name = *rank});
  }

  const std::string& name_of(const Node& group) {
    const std::string members = members_of(group);
    const auto [entry, is_new] = name_of_members_.emplace(members, members);
    if (is_new) {
      added_.push_back({.name = {.text = members, .span = group.span},
                        .span = group.span,
                        .origin = RuleOrigin::Instance,
                        .is_inline = true,
                        .body = group});
    }
    return entry->second;
  }

  Document& plain_;
  std::set<std::string_view> with_precedence_;
  std::map<std::string_view, const Node*> classes_;
  std::map<std::string, std::string> name_of_members_;
  std::vector<Rule> added_;
};

void check_start_is_not_used(const Name& start, Document& document) {
  for (const Rule& rule : document.rules) {
    for (const Node& node : rule.body.children[0].children) {
      if (rule.broken || node.kind != NodeKind::Symbol || node.name.text != start.text) continue;
      document.problems.push_back(
          {.span = node.name.span,
           .message = concat("Lemon refuses the start symbol ", in_quotes(start.text),
                             " inside a rule; add a first rule: start ::= ", start.text, ".")});
      return;
    }
  }
}

/// Lemon lets %type and %destructor name what %ifdef has left out.
void drop_declarations_of_undefined(Document& document) {
  const auto rules = rule_name_set(document);
  const auto is_undefined = [&](const Name& name) {
    return !is_upper(name.text[0]) && !rules.contains(name.text);
  };
  std::erase_if(document.mentions, is_undefined);
  std::erase_if(document.types,
                [&](const TypeDeclaration& type) { return is_undefined(type.name); });
}

}  // namespace

std::optional<Document> elaborate(const Document& written, const Cancellation& stop) {
  const auto first = std::find_if(written.rules.begin(), written.rules.end(),
                                  [](const Rule& rule) { return !rule.is_inline; });
  if (first == written.rules.end()) return std::nullopt;
  Document plain = written;
  if (plain.starts.empty() && first != written.rules.begin()) plain.starts.push_back(first->name);
  check_start_is_not_used(plain.starts.empty() ? first->name : plain.starts[0], plain);
  drop_declarations_of_undefined(plain);
  TokenGroups(written, plain).run(stop);
  if (plain == written) return std::nullopt;
  return plain;
}

}  // namespace lookahead::lemon
