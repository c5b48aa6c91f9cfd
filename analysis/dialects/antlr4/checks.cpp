// The left recursion and the loops that ANTLR 4 refuses, and the list of its other checks.

#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/check_hooks.hpp"
#include "analysis/diagnostics/ll_findings.hpp"
#include "analysis/dialects/antlr4/dialect.hpp"
#include "analysis/dialects/antlr4/file_check.hpp"
#include "analysis/dialects/antlr4/name_checks.hpp"
#include "analysis/ll/clash_text.hpp"
#include "analysis/snapshot/ll_queries.hpp"

namespace lookahead::antlr4 {
namespace {

constexpr Parser antlr_target{ParserKind::AllStar};

/// ANTLR rewrites a call only where it is the very first thing in an alternative of the rule
/// itself: not in brackets, with no suffix, and after no action or predicate.
bool is_rewritten_by_antlr(const SourceMap& map, const LeftCall& call) {
  if (call.use != Item{call.alternative, 0}) return false;
  for (const Node& node : map.node_of(call.alternative)->children) {
    if (node.matches_input() || node.is_code()) return node.kind == NodeKind::Symbol;
  }
  return true;
}

Finding refused_recursion(const Grammar& grammar, const SourceMap& map,
                          const LeftRecursion& recursion, std::string_view rule_of_antlr) {
  Finding finding = left_recursion_finding(grammar, map, recursion, antlr_target);
  finding.severity = Severity::Error;
  finding.notes.push_back(concat("antlr: ", rule_of_antlr));
  return finding;
}

bool can_start_with_end(const SourceMap& map, const Sets& sets, std::span<const SymbolId> symbols) {
  const std::optional<EntityId> entity = map.names().find(NameKind::Identifier, "EOF");
  const std::optional<SymbolId> end = entity ? map.names()[*entity].symbol : std::nullopt;
  return end && map.names()[*entity].rules.empty() && sets.first_of(symbols).contains(*end);
}

void add_refused_self_calls(const Snapshot& snapshot, const Sets& sets,
                            const LeftRecursion& recursion, Findings& findings) {
  const Grammar& grammar = snapshot.grammar();
  const SourceMap map = snapshot.source_map();
  std::vector<LeftCall> rewritten;
  std::vector<LeftCall> with_empty_rest;
  std::vector<LeftCall> before_end;
  std::vector<LeftCall> others;
  for (const LeftCall& call : recursion.calls) {
    const bool is_rewritten = is_rewritten_by_antlr(map, call);
    (is_rewritten ? rewritten : others).push_back(call);
    if (!is_rewritten) continue;
    const std::span<const SymbolId> rest = grammar.after_dot(call.use).subspan(1);
    if (sets.all_nullable(rest)) {
      with_empty_rest.push_back(call);
    } else if (can_start_with_end(map, sets, rest)) {
      before_end.push_back(call);
    }
  }
  const auto refuse = [&](const std::vector<LeftCall>& calls, std::string_view detail,
                          std::string_view rule_of_antlr) {
    if (calls.empty()) return;
    Finding finding =
        refused_recursion(grammar, map, {{calls[0]}, calls, recursion.rules}, rule_of_antlr);
    if (!calls[0].is_hidden) finding.message += detail;
    findings.push_back(std::move(finding));
  };
  if (rewritten.size() == grammar.productions_of(recursion.rules[0]).size()) {
    return refuse(rewritten, " in every alternative",
                  "a left-recursive rule needs an alternative that does not begin with itself");
  }
  refuse(with_empty_rest, ", and what follows the call can be empty",
         "a left-recursive alternative must read something after the call");
  refuse(before_end, ", and EOF can follow the call",
         "EOF is never used up, so the alternative could apply for ever");
  refuse(others, " in a way that ANTLR cannot rewrite",
         "the call must come first in its alternative, after no action, and with no brackets or "
         "suffix");
}

void add_endless_loops(const Grammar& grammar, const SourceMap& map, const Sets& sets,
                       Findings& findings) {
  for (const SymbolId loop : grammar.nonterminals()) {
    if (grammar.role(loop) != Role::Loop) continue;
    const ProductionId again = grammar.productions_of(loop)[0];
    const bool is_empty = sets.all_nullable(grammar.rhs(again));
    if (!is_empty && !can_start_with_end(map, sets, grammar.rhs(again))) continue;
    findings.push_back(
        {.code = Code::Cycle,
         .severity = Severity::Error,
         .span = map.span_of(loop),
         .message = concat("the body of ", name_decision(grammar, loop),
                           is_empty ? " can be empty" : " can start with EOF"),
         .label = "could go round for ever without reading",
         .notes = {is_empty ? "antlr: each turn of a loop must read something"
                            : "antlr: EOF is never used up, so it cannot start a turn of a loop"},
         .subject = {.symbols = {loop}, .productions = {again}, .parser = antlr_target}});
  }
}

void add_empty_options(const Snapshot& snapshot, const Sets& sets, Findings& findings) {
  const Grammar& grammar = snapshot.grammar();
  for (const SymbolId option : grammar.nonterminals()) {
    if (grammar.role(option) != Role::Option ||
        !sets.all_nullable(grammar.rhs(grammar.productions_of(option)[0])))
      continue;
    const Span span = snapshot.source_map().span_of(option);
    if (snapshot.document().rule_at(span.begin) == nullptr) continue;
    findings.push_back(
        {.code = Code::BadDeclaration,
         .span = span,
         .message = concat("the body of ", name_decision(grammar, option), " can be empty already"),
         .notes = {"antlr: there are two ways to match nothing, so the '?' is not needed"}});
  }
}

/// Lexer rules as the syntax rules of a grammar in which each piece of text is a plain token.
Document lexer_rules_as_grammar(const Document& document) {
  Document lexer;
  for (const Rule& rule : document.rules) {
    if (rule.kind == RuleKind::Syntax || rule.broken) continue;
    Rule& copy = lexer.rules.emplace_back(rule);
    copy.kind = RuleKind::Syntax;
    walk(copy.body, [](Node& node) {
      const bool is_text = node.kind == NodeKind::Symbol && node.name.kind != NameKind::Identifier;
      if (is_text || node.kind == NodeKind::CharClass || node.kind == NodeKind::Not) {
        node = {.kind = NodeKind::Symbol, .span = node.span, .name = {.text = describe(node)}};
      }
    });
  }
  return lexer;
}

void add_lexer_cycles(const Snapshot& snapshot, const Cancellation& stop, Findings& findings) {
  if (all_of(snapshot.document().rules,
             [](const Rule& rule) { return rule.kind == RuleKind::Syntax; }))
    return;
  const IndexedDocument lexer(lexer_rules_as_grammar(snapshot.plain_document()));
  const Lowered lowered = lower(lexer);
  const Grammar& grammar = lowered.grammar;
  const Sets sets = compute_sets(grammar, find_useful(grammar), stop);
  const SourceMap map{grammar, lowered.origins, lexer};
  Findings found;
  for (const LeftRecursion& recursion : find_left_recursion(grammar, sets)) {
    found.push_back(
        refused_recursion(grammar, map, recursion, "a lexer rule cannot be left recursive at all"));
  }
  add_endless_loops(grammar, map, sets, found);
  for (Finding& finding : found) {
    finding.subject = {.parser = antlr_target};  // Its ids are not the Snapshot's.
    findings.push_back(std::move(finding));
  }
}

bool is_in_this_dialect(const Snapshot& snapshot) {
  return &snapshot.plain_document().dialect() == &dialect();
}

void check_for_antlr(const Snapshot& snapshot, const CheckOptions& options, Findings& findings) {
  const Cancellation& stop = options.stop;
  const Sets& sets = snapshot.sets(stop);
  for (const LeftRecursion& recursion : left_recursions(snapshot, stop)) {
    if (recursion.is_indirect()) {
      findings.push_back(
          refused_recursion(snapshot.grammar(), snapshot.source_map(), recursion,
                            "only direct left recursion is allowed, so join these rules into one"));
    } else {
      add_refused_self_calls(snapshot, sets, recursion, findings);
    }
  }
  add_endless_loops(snapshot.grammar(), snapshot.source_map(), sets, findings);
  add_lexer_cycles(snapshot, stop, findings);
  if (is_in_this_dialect(snapshot)) check_names(snapshot, findings);
}

void check_as_written(const Snapshot& snapshot, const CheckOptions& options, Findings& findings) {
  if (!is_in_this_dialect(snapshot)) return;
  FileCheck file(snapshot, options.stop, findings);
  for (const auto check : {check_escapes, check_declarations, check_forms, check_commands,
                           check_sets, check_labels, check_attributes}) {
    options.stop.check();
    check(file);
  }
  add_empty_options(snapshot, snapshot.sets(options.stop), findings);
}

}  // namespace

const CheckHooks check_hooks{.generator = check_as_written, .own_parser = check_for_antlr};

}  // namespace lookahead::antlr4
