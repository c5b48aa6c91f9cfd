#include <utility>

#include "analysis/repair/candidate.hpp"
#include "analysis/rewrite/edits/declarations.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead {
namespace {

FixCandidate correction(const Snapshot& snapshot, const Finding& finding) {
  const std::string wrong(snapshot.source().slice(finding.span));
  const std::string& meant = finding.subject.suggestion;
  const auto change = [=, span = finding.span](EditableGrammar& editable) {
    editable.add_edit({span, meant});
    for (const Rule& rule : editable.document().rules) {
      walk(rule.body, [&](const Node& node) {
        const bool is_use = node.kind == NodeKind::Symbol || node.kind == NodeKind::Precedence;
        if (is_use && node.name.text == wrong && node.name.span != span) {
          editable.add_edit({node.name.span, meant});
        }
      });
    }
  };
  return {concat("Change ", in_quotes(wrong), " to ", in_quotes(meant)),
          {fix_id("correct-name", finding.span, meant), change}};
}

void add_for_undefined(const Snapshot& snapshot, const Finding& finding,
                       FixCandidates& candidates) {
  using Kind = FixCandidate::Kind;
  if (!finding.subject.suggestion.empty()) candidates.push_back(correction(snapshot, finding));
  const Rule* user = snapshot.document().rule_at(finding.span.begin);
  if (user == nullptr) return;
  Name name;
  walk(user->body, [&](const Node& node) {
    if (node.name.span == finding.span) name = node.name;
  });
  if (name.text.empty()) return;
  const DialectTraits& traits = snapshot.traits();
  const RewriteHooks& hooks = rewrite_hooks_of(snapshot.document());
  const bool looks_like_token = !any_of(name.text, is_lower);
  const auto declare = [name, keyword = hooks.token_keyword](EditableGrammar& editable) {
    editable.add_edit(
        rewrite::new_declaration(editable, concat(keyword, " ", name.text), {keyword}));
  };
  if (!hooks.token_keyword.empty() && (!traits.case_marks_tokens || is_upper(name.text[0]))) {
    candidates.push_back({concat("Declare ", in_quotes(name.text), " as a token"),
                          {fix_id("declare-token", name), declare},
                          looks_like_token ? Kind::Repair : Kind::Alternative});
  }
  const auto create = [name, user = user->name](EditableGrammar& editable) {
    if (editable.find(name) != nullptr) return;
    rewrite::Alternative empty;
    const std::string_view action = editable.hooks().required_action;
    if (!action.empty()) empty.ending.push_back(editable.code_node(action));
    editable.add_rule(rule_in(editable, user), name).alternatives = {empty};
  };
  if (!looks_like_token || !traits.has_generator()) {
    candidates.push_back({concat("Add an empty rule for ", in_quotes(name.text)),
                          {fix_id("add-rule", name, user->name), create},
                          Kind::Alternative});
  }
}

FixCandidate alternative_removal(const Snapshot& snapshot, const Finding& finding, const Name& rule,
                                 std::string title) {
  const Span span = snapshot.source_map().node_of(finding.subject.productions[0])->span;
  return {std::move(title), make_change("remove-alternative", rewrite::remove_redundant_alternative,
                                        RuleName{rule}, span)};
}

void add_for_unused_token(const Snapshot& snapshot, const Finding& finding,
                          FixCandidates& candidates) {
  for (const TokenDeclaration& token : snapshot.document().tokens) {
    if (token.name.span != finding.span) continue;
    candidates.push_back({concat("Remove the token ", in_quotes(token.name.text)),
                          make_change("remove-token", rewrite::remove_unused_token, token.name)});
  }
}

/// A rule that brings others with it is more likely a second way in than a leftover.
FixCandidate start_addition(const Snapshot& snapshot, const Finding& finding, const Name& rule) {
  const auto change = [&snapshot, starts = finding.subject.suggestion](EditableGrammar& editable) {
    const std::string setting =
        any_of(starts, is_blank) ? concat("start=\"", starts, "\"") : "start=" + starts;
    const Span old = read_comment_settings(snapshot.source(), snapshot.instructions()).start_span;
    editable.add_edit(old.empty() ? instruction_before(snapshot, 0, setting)
                                  : TextEdit{old, setting});
  };
  return {concat("Make ", in_quotes(rule.text), " a start rule too"),
          {fix_id("add-start", rule), change},
          finding.related.empty() ? FixCandidate::Kind::Alternative : FixCandidate::Kind::Repair};
}

}  // namespace

void add_symbol_candidates(const Snapshot& snapshot, const Finding& finding,
                           FixCandidates& candidates) {
  if (finding.code == Code::UndefinedSymbol)
    return add_for_undefined(snapshot, finding, candidates);
  if (finding.code == Code::UnusedToken) return add_for_unused_token(snapshot, finding, candidates);
  const Rule* rule = snapshot.document().rule_at(finding.span.begin);
  if (rule == nullptr) return;
  if (finding.code == Code::UnreachableRule || finding.code == Code::UnproductiveRule) {
    if (!finding.subject.suggestion.empty())
      candidates.push_back(start_addition(snapshot, finding, rule->name));
    const bool is_leftover = finding.code == Code::UnreachableRule &&
                             (finding.subject.suggestion.empty() || finding.related.empty());
    // An unproductive rule most likely lacks a base case, so removing it is never preferred.
    candidates.push_back(rewrite_candidate(
        "Remove the rule", "remove-useless", rule->name,
        is_leftover ? FixCandidate::Kind::Repair : FixCandidate::Kind::Alternative));
  } else if (finding.code == Code::DuplicateAlternative) {
    candidates.push_back(
        alternative_removal(snapshot, finding, rule->name, "Remove the duplicate"));
  } else if (finding.code == Code::Cycle && !finding.subject.productions.empty()) {
    const bool is_unit = finding.subject.symbols.size() == 1 &&
                         snapshot.grammar().rhs(finding.subject.productions[0]).size() == 1;
    candidates.push_back(
        is_unit
            ? alternative_removal(snapshot, finding, rule->name, "Remove this alternative")
            : rewrite_candidate("Remove the cycle and left recursion from", "remove-left-recursion",
                                rule->name, FixCandidate::Kind::Guess));
  }
}

}  // namespace lookahead
