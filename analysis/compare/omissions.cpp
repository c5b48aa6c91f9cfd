#include "analysis/compare/omissions.hpp"

#include <map>
#include <set>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"

namespace lookahead::diff {
namespace {

/// Rules by name, each with what its productions leave out.
using RuleOmissions = std::map<std::string, std::vector<std::string>>;

RuleOmissions rule_omissions(const Version& version) {
  const Snapshot& snapshot = version.snapshot();
  const Document& document = snapshot.plain_document();
  const std::vector<NodeId>& approximated = snapshot.source_map().origins().approximated;
  const bool breaks_ties = version.table() != nullptr && is_glr(document);
  const auto is_omitted = [&](const Node& node) {
    if (node.kind == NodeKind::Except) return true;
    if (node.kind == NodeKind::Repeat) return contains(approximated, node.id);
    const bool is_tie_breaker = node.kind == NodeKind::Annotation &&
                                contains(document.traits().lr.glr_tie_breakers, node.name.value);
    return breaks_ties && (is_tie_breaker || node.kind == NodeKind::Predicate);
  };
  RuleOmissions omissions;
  for (const Rule& rule : document.rules) {
    if (rule.kind != RuleKind::Syntax) continue;
    for (const Node& alternative : rule.body.children) {
      walk(alternative, [&](const Node& node) {
        if (!is_omitted(node)) return;
        const std::string_view own_text =
            node.is_code() ? snapshot.source().slice(node.span) : node.name.text;
        omissions[rule.name.text].push_back(concat(describe(alternative), " ", own_text));
      });
    }
  }
  for (auto& [name, list] : omissions) sort(list);
  return omissions;
}

/// The definitions of all the rules that exceptions can refer to.
std::multiset<std::string> excepted_definitions(const Snapshot& snapshot) {
  const Document& document = snapshot.plain_document();
  const NameTable& names = snapshot.source_map().names();
  std::set<EntityId> seen;
  std::vector<const Node*> pending;
  for (const Rule& rule : document.rules) {
    if (rule.kind != RuleKind::Syntax) continue;
    walk(rule.body, [&](const Node& node) {
      if (node.kind == NodeKind::Except) pending.push_back(&node.children.back());
    });
  }
  std::multiset<std::string> definitions;
  while (!pending.empty()) {
    const Node* next = pending.back();
    pending.pop_back();
    walk(*next, [&](const Node& node) {
      const auto entity = node.kind == NodeKind::Symbol ? names.find(node.name) : std::nullopt;
      if (!entity || !seen.insert(*entity).second) return;
      for (const std::uint32_t index : names[*entity].rules) {
        const Rule& rule = document.rules[index];
        definitions.insert(concat(rule.name.text, " ", describe(rule.body)));
        pending.push_back(&rule.body);
      }
    });
  }
  return definitions;
}

/// Each directive as its words.
std::set<std::vector<std::string>> token_fallbacks(const Version& version) {
  std::set<std::vector<std::string>> directives;
  if (version.table() == nullptr) return directives;
  const Document& document = version.snapshot().plain_document();
  for (const Statement& statement : document.statements) {
    if (statement.keyword.empty() ||
        !contains(document.traits().lr.token_fallbacks, statement.keyword))
      continue;
    std::vector<std::string> words{statement.keyword};
    for (const Name& name : document.mentions) {
      if (statement.span.contains(name.span)) words.push_back(name.text);
    }
    directives.insert(std::move(words));
  }
  return directives;
}

void add_version_notes(const Matching& matching, Side side, std::vector<std::string>& notes) {
  const std::string_view version = side == Old ? "the old version" : "the new version";
  std::vector<std::string> entries;
  for (const SymbolId start : matching[side].starts()) {
    if (!contains(matching.starts[side], start))
      entries.push_back(in_quotes(matching.grammar(side).name(start)));
  }
  if (!entries.empty()) {
    notes.push_back(concat("nothing in ", version, " uses ", list_in_words(entries),
                           "; --start compares from such a rule"));
  }
  for (const Problem& problem : matching[side].snapshot().problems()) {
    if (problem.code == Code::NotationGuess)
      notes.push_back(concat("in ", version, ", ", problem.message));
  }
}

}  // namespace

bool has_exceptions(const Snapshot& snapshot) {
  return any_of(snapshot.plain_document().rules, [](const Rule& rule) {
    return rule.kind == RuleKind::Syntax &&
           any_within(rule.body, [](const Node& node) { return node.kind == NodeKind::Except; });
  });
}

std::optional<std::string> doubt_about(const Proof& proof, const Matching& matching) {
  if (token_fallbacks(matching[Old]) != token_fallbacks(matching[New])) {
    return "other tokens fall back, which is not compared";
  }
  const BySide<RuleOmissions> omissions{rule_omissions(matching[Old]),
                                        rule_omissions(matching[New])};
  for (const Side side : both_sides) {
    const Grammar& grammar = matching.grammar(side);
    for (const auto& [name, list] : omissions[side]) {
      // The proof must have taken the rule as it stands, and for its namesake.
      const std::optional<SymbolId> rule = grammar.find(name);
      const std::optional<SymbolId> partner = rule ? matching.partner[side][*rule] : std::nullopt;
      const bool is_kept = partner &&
                           matching.grammar(opposite(side)).name(*partner) == grammar.name(*rule) &&
                           !proof.written_out.contains(side == Old ? *rule : *partner);
      if (!is_kept || list != value_at(omissions[opposite(side)], name)) {
        return concat(in_quotes(name), " has changed, and says more than its productions do");
      }
    }
  }
  if (excepted_definitions(matching[Old].snapshot()) !=
      excepted_definitions(matching[New].snapshot())) {
    return "a rule that an exception names has changed";
  }
  return std::nullopt;
}

std::vector<std::string> omission_notes(const Matching& matching, const Cancellation& stop) {
  std::vector<std::string> notes;
  if (const auto tokens = respelled_tokens(matching, stop)) {
    notes.push_back(concat("the scanner's patterns ",
                           tokens->empty() ? "" : concat("for ", list_in_words(*tokens), " "),
                           "have changed; inputs are compared as tokens, not as text"));
  }
  for (const Side side : both_sides) add_version_notes(matching, side, notes);
  if (!token_fallbacks(matching[Old]).empty() || !token_fallbacks(matching[New]).empty()) {
    notes.emplace_back("the tables are compared without the tokens that fall back");
  }
  return notes;
}

}  // namespace lookahead::diff
