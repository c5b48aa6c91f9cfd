#include "analysis/dialects/menhir/terms.hpp"

#include <algorithm>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::menhir {
namespace {

constexpr std::size_t max_instance_name_size = 120;

Definition::Part part_of(const Rule& rule) {
  Definition::Part part{&rule, &rule.body, {}};
  for (const Name& parameter : rule.parameters) part.parameters.emplace_back(parameter.text);
  return part;
}

}  // namespace

std::string_view applied_name(const Node& actual) {
  if (actual.kind != NodeKind::Repeat) return actual.name.text;
  return actual.max == 1 ? "option" : actual.min == 1 ? "nonempty_list" : "list";
}

std::string arity_message(std::string_view name, std::size_t arity, std::size_t given) {
  return concat(in_quotes(name), " takes ",
                arity == 0 ? "no arguments" : counted(arity, "argument"),
                arity == 0 || given == 0 ? "" : concat(", not ", given));
}

std::optional<TermId> argument_for(std::string_view name, const Scope& scope) {
  const std::vector<std::string_view>& parameters = scope.part.parameters;
  const std::size_t index =
      std::find(parameters.begin(), parameters.end(), name) - parameters.begin();
  if (index >= std::min(parameters.size(), scope.arguments.size())) return std::nullopt;
  return scope.arguments[index];
}

Terms::Terms(const Document& written, std::vector<Problem>& problems) : problems_(problems) {
  for (const TokenDeclaration& token : written.tokens) {
    tokens_.emplace(token.name.text, &token.name);
    if (token.alias) tokens_.emplace(token.alias->text, &token.name);
  }
  for (const Rule& rule : written.rules) {
    Definition& definition = definitions_[rule.name.text];
    if (definition.parts.empty())
      definition = {.name = rule.name.text, .is_inline = rule.is_inline};
    definition.parts.push_back(part_of(rule));
  }
  // The file's own rules take the place of the library's.
  for (const Rule& rule : standard_library().rules) {
    definitions_.try_emplace(rule.name.text,
                             Definition{rule.name.text, {part_of(rule)}, rule.is_inline, true});
  }
}

Definition* Terms::definition_of(std::string_view name) {
  const auto found = definitions_.find(name);
  return found == definitions_.end() ? nullptr : &found->second;
}

TermId Terms::add(Term term) {
  enforce(instance_depth_limit, term.depth);
  enforce(instance_limit, by_arguments_.size());
  terms_.push_back(std::move(term));
  return id_at<TermId>(terms_.size() - 1);
}

TermId Terms::of_rule(const Rule& rule) { return named(rule.name, rule.name.span); }

TermId Terms::named(const Name& written, Span use) {
  const auto token = written.is_literal() ? tokens_.find(written.text) : tokens_.end();
  const Name& name = token == tokens_.end() ? written : *token->second;
  const auto [known, is_new] = by_name_.try_emplace(name.text);
  if (is_new) {
    Term term{.definition = definition_of(name.text), .name = name};
    term.name.span = use;
    known->second = add(std::move(term));
  }
  return known->second;
}

TermId Terms::evaluate(const Node& element, const Scope& scope) {
  if (element.kind == NodeKind::Choice) return anonymous(element, scope);
  std::vector<TermId> arguments;
  for (const Node& child : element.children) arguments.push_back(evaluate(child, scope));
  const Offset begin =
      element.kind == NodeKind::Repeat ? element.children[0].span.begin : element.name.span.begin;
  const Span use = scope.foreign.value_or(Span{begin, element.span.end});
  if (element.kind == NodeKind::Repeat) {
    const char suffix = element.max == 1 ? '?' : element.min == 1 ? '+' : '*';
    const Name function{.text = std::string(applied_name(element))};
    return apply(named(function, use), arguments, use, concat(spelled(arguments[0]), suffix));
  }
  const std::optional<TermId> parameter = argument_for(element.name.text, scope);
  const TermId function =
      parameter ? *parameter : named(element.name, scope.foreign.value_or(element.name.span));
  if (Definition* definition = (*this)[function].definition) definition->is_used = true;
  return arguments.empty() ? function : apply(function, std::move(arguments), use);
}

TermId Terms::apply(TermId function, std::vector<TermId> arguments, Span use, std::string text) {
  const Term& applied = (*this)[function];
  Definition* definition = applied.definition;
  if (definition != nullptr) definition->is_used = true;
  if (definition == nullptr || !applied.arguments.empty() ||
      definition->arity() != arguments.size()) {
    if (definition != nullptr || tokens_.contains(applied.name.text)) {
      report_arity(applied, arguments.size(), use);
    }
    append(unapplied_, arguments);
    return function;
  }
  const auto [known, is_new] = by_arguments_.try_emplace({definition, arguments});
  if (!is_new) return known->second;
  Term term{definition, std::move(arguments), {.span = use}};
  std::vector<std::string> parts;
  for (const TermId argument : term.arguments) {
    parts.push_back(spelled(argument));
    term.depth = std::max(term.depth, (*this)[argument].depth + 1);
  }
  if (text.empty()) text = concat(definition->name, "(", join(parts, ", "), ")");
  term.name.text = clip(text, max_instance_name_size);
  // Two anonymous rules may read alike and still be two symbols.
  term.name.value = concat("#", terms_.size());
  return known->second = add(std::move(term));
}

/// It becomes an %inline template of the parameters that it uses.
TermId Terms::anonymous(const Node& choice, const Scope& scope) {
  const auto [entry, is_new] = anonymous_.try_emplace(&choice);
  Definition& definition = entry->second;
  if (is_new) {
    Definition::Part part{scope.part.rule, &choice, {}};
    std::vector<std::string_view>& used = part.parameters;
    walk(choice, [&](const Node& node) {
      const std::string_view name = node.name.text;
      if (argument_for(name, scope) && !contains(used, name)) used.push_back(name);
    });
    std::string name = describe(choice);
    if (choice.children.size() == 1 && name.starts_with('('))
      name = name.substr(1, name.size() - 2);
    definition = {clip(name, max_instance_name_size), {std::move(part)}, true};
  }
  Term term{.definition = &definition, .name = {.text = definition.name, .span = choice.span}};
  for (const std::string_view parameter : definition.parts[0].parameters) {
    const TermId argument = *argument_for(parameter, scope);
    term.arguments.push_back(argument);
    term.depth = std::max(term.depth, (*this)[argument].depth + 1);
  }
  const auto [known, is_new_term] = by_arguments_.try_emplace({&definition, term.arguments});
  if (is_new_term) known->second = add(std::move(term));
  return known->second;
}

bool Terms::is_complete(TermId id, Span use) {
  const Term& term = (*this)[id];
  if (term.definition == nullptr || term.arguments.size() == term.definition->arity()) return true;
  if (unapplied_.empty()) report_arity(term, 0, use);
  return false;
}

void Terms::report_arity(const Term& function, std::size_t given, Span use) {
  // A half-typed rule does not say how many arguments it takes.
  if (function.definition != nullptr && function.definition->parts[0].rule->broken) return;
  const bool is_template = function.definition != nullptr && function.arguments.empty();
  const std::size_t arity = is_template ? function.definition->arity() : 0;
  problems_.push_back({.span = use, .message = arity_message(function.name.text, arity, given)});
}

}  // namespace lookahead::menhir
