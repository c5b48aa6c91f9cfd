#include <algorithm>

#include "analysis/diagnostics/conflict_wording.hpp"
#include "analysis/repair/candidate.hpp"
#include "analysis/repair/problem_counts.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead {
namespace {

/// `e → e + e` would only become an ambiguous tail, so its levels come first.
bool has_infix_alternative(const Grammar& grammar, const Finding& finding) {
  return any_of(finding.subject.productions, [&](ProductionId production) {
    const std::span<const SymbolId> rhs = grammar.rhs(production);
    return rhs.size() > 1 && rhs.front() == grammar.lhs(production) && rhs.back() == rhs.front();
  });
}

/// The others are written out in the rule that the rest of the grammar uses most.
void add_direct_recursion(const Snapshot& snapshot, const Finding& finding,
                          FixCandidates& candidates) {
  const Grammar& grammar = snapshot.grammar();
  std::vector<SymbolId> rules = finding.subject.symbols;
  stable_sort(rules, [&](SymbolId a, SymbolId b) {
    return grammar.uses_of(a).size() > grammar.uses_of(b).size();
  });
  for (const SymbolId symbol : std::span(rules).first(std::min<std::size_t>(rules.size(), 2))) {
    const Name* rule = written_rule_name(snapshot, symbol);
    if (rule == nullptr) continue;
    const bool is_first = symbol == rules[0];
    candidates.push_back(
        {concat("Make the left recursion of ", in_quotes(rule->text), " direct"),
         make_change("make-recursion-direct", rewrite::make_recursion_direct, RuleName{*rule}),
         is_first ? FixCandidate::Kind::Repair : FixCandidate::Kind::Guess,
         is_first ? weights::slight : weights::settling});
  }
}

/// What follows a list is chosen together with its next item, as for a trailing separator.
void add_for_list_end(const Snapshot& snapshot, SymbolId list, FixCandidates& candidates) {
  constexpr std::size_t max_rules_climbed = 3;
  const Grammar& grammar = snapshot.grammar();
  std::vector<SymbolId> rules{list};
  for (std::size_t next = 0; next < std::min(rules.size(), max_rules_climbed); ++next) {
    for (const Item use : grammar.uses_of(rules[next])) {
      const std::span<const SymbolId> rest = grammar.after_dot(use);
      const SymbolId user = grammar.lhs(use.production);
      if (rest.size() == 1 && !contains(rules, user)) rules.push_back(user);
      const Node* element = written_element(snapshot, use);
      if (rest.size() == 1 || element == nullptr) continue;
      const bool is_loop = grammar.role(rest[0]) == Role::Loop;
      candidates.push_back(
          {concat("Move ", rule_in_words(grammar, rest[1]), " into ",
                  rule_in_words(grammar, rest[0])),
           make_change(is_loop ? "recur-instead-of-loop" : "absorb-follower",
                       is_loop ? rewrite::recur_instead_of_loop : rewrite::absorb_follower,
                       RuleName{*written_rule_name(snapshot, user)}, element->id),
           FixCandidate::Kind::Guess, weights::reshaping});
    }
  }
}

void add_for_left_recursion(const Snapshot& snapshot, const Finding& finding, const Name& rule,
                            FixCandidates& candidates) {
  if (finding.subject.parser.kind != ParserKind::Ll)
    add_direct_recursion(snapshot, finding, candidates);
  if (finding.subject.parser.kind == ParserKind::Ll &&
      has_infix_alternative(snapshot.grammar(), finding)) {
    const auto change = [rule](EditableGrammar& editable) {
      rewrite::stratify(editable, &rule_in(editable, rule));
      rewrite::remove_left_recursion(editable, &rule_in(editable, rule));
    };
    candidates.push_back(
        {concat("Stratify ", in_quotes(rule.text), " and remove its left recursion"),
         {fix_id("stratify-and-remove-left-recursion", rule), change, false, Language::Unproved},
         FixCandidate::Kind::Guess});
  }
  candidates.push_back(
      rewrite_candidate("Remove left recursion from", "remove-left-recursion", rule));
  // It is there for when the candidate before it fails, however much that one adds.
  if (candidates.size() > 1) candidates.back().weight = 2 * weights::last_resort;
  if (finding.subject.parser.kind == ParserKind::Ll &&
      problem_counts(snapshot).total(Code::LeftRecursion) > 1) {
    candidates.push_back(whole_grammar_candidate("remove-left-recursion"));
  }
}

/// The tokens that follow the rule are in its users, so only there can the choice be put off.
void add_for_first_follow(const Snapshot& snapshot, SymbolId symbol, const Name& rule,
                          FixCandidates& candidates) {
  constexpr std::size_t max_uses = 8;
  const Grammar& grammar = snapshot.grammar();
  if (grammar.is_helper(symbol) || grammar.uses_of(symbol).size() > max_uses) return;
  std::vector<Name> users;
  for (const Item use : grammar.uses_of(symbol)) {
    if (const Name* user = written_rule_name(snapshot, grammar.lhs(use.production))) {
      users.push_back(*user);
    }
  }
  const auto change = [rule, users](EditableGrammar& editable) {
    rewrite::inline_rule(editable, &rule_in(editable, rule));
    for (const Name& user : users) rewrite::left_factor(editable, &rule_in(editable, user));
  };
  candidates.push_back({concat("Inline ", in_quotes(rule.text), " and left-factor"),
                        {fix_id("inline-and-left-factor", rule), change},
                        FixCandidate::Kind::Guess});
}

}  // namespace

void add_ll_candidates(const Snapshot& snapshot, const Finding& finding,
                       FixCandidates& candidates) {
  const bool is_recursion = finding.code == Code::LeftRecursion;
  if (!is_recursion && category_of(finding.code) != Code::FirstFirst) return;
  const Rule* home = snapshot.document().rule_at(finding.span.begin);
  if (home == nullptr) return;
  if (is_recursion) {
    add_for_left_recursion(snapshot, finding, home->name, candidates);
  } else {
    candidates.push_back(rewrite_candidate("Left-factor", "left-factor", home->name));
    if (finding.code != Code::FirstFirst) {
      add_for_first_follow(snapshot, finding.subject.symbols[0], home->name, candidates);
      add_for_list_end(snapshot, finding.subject.symbols[0], candidates);
    } else if (problem_counts(snapshot).total(Code::FirstFirst) > 1) {
      candidates.push_back(whole_grammar_candidate("left-factor"));
    }
  }
}

}  // namespace lookahead
