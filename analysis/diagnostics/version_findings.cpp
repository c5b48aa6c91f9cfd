#include "analysis/diagnostics/version_findings.hpp"

#include <optional>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/diagnostics/check.hpp"

namespace lookahead {
namespace {

Findings conflicts_for_targets(const Snapshot& snapshot, const Snapshot& other,
                               const Cancellation& stop) {
  Findings findings;
  if (none_of(snapshot.targets(), [&](Parser each) { return contains(other.targets(), each); })) {
    return findings;
  }
  for (Check* add : {add_ll_findings, add_lr_findings}) add(snapshot, {.stop = stop}, findings);
  std::erase_if(findings, [&](const Finding& finding) {
    const bool is_conflict =
        finding.code >= Code::LeftRecursion && finding.code <= Code::ReduceReduce;
    return !is_conflict || (finding.code != Code::LeftRecursion &&
                            !contains(other.targets(), finding.subject.parser));
  });
  add_default_causes(findings);
  return findings;
}

/// A part of a grammar can be without errors, and yet use a template that another part defines.
Findings unknown_alternatives(const Snapshot& snapshot) {
  const Grammar& grammar = snapshot.grammar();
  Findings findings;
  for (const SymbolId token : grammar.tokens()) {
    if (grammar.role(token) != Role::Gap) continue;
    const ProductionId production = grammar.uses_of(token).front().production;
    findings.push_back({Code::UndefinedSymbol, Severity::Error,
                        snapshot.source_map().span_of(production),
                        "this alternative needs a definition that the file lacks"});
  }
  return findings;
}

}  // namespace

Findings errors_of_meaning(const Snapshot& snapshot, const Cancellation& stop) {
  Findings findings;
  for (const Problem& problem : snapshot.problems()) findings.push_back(finding_of(problem));
  const auto is_no_error = [](const Finding& finding) {
    return finding.severity != Severity::Error;
  };
  // After a syntax error, names that seem undefined may only be unread.
  for (Check* add : {add_name_findings, add_rule_findings}) {
    if (all_of(findings, is_no_error)) add(snapshot, {.stop = stop}, findings);
  }
  std::erase_if(findings, is_no_error);
  if (findings.empty()) findings = unknown_alternatives(snapshot);
  if (findings.empty() && snapshot.grammar().starts().empty()) {
    findings.push_back({Code::SyntaxError, Severity::Error, {}, "the grammar has no rules"});
  }
  add_default_causes(findings);
  return findings;
}

ConflictChanges conflict_changes(const Snapshot& old_version, const Snapshot& new_version,
                                 const Comparison& comparison, const Cancellation& stop) {
  ConflictChanges changes{conflicts_for_targets(new_version, old_version, stop),
                          conflicts_for_targets(old_version, new_version, stop)};
  const auto new_productions = [&](const Finding& finding, bool is_old) {
    std::set<std::optional<ProductionId>> productions;
    for (const ProductionId production : finding.subject.productions) {
      productions.insert(is_old ? comparison.new_production[production] : production);
    }
    return productions;
  };
  const auto drop_pairs = [&](const auto& are_alike) {
    std::erase_if(changes.removed, [&](const Finding& before) {
      const Finding* after = find_first(changes.added, [&](const Finding& each) {
        return each.code == before.code && are_alike(before, each);
      });
      if (after != nullptr)
        changes.added.erase(changes.added.begin() + (after - changes.added.data()));
      return after != nullptr;
    });
  };
  drop_pairs(
      [](const Finding& before, const Finding& after) { return before.cause == after.cause; });
  drop_pairs([&](const Finding& before, const Finding& after) {
    return !after.subject.productions.empty() &&
           before.subject.productions.size() == after.subject.productions.size() &&
           new_productions(before, true) == new_productions(after, false);
  });
  return changes;
}

}  // namespace lookahead
