#include "analysis/repair/repair_hooks.hpp"
#include "analysis/rewrite/edits/declarations.hpp"
#include "analysis/snapshot/lr_queries.hpp"

namespace lookahead {
namespace {

/// `lookahead: allow code`, above the rule or declaration that has the finding.
FixCandidate comment_suppression(const Snapshot& snapshot, Code code, Offset offset) {
  const Rule* rule = snapshot.document().rule_at(offset);
  const auto change = [=, &snapshot](EditableGrammar& editable) {
    const Statement* statement = rewrite::statement_around(editable.document(), {offset, offset});
    if (rule == nullptr && statement == nullptr) rewrite::refuse();
    const Span target = rule != nullptr ? rule->span : statement->span;
    editable.add_edit(
        instruction_before(snapshot, target.begin, concat("allow ", code_name(code))));
  };
  return {concat("Silence ", code_name(code), " in ",
                 rule == nullptr ? "this declaration" : in_quotes(rule->name.text)),
          {fix_id("allow", code_name(code), rule == nullptr ? offset : rule->span.begin), change},
          FixCandidate::Kind::Suppression};
}

}  // namespace

void add_suppressions(const Snapshot& snapshot, const Finding& finding, FixCandidates& candidates) {
  const Code code = finding.code;
  const bool is_conflict = category_of(code) == Code::ShiftReduce;
  if (is_conflict && finding.severity == Severity::Hint) return;
  const bool is_of_ll = code == Code::LeftRecursion || category_of(code) == Code::FirstFirst;
  // Plain BNF is checked for both kinds of parser until it says which it is for.
  if (is_of_ll && snapshot.settings().parsers.empty() && lr_target(snapshot) &&
      problem_counts(snapshot).total(Code::ShiftReduce) == 0) {
    const Parser lr{*lr_target(snapshot)};
    candidates.push_back(parsers_candidate(snapshot, concat("Check only for ", parser_title(lr)),
                                           {lr}, FixCandidate::Kind::Suppression));
  }
  const bool is_about_text = code == Code::SyntaxError || code == Code::BadSetting ||
                             code == Code::LimitExceeded || code == Code::ExpectMismatch;
  if (finding.severity != Severity::Error && !is_about_text) {
    candidates.push_back(comment_suppression(snapshot, code, finding.span.begin));
  }
  const auto add = repair_hooks_of(snapshot).add_conflict_suppression;
  if (add != nullptr && (is_conflict || code == Code::ExpectMismatch)) add(snapshot, candidates);
}

}  // namespace lookahead
