// Expands Menhir's parameterised rules and %inline into plain rules, as Menhir itself does before
// it builds the automaton. Conflicts are those of the expanded grammar.
//
//   %inline op: PLUS | MINUS          e: e PLUS e | e MINUS e | list(X)
//   e: e op e | list(X)         =>    list(X): | X list(X)
//
// Each distinct application of a template is a Term (terms.hpp), and gets one rule. A work list
// finds them, starting from the rules without parameters. An %inline term is replaced by its
// alternatives, so an alternative with several of them becomes their Cartesian product. Both can
// grow without end, and limits stop them.
//
// See Pottier and Régis-Gianas, "Menhir Reference Manual", on parameterizing rules and inlining.

#include <cassert>
#include <map>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/dialects/menhir/refusals.hpp"
#include "analysis/dialects/menhir/terms.hpp"
#include "analysis/reader/builders.hpp"

namespace lookahead::menhir {
namespace {

constexpr Limit expansion_limit{500'000, "symbols once templates and %inline are expanded"};

struct Occurrence {
  TermId term;
  Span span;       ///< Of the element that it stands in place of.
  Span name_span;  ///< Where its name is written.
};

/// One production that an alternative stands for.
struct Expansion {
  const Node* sequence = nullptr;
  std::vector<Occurrence> symbols;
  std::optional<Name> precedence;
  bool broken = false;
  std::optional<Problem> refusal;  ///< It counts only if the rule can be reached.
};
using Expansions = std::vector<Expansion>;

/// The %prec of each alternative: its own, or the one after the action that it shares.
std::vector<const Node*> precedence_nodes(const Node& choice) {
  std::vector<const Node*> found(choice.children.size());
  const Node* of_group = nullptr;
  for (std::size_t index = found.size(); index-- > 0;) {
    const Node& sequence = choice.children[index];
    if (!shares_next_action(sequence)) of_group = nullptr;
    found[index] = of_group;
    bool after_action = false;
    for (const Node& node : sequence.children) {
      after_action = after_action || node.is_code();
      if (node.kind != NodeKind::Precedence) continue;
      found[index] = &node;
      if (after_action) of_group = &node;
    }
  }
  return found;
}

bool is_plain(const Rule& rule) {
  bool plain = !rule.is_inline && rule.parameters.empty();
  bool has_group = false;
  bool has_precedence = false;
  walk(rule.body, [&](const Node& node) {
    if (node.kind == NodeKind::Repeat ||
        (node.kind == NodeKind::Symbol && !node.children.empty()) || node.name.text == "epsilon") {
      plain = false;
    }
    has_group = has_group || node.kind == NodeKind::Annotation;
    has_precedence = has_precedence || node.kind == NodeKind::Precedence;
  });
  return plain && !(has_group && has_precedence);
}

class Expander {
 public:
  Expander(const Document& written, Document& plain, const Cancellation& stop)
      : written_(written), plain_(plain), stop_(stop), terms_(written, plain.problems) {}

  void run() {
    for (const Rule& rule : written_.rules) {
      const Definition& definition = *terms_.definition_of(rule.name.text);
      if (definition.is_inline || definition.arity() > 0) continue;
      const Term& term = terms_[terms_.of_rule(rule)];
      add_rule(term, {&rule, &rule.body, {}}, RuleOrigin::Written);
    }
    // The list grows as instances use others.
    for (std::size_t next = 0; next < instances_.size(); ++next) {
      const Term& term = terms_[instances_[next]];
      for (const Definition::Part& part : term.definition->parts) {
        add_rule(term, part,
                 term.definition->is_library ? RuleOrigin::Foreign : RuleOrigin::Instance);
      }
    }
    report_refusals();
    report_unused();
    drop_expanded_names();
  }

  Span current_rule() const { return current_rule_; }

 private:
  static Scope scope_of(const Term& term, const Definition::Part& part) {
    return {part, term.arguments,
            term.definition->is_library ? std::optional(term.name.span) : std::nullopt};
  }

  void add_rule(const Term& term, const Definition::Part& part, RuleOrigin origin) {
    assert(term.arguments.size() == term.definition->arity());
    const Scope scope = scope_of(term, part);
    const auto place = [&](Span span) { return scope.foreign.value_or(span); };
    const Rule& written = *part.rule;
    current_rule_ = place(written.name.span);
    Rule rule{.name = {term.name.text, term.name.value, current_rule_},
              .span = place(written.span),
              .origin = written.origin == RuleOrigin::Foreign ? RuleOrigin::Foreign : origin,
              .broken = written.broken,
              .is_public = written.is_public && origin == RuleOrigin::Written,
              .body = {.kind = NodeKind::Choice, .span = place(written.body.span)}};
    for (const Expansion& expansion : expand(scope)) {
      rule.body.children.push_back(sequence_node(expansion, scope));
      if (expansion.refusal) refusals_.emplace_back(rule.name.key(), *expansion.refusal);
    }
    plain_.rules.push_back(std::move(rule));
  }

  Node sequence_node(const Expansion& expansion, const Scope& scope) {
    Node sequence{.broken = expansion.broken,
                  .span = scope.foreign.value_or(expansion.sequence->span),
                  .lead = scope.foreign ? Span{} : expansion.sequence->lead};
    if (scope.foreign) sequence.name.value = concat(expansion.sequence->lead.begin);
    sequence.children.reserve(expansion.symbols.size());
    for (const Occurrence& symbol : expansion.symbols) {
      const Term& term = terms_[symbol.term];
      if (!term.arguments.empty() && is_listed_.insert(symbol.term).second) {
        instances_.push_back(symbol.term);
      }
      sequence.children.push_back(
          {.kind = NodeKind::Symbol, .span = symbol.span, .name = term.name});
      sequence.children.back().name.span = symbol.name_span;
    }
    if (scope.foreign && !expansion.precedence) return sequence;
    for (const Node& node : expansion.sequence->children) {
      if (node.is_code() && !scope.foreign) sequence.children.push_back(node);
    }
    if (expansion.precedence) {
      sequence.children.push_back(named_node(NodeKind::Precedence, *expansion.precedence));
    }
    return sequence;
  }

  Expansions expand(const Scope& scope) {
    const Node& choice = *scope.part.body;
    const std::vector<const Node*> precedences = precedence_nodes(choice);
    Expansions all;
    for (std::size_t index = 0; index < choice.children.size(); ++index) {
      const Node& sequence = choice.children[index];
      Expansions some{{.sequence = &sequence, .broken = sequence.broken}};
      if (precedences[index] != nullptr) {
        some[0].precedence = precedence_name(precedences[index]->name, scope);
      }
      const Node* last = nullptr;
      for (const Node& element : sequence.children)
        last = element.matches_input() ? &element : last;
      for (const Node& element : sequence.children) {
        if (element.matches_input()) extend(some, element, scope, &element == last);
      }
      std::move(some.begin(), some.end(), std::back_inserter(all));
    }
    return all;
  }

  Name precedence_name(const Name& written, const Scope& scope) const {
    const std::optional<TermId> argument = argument_for(written.text, scope);
    Name name = argument ? terms_[*argument].name : written;
    name.span = written.span;
    return name;
  }

  void extend(Expansions& expansions, const Node& element, const Scope& scope, bool is_last) {
    const Span span = scope.foreign.value_or(element.span);
    const TermId id = terms_.evaluate(element, scope);
    const bool is_complete = terms_.is_complete(id, span);
    const std::vector<TermId> unapplied = terms_.take_unapplied();
    const Term& term = terms_[id];
    const bool is_spelled_here = !scope.foreign && element.kind == NodeKind::Symbol &&
                                 !argument_for(element.name.text, scope);
    const Span name_span = is_spelled_here              ? element.name.span
                           : term.definition == nullptr ? term.name.span
                                                        : span;
    if (is_complete) append(expansions, {id, span, name_span}, is_last);
    // What could not be applied still counts as used.
    for (const TermId argument : unapplied) {
      const Term& kept = terms_[argument];
      if (kept.definition == nullptr || kept.definition->arity() == kept.arguments.size()) {
        append(expansions, {argument, span, kept.name.span}, is_last);
      }
    }
    if (is_complete && unapplied.empty()) return;
    for (Expansion& expansion : expansions) expansion.broken = true;
  }

  void append(Expansions& expansions, const Occurrence& symbol, bool ends_alternative) {
    const Definition* definition = terms_[symbol.term].definition;
    if (definition == nullptr || !definition->is_inline) {
      spend(expansions.size());
      for (Expansion& expansion : expansions) expansion.symbols.push_back(symbol);
      return;
    }
    const Expansions& bodies = inline_bodies(symbol);
    Expansions product;
    for (Expansion& prefix : expansions) {
      for (const Expansion& body : bodies) {
        const bool is_last = &body == &bodies.back();
        spend(body.symbols.size() + (is_last ? 0 : prefix.symbols.size() + 1));
        // NOLINTNEXTLINE(bugprone-use-after-move): it is moved in the last round
        Expansion& joined = product.emplace_back(is_last ? std::move(prefix) : Expansion(prefix));
        for (const Occurrence& each : body.symbols) {
          joined.symbols.push_back({each.term, symbol.span, each.name_span});
        }
        joined.broken = joined.broken || body.broken;
        if (!joined.refusal) joined.refusal = body.refusal;
        if (body.precedence && (joined.precedence || !ends_alternative) && !joined.refusal) {
          joined.refusal = lost_precedence(symbol, *body.precedence, ends_alternative);
        }
        if (!joined.precedence) joined.precedence = body.precedence;
      }
    }
    expansions = std::move(product);
  }

  Problem lost_precedence(const Occurrence& use, const Name& level, bool ends_alternative) const {
    return {Code::BadDeclaration, Severity::Error, use.span,
            concat(in_quotes(terms_[use.term].name.text), " is %inline and has `%prec ", level.text,
                   "`, so ",
                   ends_alternative ? "this alternative cannot have a %prec too"
                                    : "it can stand only at the end of an alternative")};
  }

  /// Menhir drops the rules that no start symbol reaches before it inlines.
  void report_refusals() {
    if (refusals_.empty()) return;
    std::multimap<std::string_view, std::string_view> uses;
    walk_rules(plain_, stop_, [&](const Rule& rule, const Node& node) {
      if (node.kind == NodeKind::Symbol) uses.emplace(rule.name.key(), node.name.key());
    });
    std::vector<std::string_view> open;
    for (const Name& start : plain_.starts) open.push_back(start.key());
    std::set<std::string_view> reached(open.begin(), open.end());
    while (!open.empty()) {
      const auto [first, last] = uses.equal_range(open.back());
      open.pop_back();
      for (auto use = first; use != last; ++use) {
        if (reached.insert(use->second).second) open.push_back(use->second);
      }
    }
    for (const auto& [rule, problem] : refusals_) {
      if (reached.contains(rule)) plain_.problems.push_back(problem);
    }
  }

  /// Within its own expansion, a rule stands for one broken alternative.
  const Expansions& inline_bodies(const Occurrence& use) {
    const auto [known, is_new] = inlined_.try_emplace(use.term, Expansions{{.broken = true}});
    const Term& term = terms_[use.term];
    if (!is_new && known->second[0].sequence == nullptr) {
      plain_.problems.push_back(
          {.span = use.span,
           .message = concat(in_quotes(term.name.text), " is %inline, so it cannot use itself")});
    }
    if (!is_new) return known->second;
    enforce(instance_depth_limit, ++inline_depth_);
    Expansions bodies;
    for (const Definition::Part& part : term.definition->parts) {
      for (Expansion& body : expand(scope_of(term, part))) bodies.push_back(std::move(body));
    }
    --inline_depth_;
    return known->second = std::move(bodies);
  }

  void spend(std::size_t symbols) {
    stop_.check();
    enforce(expansion_limit, size_ += symbols);
  }

  bool is_expanded_away(const Name& name) {
    const Definition* definition = terms_.definition_of(name.text);
    return definition != nullptr && (definition->is_inline || definition->arity() > 0);
  }

  /// These never reach the plain Document, where other unused rules are found.
  void report_unused() {
    for (const Rule& rule : written_.rules) {
      if (rule.is_public || rule.broken || !is_expanded_away(rule.name)) continue;
      if (std::exchange(terms_.definition_of(rule.name.text)->is_used, true)) continue;
      plain_.problems.push_back(
          problem_about(rule.name, "is never used", Severity::Warning, Code::UnreachableRule));
    }
  }

  void drop_expanded_names() {
    std::erase_if(plain_.types,
                  [&](const TypeDeclaration& type) { return is_expanded_away(type.name); });
    std::erase_if(plain_.mentions, [&](const Name& name) { return is_expanded_away(name); });
    std::erase_if(plain_.starts, [&](const Name& name) {
      if (!is_expanded_away(name)) return false;
      plain_.problems.push_back({.span = name.span,
                                 .message = concat("the start symbol ", in_quotes(name.text),
                                                   " cannot be %inline or have parameters")});
      return true;
    });
  }

  const Document& written_;
  Document& plain_;
  const Cancellation& stop_;
  Terms terms_;
  std::vector<TermId> instances_;
  std::set<TermId> is_listed_;
  std::map<TermId, Expansions> inlined_;
  std::vector<std::pair<std::string, Problem>> refusals_;  ///< With the keys of their rules.
  std::size_t inline_depth_ = 0;
  std::size_t size_ = 0;
  Span current_rule_;
};

/// A module may use the tokens of another. They are declared at no place, so never called unused.
std::vector<TokenDeclaration> foreign_tokens(const Document& written, const Cancellation& stop) {
  if (written.conventions.undeclared != UndeclaredNames::Warnings || !written.tokens.empty()) {
    return {};
  }
  auto known = rule_name_set(written);
  std::vector<TokenDeclaration> tokens;
  walk_rules(written, stop, [&](const Rule& rule, const Node& node) {
    const std::string& name = node.name.text;
    const auto is_it = [&](const Name& parameter) { return parameter.text == name; };
    if (node.kind == NodeKind::Symbol && is_upper(name[0]) && none_of(rule.parameters, is_it) &&
        known.insert(name).second) {
      tokens.push_back({.name = {.text = name}});
    }
  });
  return tokens;
}

std::optional<Document> expand_templates(const Document& written, const Cancellation& stop) {
  std::vector<TokenDeclaration> tokens = foreign_tokens(written, stop);
  if (tokens.empty() && all_of(written.rules, is_plain)) return std::nullopt;
  Document plain = written;
  if (!tokens.empty()) plain.tokens = std::move(tokens);
  plain.rules.clear();
  Expander expander(written, plain, stop);
  try {
    expander.run();
  } catch (const LimitExceeded& limit) {
    Document unexpanded{.conventions = written.conventions, .problems = written.problems};
    unexpanded.problems.push_back({Code::LimitExceeded, Severity::Error, expander.current_rule(),
                                   concat(limit.what(), ": only the syntax is checked")});
    return unexpanded;
  }
  return plain;
}

}  // namespace

std::optional<std::uint32_t> place_in_library(const Node& sequence) {
  return parse_number(sequence.name.value);
}

std::optional<Document> elaborate(const Document& written, const Cancellation& stop) {
  std::optional<Document> plain = expand_templates(written, stop);
  std::vector<Problem> problems = check_names(written, plain ? *plain : written, stop);
  // The expansion has found the faults in the rules that it came to, and says more of them.
  const auto is_error = [](const Problem& each) { return each.severity == Severity::Error; };
  if (plain && none_of(plain->problems, is_error)) append(problems, check_sorts(written, stop));
  if (!plain && !problems.empty()) plain = written;
  if (plain) append(plain->problems, problems);
  return plain;
}

}  // namespace lookahead::menhir
