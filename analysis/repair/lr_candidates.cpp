#include <map>
#include <tuple>
#include <utility>

#include "analysis/diagnostics/conflict_wording.hpp"
#include "analysis/explain/cell_cause.hpp"
#include "analysis/lexical/token_text.hpp"
#include "analysis/repair/conflict_candidates.hpp"
#include "analysis/repair/repair_hooks.hpp"
#include "analysis/rewrite/core/operator_names.hpp"

namespace lookahead {
namespace {

using CandidateKind = FixCandidate::Kind;

void add_stronger_method(const ConflictSite& site, FixCandidates& candidates) {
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
  for (FixCandidate& added : std::span(candidates).subspan(first)) added.weight = weights::slight;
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
  candidates.back().may_lose_input = true;
}

}  // namespace

const Name* ConflictSite::token_name(SymbolId token) const {
  const SourceMap map = snapshot.source_map();
  const std::optional<NodeId> use = map.origins().symbols[token].node;
  return use && map.node(*use).kind == NodeKind::Symbol ? &map.node(*use).name : nullptr;
}

rewrite::OperatorClass ConflictSite::class_of(SymbolId token) const {
  const Name* literal = literal_of(snapshot.source_map().origins(), token);
  const std::string spelling = literal != nullptr
                                   ? ascii_lower(literal->value)
                                   : rewrite::spelling_in_name(grammar().name(token));
  // `not a < b` is usually meant as the parser reads it now.
  return spelling == "not" ? rewrite::OperatorClass::Not : rewrite::class_of_spelling(spelling);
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
    std::vector<NodeId> path = each.cases;
    append(path, each.chain);
    append(id.arguments, fix_id(kind, path, each.uses).arguments);
  }
  const auto apply = [splits = std::move(splits)](EditableGrammar& editable) {
    for (const rewrite::CaseSplit& each : splits) rewrite::split_cases(editable, each);
  };
  return {.id = std::move(id), .apply = apply, .language = language};
}

const std::vector<ConflictGroup>& rough_groups(const Snapshot& snapshot, ParserKind method) {
  static constexpr Query<std::vector<ConflictGroup>, ParserKind> query{"rough groups",
                                                                       DependsOn::Precedence};
  return snapshot.get(query, method, {}, [&] {
    const ParseTable& table = parse_table(snapshot, method);
    CauseFinder finder(table, useful_sets(snapshot));
    std::vector<ConflictGroup> groups;
    std::map<std::tuple<CauseKind, std::vector<ProductionId>, bool>, std::size_t> known;
    for (std::size_t index = 0; index < table.conflicts().size(); ++index) {
      const ConflictGroup cell = finder.cause_of(index);
      const auto [entry, is_new] =
          known.try_emplace({cell.kind, cell.reductions, cell.shifts.empty()}, groups.size());
      ConflictGroup& group = is_new ? groups.emplace_back(cell) : groups[entry->second];
      if (!is_new) group.conflicts.push_back(index);
      if (!contains(group.tokens, cell.tokens[0])) group.tokens.push_back(cell.tokens[0]);
      for (const Item shift : cell.shifts) {
        if (!contains(group.shifts, shift)) group.shifts.push_back(shift);
      }
    }
    return groups;
  });
}

void add_conflict_candidates(const ConflictSite& site, FixCandidates& candidates) {
  const ConflictGroup& group = site.group;
  const bool is_of_method =
      group.kind == CauseKind::StateMerging || group.kind == CauseKind::WeakLookahead;
  if (is_of_method) add_stronger_method(site, candidates);
  if (const auto add = repair_hooks_of(site.snapshot).add_conflict_repairs) add(site, candidates);
  const std::vector<ReductionPath> paths = reduction_paths(site.snapshot, site.method, group);
  add_narrowings(site, paths, candidates);
  if (!is_of_method) add_declarations(site, candidates);
  if (group.shifts.empty()) add_merging(site, candidates);
  add_removals(site, paths, candidates);
  if (site.is_about_operators()) return;
  add_postponements(site, paths, candidates);
  if (group.kind != CauseKind::DanglingElse) add_separator(site, candidates);
}

void add_lr_candidates(const Snapshot& snapshot, const Finding& finding,
                       FixCandidates& candidates) {
  if (const ConflictGroup* group = group_of(snapshot, finding)) {
    add_conflict_candidates({snapshot, finding.subject.parser.kind, *group}, candidates);
  }
}

}  // namespace lookahead
