#include <map>
#include <set>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/dialects/menhir/refusals.hpp"
#include "analysis/reader/builders.hpp"

namespace lookahead::menhir {
namespace {

/// `x*` and `list(x)` are one symbol.
std::string canonical_spelling(const Node& actual) {
  std::vector<std::string> arguments;
  for (const Node& child : actual.children) arguments.push_back(canonical_spelling(child));
  if (actual.kind == NodeKind::Choice) return concat(actual.span.begin);
  return arguments.empty() ? actual.name.text
                           : concat(applied_name(actual), "(", join(arguments, ", "), ")");
}

class DefinitionChecker {
 public:
  DefinitionChecker(const ReadFile& file, std::vector<Problem>& problems)
      : file_(file), problems_(problems) {}

  void run() {
    for (const TokenDeclaration& token : document_.tokens) check_token(token);
    for (const PrecedenceDeclaration& level : document_.precedence) {
      for (const Name& name : level.tokens) tokens_.insert(name.text);
    }
    for (const Name& start : document_.starts) starts_.insert(start.text);
    for (const Rule& rule : document_.rules) {
      file_.stop.check();
      first_rules_.emplace(rule.name.text, &rule);
      if (!rule.broken) check_rule(rule);
    }
    for (const DeclaredSymbol& symbol : file_.declared) check_declared(symbol);
  }

 private:
  void report(const Name& name, std::string_view what, Severity severity = Severity::Error,
              Code code = Code::SyntaxError) {
    problems_.push_back(problem_about(name, what, severity, code));
  }

  void check_token(const TokenDeclaration& token) {
    if (!tokens_.insert(token.name.text).second) {
      report(token.name, "is already declared; Menhir refuses a repetition", menhir_only_);
    } else if (token.name.text == "Error") {
      report(token.name, "is also the name of the exception that Menhir's parser raises",
             Severity::Warning, Code::BadDeclaration);
    }
    if (!token.alias) return;
    const std::string_view owner =
        aliases_.emplace(token.alias->text, token.name.text).first->second;
    if (owner != token.name.text)
      report(*token.alias, concat("already stands for ", in_quotes(owner)));
  }

  void check_rule(const Rule& rule) {
    std::set<std::string_view> parameters;
    for (const Name& name : rule.parameters) {
      if (!parameters.insert(name.text).second) report(name, "is already a parameter of this rule");
    }
    const Rule& first = *first_rules_.at(rule.name.text);
    if (&first == &rule) return;
    if (first.parameters.size() != rule.parameters.size() || first.is_inline != rule.is_inline) {
      report(rule.name, "is already defined, with other parameters or another %inline");
    } else if ((!first.is_public || !rule.is_public) && !starts_.contains(rule.name.text)) {
      report(rule.name, "is already defined; Menhir lets only a %public rule be continued",
             menhir_only_);
    }
  }

  /// Null for a token, and for a name that another module may define.
  const Rule* rule_named(std::string_view name) const {
    if (const Rule* own = value_at(first_rules_, name)) return own;
    return find_first(standard_library().rules,
                      [&](const Rule& rule) { return rule.name.text == name; });
  }

  bool is_token(const Name& name) const {
    return name.is_literal() || tokens_.contains(name.text) ||
           document_.traits().is_error_token(name.text);
  }

  /// An argument may be a template that is left for another to apply.
  void check_arity(const Node& actual, bool may_be_unapplied) {
    if (actual.kind == NodeKind::Choice) return;
    for (const Node& argument : actual.children) check_arity(argument, true);
    const Rule* rule = rule_named(applied_name(actual));
    const std::size_t given = actual.children.size();
    if (rule == nullptr ? !is_token(actual.name) : rule->broken) return;
    const std::size_t arity = rule == nullptr ? 0 : rule->parameters.size();
    if (given == arity || (given == 0 && may_be_unapplied)) return;
    problems_.push_back(
        {.span = actual.span, .message = arity_message(applied_name(actual), arity, given)});
  }

  void check_declared(const DeclaredSymbol& symbol) {
    const Node& actual = symbol.actual;
    // The expansion says what is wrong with a start symbol that has parameters.
    if (symbol.directive != "%start") check_arity(actual, symbol.directive == "%attribute");
    if (symbol.directive == "%attribute") return;
    const std::string_view directive = symbol.directive == "%start" ? "%type" : symbol.directive;
    const Name shown{.text = std::string(text_in(file_.text, actual.span)), .span = actual.span};
    const Rule* rule = rule_named(applied_name(actual));
    if (symbol.directive != "%start" && actual.children.empty() && is_token(actual.name)) {
      report(shown, concat("is a token, and Menhir takes only rules in ", directive), menhir_only_,
             Code::BadDeclaration);
    } else if (!declared_.emplace(directive, canonical_spelling(actual)).second) {
      report(shown,
             directive == "%type" ? "already has a type; Menhir refuses a repetition"
                                  : "is already in %on_error_reduce",
             menhir_only_, Code::BadDeclaration);
    } else if (directive == "%on_error_reduce" && rule != nullptr && rule->is_inline) {
      report(shown, "is %inline, so it is never reduced and %on_error_reduce does nothing",
             Severity::Warning, Code::BadDeclaration);
    }
  }

  const ReadFile& file_;
  const Document& document_ = file_.document;
  const Severity menhir_only_ = menhir_only_severity(document_);
  std::vector<Problem>& problems_;
  std::set<std::string_view> tokens_;
  std::set<std::string_view> starts_;
  std::map<std::string_view, std::string_view> aliases_;
  std::map<std::string_view, const Rule*> first_rules_;
  std::set<std::pair<std::string_view, std::string>> declared_;  ///< Directives and symbols.
};

}  // namespace

void check_definitions(const ReadFile& file, std::vector<Problem>& problems) {
  DefinitionChecker(file, problems).run();
}

}  // namespace lookahead::menhir
