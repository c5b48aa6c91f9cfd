// An ambiguity goes when one of its two trees does. That keeps the language if the other tree is
// always there to take its place, which derive/coverage.hpp proves.

#include <algorithm>
#include <array>
#include <utility>

#include "analysis/derive/coverage.hpp"
#include "analysis/diagnostics/conflict_wording.hpp"
#include "analysis/repair/conflict_candidates.hpp"

namespace lookahead {
namespace {

constexpr std::uint64_t steps_for_one_cover = 30'000;
constexpr std::uint64_t steps_for_all_covers = 300'000;
constexpr std::size_t max_shifts_to_remove = 4;
constexpr std::size_t max_rules_above_a_shift = 5;

class RemovalCandidates {
 public:
  RemovalCandidates(const ConflictSite& site, FixCandidates& candidates)
      : site_(site), candidates_(candidates) {}

  void add_all(std::span<const ReductionPath> paths) {
    for (const ReductionPath& path : paths) {
      if (!path.is_short()) continue;
      add_removal(path.chain.empty() ? path.reduction : path.chain.back(), path.is_chosen);
    }
    const std::vector<Item>& shifts = site_.group.shifts;
    if (!site_.is_about_operators()) {
      for (const Item shift :
           std::span(shifts).first(std::min(shifts.size(), max_shifts_to_remove))) {
        add_removal(shift.production, true);
        add_removals_above(shift);
      }
      add_removal(site_.group.blamed, true);
    }
    for (const ReductionPath& path : paths) {
      add_removal_of_repetition(path);
      if (path.is_short()) add_taking_out(path);
    }
  }

 private:
  bool is_proved(const auto& proof) {
    if (spent_ > steps_for_all_covers) return false;
    Budget budget(steps_for_one_cover);
    const bool holds = proof(budget);
    spent_ += budget.spent();
    return holds;
  }

  bool has_code(ProductionId production) const {
    const Node* written = written_alternative(site_.snapshot, production);
    return written != nullptr && any_within(*written, std::mem_fn(&Node::is_code));
  }

  /// In `l: ε | x | l x`, the other two build the same value, unless the step looks into an empty
  /// one.
  bool is_needless_item(ProductionId production) const {
    const SymbolId list = grammar_.lhs(production);
    const std::span<const ProductionId> all = grammar_.productions_of(list);
    const auto is_empty = [&](ProductionId each) {
      return grammar_.rhs(each).empty() && has_code(each) == has_code(production);
    };
    const auto is_step = [&](ProductionId each) {
      const Node* written = written_alternative(site_.snapshot, each);
      return written != nullptr && contains(grammar_.rhs(each), list) &&
             site_.snapshot.source().slice(written->span).find("->") == std::string_view::npos;
    };
    return all.size() == 3 && grammar_.rhs(production).size() == 1 && any_of(all, is_empty) &&
           any_of(all, is_step);
  }

  void add_removal(ProductionId production, bool is_chosen) {
    const Node* written = written_alternative(site_.snapshot, production);
    if (written == nullptr || contains(tried_, production)) return;
    tried_.push_back(production);
    if (!is_proved([&](Budget& budget) { return is_redundant(grammar_, production, budget); }))
      return;
    // The code of an alternative that the parser never takes is dead already.
    const bool is_live = is_chosen && !is_needless_item(production) &&
                         any_of(grammar_.productions_of(grammar_.lhs(production)),
                                [&](ProductionId each) { return has_code(each); });
    candidates_.push_back(
        {.title = concat("Remove ", quoted_production(grammar_, production),
                         ", which other alternatives cover"),
         .change = make_change("remove-covered", rewrite::remove_covered_alternative, written->id),
         .kind = FixCandidate::Kind::Guess,
         .weight = is_live ? weights::settling + weights::usual : weights::slight,
         .weight_of_note = is_live ? weights::dropped_action : 0});
  }

  /// The shift may begin an alternative that is needed, within one that is not.
  void add_removals_above(Item shift) {
    if (shift.dot > 0) return;
    const ParseTable& table = parse_table(site_.snapshot, site_.method);
    const StateId state = table.conflicts()[site_.group.conflicts[0]].state;
    std::vector<SymbolId> rules{grammar_.lhs(shift.production)};
    for (std::size_t next = 0; next < std::min(rules.size(), max_rules_above_a_shift); ++next) {
      const std::optional<StateId> target = table.automaton().target(state, rules[next]);
      if (!target) continue;
      for (const Item item : table.automaton().states[*target].kernel) {
        const SymbolId rule = grammar_.lhs(item.production);
        if (rule != rules[next]) add_removal(item.production, true);
        if (item.dot == 1 && !contains(rules, rule)) rules.push_back(rule);
      }
    }
  }

  /// `s: call ';'` beside `s: e ';'` can go with no loss if the two ways run the same code.
  void add_removal_of_repetition(const ReductionPath& path) {
    for (const Item use : path.uses) {
      const SententialForm form = with_expanded(grammar_, use, grammar_.rhs(path.reduction));
      const std::span<const ProductionId> all =
          grammar_.productions_of(grammar_.lhs(use.production));
      const ProductionId* twin = find_first(all, [&](ProductionId each) {
        const std::span<const SymbolId> rhs = grammar_.rhs(each);
        return each != path.reduction &&
               std::equal(rhs.begin(), rhs.end(), form.begin(), form.end());
      });
      auto split =
          site_.case_split({&path.reduction, 1}, path.chain, {&use, 1}, rewrite::Keep::Cases);
      if (twin == nullptr || !split || !has_code(*twin)) continue;
      Change change{
          fix_id("remove-repeated", site_.written_ids({twin, 1}), split->uses, split->cases),
          [split = std::move(*split)](EditableGrammar& editable) {
            rewrite::remove_written_out_cases(editable, split);
          }};
      candidates_.push_back(
          {concat("Remove ", quoted_production(grammar_, *twin), ", which ",
                  quoted_body(grammar_, use.production), " reads with the same code"),
           std::move(change), FixCandidate::Kind::Guess, weights::slight});
    }
  }

  bool is_covered_at(const ReductionPath& path, Item use) {
    const SententialForm form = with_expanded(grammar_, use, grammar_.rhs(path.reduction));
    std::vector<ProductionId> on_path = path.chain;
    append(on_path, std::array{path.reduction, use.production});
    return any_of(on_path, [&](ProductionId avoided) {
      return is_proved([&](Budget& budget) {
        return is_covered(grammar_, grammar_.lhs(use.production), form, avoided, budget);
      });
    });
  }

  void add_taking_out(const ReductionPath& path) {
    // A tree that the parser builds has actions that its user relies on.
    const unsigned weight =
        weights::reshaping + path.chain.size() + (path.is_chosen ? weights::dropped_action : 0);
    std::vector<Item> uses = path.uses;
    std::erase_if(
        uses, [&](Item use) { return site_.is_about_operators() || !is_covered_at(path, use); });
    auto split = site_.case_split({&path.reduction, 1}, path.chain, uses, rewrite::Keep::Rest);
    if (!split) return;
    const std::string what = grammar_.rhs(path.reduction).empty()
                                 ? "the empty case"
                                 : quoted_body(grammar_, path.reduction);
    candidates_.push_back(
        {concat("Take ", what, " out of ", rule_in_words(grammar_, grammar_.after_dot(uses[0])[0]),
                " in ", quoted_production(grammar_, uses[0].production),
                uses.size() > 1 ? concat(" and ", counted(uses.size() - 1, "other place")) : "",
                path.is_chosen ? ", so that other actions read it" : ""),
         split_change("take-out-case", {std::move(*split)}), FixCandidate::Kind::Guess, weight});
  }

  const ConflictSite& site_;
  const Grammar& grammar_ = site_.grammar();
  FixCandidates& candidates_;
  std::vector<ProductionId> tried_;
  std::uint64_t spent_ = 0;
};

}  // namespace

void add_removals(const ConflictSite& site, std::span<const ReductionPath> paths,
                  FixCandidates& candidates) {
  RemovalCandidates(site, candidates).add_all(paths);
}

}  // namespace lookahead
