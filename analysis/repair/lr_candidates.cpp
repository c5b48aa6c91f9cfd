#include <algorithm>
#include <utility>

#include "analysis/diagnostics/conflict_wording.hpp"
#include "analysis/lexical/token_text.hpp"
#include "analysis/repair/conflict_candidates.hpp"
#include "analysis/repair/repair_hooks.hpp"
#include "analysis/rewrite/core/operator_names.hpp"

namespace lookahead {
namespace {

using CandidateKind = FixCandidate::Kind;

void add_stronger_method(const ConflictSite& site, unsigned weight, FixCandidates& candidates) {
  const Snapshot& snapshot = site.snapshot;
  const RepairHooks& hooks = repair_hooks_of(snapshot);
  const std::size_t first = candidates.size();
  for (const ParserKind method : {ParserKind::Slr1, ParserKind::Lalr1, ParserKind::Ielr1}) {
    if (method <= site.method || hooks.has_fixed_lr_method) continue;
    const std::string title = concat("Switch to ", parser_title({method}));
    if (hooks.add_lr_method != nullptr && hooks.add_lr_method(snapshot, method, title, candidates))
      continue;
    std::vector<Parser> targets(snapshot.targets().begin(), snapshot.targets().end());
    std::erase_if(targets, [&](Parser each) { return is_lr(each.kind) && each.kind <= method; });
    targets.push_back({method});
    // A comment tells a generator nothing.
    const bool is_idle =
        snapshot.traits().generates_lr_parser && snapshot.settings().parsers.empty();
    candidates.push_back(parsers_candidate(
        snapshot, title, targets, is_idle ? CandidateKind::Alternative : CandidateKind::Guess));
  }
  for (FixCandidate& added : std::span(candidates).subspan(first)) added.weight = weight;
}

void add_merging(const ConflictSite& site, FixCandidates& candidates) {
  const Grammar& grammar = site.grammar();
  const std::vector<ProductionId>& reductions = site.group.reductions;
  const Name* kept = site.rule_of(reductions[0]);
  const Name* twin = site.rule_of(reductions[1]);
  if (kept == nullptr || twin == nullptr || kept->text == twin->text) return;
  const auto count = [&](std::size_t index) {
    return grammar.productions_of(grammar.lhs(reductions[index])).size();
  };
  if (count(0) != count(1)) return;
  candidates.push_back(
      {.title = concat("Merge ", in_quotes(twin->text), " into ", in_quotes(kept->text)),
       .change = make_change("merge-rules", rewrite::merge_rules, RuleName{*kept}, RuleName{*twin}),
       .kind = CandidateKind::Guess,
       .weight_of_note = weights::dropped_action});
}

/// A token that the grammar has already, and else a literal where the dialect takes one.
std::optional<Name> separator_token(const ConflictSite& site) {
  const Grammar& grammar = site.grammar();
  for (const std::string_view wanted : {";", "semi", "semicolon", ",", "comma"}) {
    for (const SymbolId token : grammar.tokens()) {
      const Name* literal = literal_of(site.snapshot.source_map().origins(), token);
      const Name* name = site.token_name(token);
      if (name != nullptr &&
          wanted == (literal != nullptr ? literal->value : rewrite::spelling_in_name(name->text)))
        return *name;
    }
  }
  if (site.snapshot.traits().case_marks_tokens) return std::nullopt;
  const bool has_characters = site.snapshot.traits().mid_rule_actions_are_symbols;
  return Name{"';'", ";", {}, has_characters ? NameKind::Character : NameKind::String};
}

/// Where nothing marks the end of an item, it may be the syntax that has to give.
void add_separator(const ConflictSite& site, FixCandidates& candidates) {
  const Grammar& grammar = site.grammar();
  const std::optional<Item> follower = site.group.follower;
  const ProductionId step =
      site.group.element || !follower ? site.group.blamed : follower->production;
  const std::span<const SymbolId> rhs = grammar.rhs(step);
  if (rhs.size() != 2 || grammar.is_token(rhs[0]) || grammar.is_token(rhs[1]) || rhs[0] == rhs[1] ||
      !contains(rhs, grammar.lhs(step))) {
    return;
  }
  const Node* second = written_element(site.snapshot, {step, 1});
  const std::optional<Name> token = separator_token(site);
  if (second == nullptr || !token) return;
  const Name& rule = *site.rule_of(step);
  Change change = make_change("insert-separator", rewrite::insert_separator, RuleName{rule},
                              second->id, *token);
  change.language = Language::Changed;
  candidates.push_back(
      {concat("Put ", in_quotes(token->text), " between the items of ", in_quotes(rule.text)),
       std::move(change), CandidateKind::Alternative, weights::last_resort});
}

}  // namespace

const Name* ConflictSite::token_name(SymbolId token) const {
  const SourceMap map = snapshot.source_map();
  const std::optional<NodeId> use = map.origins().symbols[token].node;
  return use && map.node(*use).kind == NodeKind::Symbol ? &map.node(*use).name : nullptr;
}

std::vector<NodeId> ConflictSite::written_ids(std::span<const ProductionId> productions) const {
  std::vector<NodeId> ids;
  for (const ProductionId production : productions) {
    if (const Node* written = written_alternative(snapshot, production)) ids.push_back(written->id);
  }
  return ids;
}

std::optional<rewrite::CaseSplit> ConflictSite::case_split(std::span<const ProductionId> cases,
                                                           std::span<const ProductionId> chain,
                                                           std::span<const Item> uses,
                                                           rewrite::Keep keep) const {
  rewrite::CaseSplit split{written_ids(cases), written_ids(chain), {}, keep};
  for (const Item use : uses) {
    if (const Node* element = written_element(snapshot, use)) split.uses.push_back(element->id);
  }
  if (cases.empty() || uses.empty() || split.cases.size() != cases.size() ||
      split.chain.size() != chain.size() || split.uses.size() != uses.size()) {
    return std::nullopt;
  }
  if (grammar().rhs(cases[0]).empty()) split.role = "nonempty";
  return split;
}

Change split_change(std::string_view kind, std::vector<rewrite::CaseSplit> splits,
                    Language language) {
  FixId id{kind};
  for (const rewrite::CaseSplit& each : splits) {
    append(id.arguments, fix_id(kind, each.cases, each.chain, each.uses).arguments);
  }
  const auto apply = [splits = std::move(splits)](EditableGrammar& editable) {
    for (const rewrite::CaseSplit& each : splits) rewrite::split_cases(editable, each);
  };
  return {.id = std::move(id), .apply = apply, .language = language};
}

void add_lr_candidates(const Snapshot& snapshot, const Finding& finding,
                       FixCandidates& candidates) {
  const ConflictGroup* group = group_of(snapshot, finding);
  if (group == nullptr) return;
  const ConflictSite site{snapshot, finding.subject.parser.kind, *group};
  const bool is_of_method =
      group->kind == CauseKind::StateMerging || group->kind == CauseKind::WeakLookahead;
  if (is_of_method) add_stronger_method(site, weights::slight, candidates);
  if (const auto add = repair_hooks_of(snapshot).add_conflict_repairs) add(site, candidates);
  const std::vector<ReductionPath> paths = reduction_paths(snapshot, site.method, *group);
  add_narrowings(site, paths, candidates);
  if (!is_of_method) add_declarations(site, candidates);
  if (group->shifts.empty()) add_merging(site, candidates);
  add_removals(site, paths, candidates);
  if (site.is_about_operators() || group->kind == CauseKind::DanglingElse) return;
  add_postponements(site, paths, candidates);
  if (!is_of_method) add_stronger_method(site, weights::settling, candidates);
  add_separator(site, candidates);
}

}  // namespace lookahead
