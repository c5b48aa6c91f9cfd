#include <unordered_set>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/dialects/menhir/refusals.hpp"
#include "analysis/reader/builders.hpp"

namespace lookahead::menhir {
namespace {

class NameResolver {
 public:
  NameResolver(const Document& merged, const Document& plain) : merged_(merged), plain_(plain) {
    for (const Rule& rule : standard_library().rules) rules_.insert(rule.name.text);
    for (const TokenDeclaration& token : merged.tokens) {
      tokens_.insert(token.name.text);
      if (token.alias) tokens_.insert(token.alias->text);
    }
  }

  std::vector<Problem> run(const Cancellation& stop) {
    for (const PrecedenceDeclaration& level : merged_.precedence) {
      for (const Name& name : level.tokens) {
        if (name.is_literal()) check_defined(name);
        if (!name.is_literal()) levels_.insert(name.text);
      }
    }
    for (const Rule& rule : merged_.rules) {
      stop.check();
      if (rule.broken || rule.origin == RuleOrigin::Foreign) continue;
      walk(rule.body, [&](const Node& node) {
        const auto is_it = [&](const Name& parameter) { return parameter.text == node.name.text; };
        const bool is_parameter = any_of(rule.parameters, is_it);
        if (node.kind == NodeKind::Symbol && !is_parameter) check_use(node.name);
        if (node.kind == NodeKind::Precedence) check_level(node.name, is_parameter);
      });
    }
    std::unordered_set<std::string_view> starts;
    for (const Name& start : merged_.starts) starts.insert(start.text);
    for (const TypeDeclaration& type : merged_.types) {
      if (!starts.contains(type.name.text)) check_defined(type.name);
    }
    for (const Name& name : merged_.mentions) check_defined(name);
    if (undefined_.empty()) return std::move(problems_);
    report_undefined(stop);
    return std::move(problems_);
  }

 private:
  bool is_defined(const Name& name) const {
    return tokens_.contains(name.text) || rules_.contains(name.text) ||
           merged_.traits().is_error_token(name.text);
  }

  void check_defined(const Name& name) {
    if (is_defined(name) || name.span.empty()) return;
    if (name.is_literal()) {
      report(name, concat("is the alias of no token; declare it: %token NAME ", name.text));
    } else if (!levels_.contains(name.text)) {
      undefined_.push_back(&name);
    }
  }

  void check_use(const Name& name) {
    check_defined(name);
    if (is_defined(name) || !levels_.contains(name.text) || !reported_.insert(name.text).second) {
      return;
    }
    report(name, "has a precedence but no %token, which Menhir needs",
           menhir_only_severity(merged_));
  }

  void check_level(const Name& name, bool is_parameter) {
    if (tokens_.contains(name.text) || levels_.contains(name.text)) return;
    if (!is_parameter && !is_defined(name)) return check_defined(name);
    report(name, "has no precedence, and Menhir needs a token or a level after %prec",
           menhir_only_severity(merged_));
  }

  void report_undefined(const Cancellation& stop) {
    std::unordered_set<Offset> in_plain;
    walk_rules(plain_, stop,
               [&](const Rule&, const Node& node) { in_plain.insert(node.name.span.begin); });
    std::vector<std::string_view> known(rules_.begin(), rules_.end());
    append(known, tokens_);
    sort(known);
    constexpr std::size_t max_suggestions = 50;
    for (const Name* name : undefined_) {
      if (in_plain.contains(name->span.begin)) continue;
      const bool is_declared = name->span.begin < merged_.rules_section.begin;
      report(*name,
             concat(is_declared ? "is declared, but " : "", "is neither a token nor a rule",
                    problems_.size() < max_suggestions ? did_you_mean(name->text, known) : ""));
    }
  }

  void report(const Name& name, std::string_view what, Severity severity = Severity::Error) {
    problems_.push_back(problem_about(name, what, severity, Code::UndefinedSymbol));
  }

  const Document& merged_;
  const Document& plain_;
  std::unordered_set<std::string_view> rules_ = rule_name_set(merged_);
  std::unordered_set<std::string_view> tokens_;  ///< With their aliases.
  std::unordered_set<std::string_view> levels_;
  std::unordered_set<std::string_view> reported_;
  std::vector<const Name*> undefined_;
  std::vector<Problem> problems_;
};

}  // namespace

bool is_whole_grammar(const Document& document) {
  // What seems to be missing may be in a declaration that is half typed.
  const auto is_unread = [&](const Problem& problem) {
    return problem.span.begin < document.rules_section.begin &&
           (problem.code == Code::UnknownDirective ||
            (problem.code == Code::SyntaxError && problem.severity == Severity::Error));
  };
  return document.conventions.undeclared == UndeclaredNames::Errors && !document.rules.empty() &&
         none_of(document.problems, is_unread);
}

std::vector<Problem> check_names(const Document& merged, const Document& plain,
                                 const Cancellation& stop) {
  if (!is_whole_grammar(merged)) return {};
  return NameResolver(merged, plain).run(stop);
}

}  // namespace lookahead::menhir
