#include <map>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/yacc/dialect.hpp"
#include "analysis/reader/builders.hpp"
#include "analysis/reader/redeclarations.hpp"

namespace lookahead::yacc {
namespace {

/// A `%nterm` lists its symbols among the types.
std::vector<const Name*> declared_nonterminals(const Document& document) {
  std::vector<const Name*> names;
  auto type = document.types.begin();
  for (const Statement& statement : document.statements) {
    if (statement.keyword != "%nterm") continue;
    for (; type != document.types.end() && type->name.span.begin < statement.span.end; ++type) {
      if (statement.span.contains(type->name.span)) names.push_back(&type->name);
    }
  }
  return names;
}

/// Reports the tokens among the `%nterm` symbols, and returns those others that have no rule.
std::map<std::string_view, const Name*> check_nonterminals(const Document& document,
                                                           std::vector<Problem>& problems) {
  const std::vector<const Name*> nonterminals = declared_nonterminals(document);
  if (nonterminals.empty()) return {};
  std::set<std::string_view> tokens{"error"};
  for (const TokenDeclaration& token : document.tokens) tokens.insert(token.name.text);
  for (const PrecedenceDeclaration& level : document.precedence) {
    for (const Name& name : level.tokens) tokens.insert(name.text);
  }
  const auto rules = rule_name_set(document);
  std::map<std::string_view, const Name*> without_rule;
  for (const Name* name : nonterminals) {
    if (name->is_literal() || tokens.contains(name->text)) {
      problems.push_back(problem_about(*name, "is a token, so it cannot be a nonterminal"));
    } else if (!rules.contains(name->text)) {
      without_rule.emplace(name->text, name);
    }
  }
  return without_rule;
}

}  // namespace

std::optional<Document> elaborate(const Document& written, const Cancellation& stop) {
  const bool is_goyacc = written.conventions.host_language == HostLanguage::Go;
  std::vector<Problem> problems =
      find_redeclarations(written, is_goyacc ? Retyping::SameType : Retyping::SameTypeWithWarning);
  const auto without_rule = check_nonterminals(written, problems);
  std::map<std::string_view, const Name*> needing_rule;
  std::multimap<std::string_view, Span> after_prec;
  std::map<std::string_view, const Name*> predefined;
  walk_rules(written, stop, [&](const Rule&, const Node& node) {
    const std::string_view name = node.name.text;
    if (node.kind == NodeKind::Precedence) after_prec.emplace(name, node.name.span);
    if (without_rule.contains(name)) needing_rule.insert(*without_rule.find(name));
    if (name.starts_with('Y') && (name == "YYEOF" || name == "YYUNDEF" || name == "YYerror")) {
      predefined.emplace(name, &node.name);
    }
  });
  const auto check_not_after_prec = [&](std::string_view nonterminal) {
    const auto [first, last] = after_prec.equal_range(nonterminal);
    for (auto use = first; use != last; ++use) {
      problems.push_back({.span = use->second,
                          .message = concat("%prec needs a token, and ", in_quotes(nonterminal),
                                            " is a nonterminal")});
    }
    after_prec.erase(first, last);
  };
  for (const Rule& rule : written.rules) check_not_after_prec(rule.name.text);
  for (const auto& [text, name] : needing_rule) check_not_after_prec(text);
  if (problems.empty() && predefined.empty() && needing_rule.empty()) return std::nullopt;

  Document document = written;
  append(document.problems, problems);
  if (predefined.erase("YYerror") > 0) {
    walk_rules(document, stop, [](const Rule&, Node& node) {
      if (node.name.text == "YYerror") node.name.text = "error";
    });
  }
  for (const auto& [text, name] : needing_rule) {
    document.rules.push_back({.name = *name,
                              .span = name->span,
                              .origin = RuleOrigin::Foreign,
                              .body = {.kind = NodeKind::Choice}});
  }
  for (const auto& [text, name] : predefined) {
    document.tokens.push_back({*name, std::nullopt, name->span, text == "YYEOF"});
  }
  return document;
}

}  // namespace lookahead::yacc
