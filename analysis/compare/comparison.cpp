// Compares two versions of a grammar in three stages, each with its own budget:
//
//   1. Sentences are aimed at what has changed. This finds nearly every slip, in milliseconds.
//   2. A proof is tried: that both are the same, or, with witnesses in one direction only, that
//      there are none in the other.
//   3. With neither, sentences are aimed at everything, and the shortest ones are all tried.

#include "analysis/compare/comparison.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/compare/omissions.hpp"
#include "analysis/compare/rejections.hpp"
#include "analysis/compare/replay.hpp"
#include "analysis/lexical/token_text.hpp"
#include "analysis/snapshot/lr_queries.hpp"

namespace lookahead {
namespace diff {
namespace {

constexpr std::uint64_t aimed_steps = 500'000;
constexpr std::size_t min_attempts = 8;
constexpr std::size_t max_attempts = 128;
constexpr std::uint64_t steps_for_each_changed_production = 40'000;
constexpr std::uint64_t steps_for_each_shortest_sentence = 2000;
constexpr std::uint64_t one_way_proof_steps = 600'000;
constexpr std::size_t max_proof_walks = 12;
constexpr std::size_t max_small_grammar = 100;
constexpr std::size_t shortest_sentences_of_a_small_grammar = 300;
constexpr std::size_t stage_count = 6;

bool has_lr_parser(const Snapshot& snapshot) {
  if (!lr_target(snapshot)) return false;
  return snapshot.traits().generates_lr_parser || !snapshot.precedence().ranks.empty() ||
         all_of(snapshot.targets(), [](Parser target) { return is_lr(target.kind); });
}

Semantics semantics_of(const Snapshot& before, const Snapshot& after,
                       const CompareOptions& options) {
  if (options.languages) return Semantics::Language;
  if (options.parsers && lr_target(before) && lr_target(after)) return Semantics::Table;
  if (has_lr_parser(before) && has_lr_parser(after)) return Semantics::Table;
  const bool are_ordered =
      before.traits().precedence_by_order && after.traits().precedence_by_order;
  return are_ordered ? Semantics::OrderedOperators : Semantics::Language;
}

std::string reason_of(const Proof& proof, const Matching& matching) {
  std::set<std::string> reshaped;
  for (const SymbolId rule : proof.reshaped) {
    const Snapshot& snapshot = matching[New].snapshot();
    const std::optional<SymbolId> written = matching[New].written(*matching.partner[Old][rule]);
    if (!written) continue;
    reshaped.insert(in_quotes(snapshot.grammar().name(snapshot.source_map().owner_of(*written))));
  }
  const std::vector<std::string> names(reshaped.begin(), reshaped.end());
  const std::string_view how =
      "the same sequences once other rules are written out and lists are read as loops";
  std::string reason = "the rules pair off, alternative by alternative";
  if (matching.change_count() > 0 || !names.empty()) {
    reason = names.empty() ? concat("the start rules have ", how)
                           : concat(list_in_words(names), names.size() == 1 ? " has " : " have ",
                                    how, "; the other rules pair off");
  }
  if (matching[Old].contested_cells().empty() && matching[New].contested_cells().empty())
    return reason;
  return concat(reason, ", and no choice in a conflict tells the two apart");
}

class Comparer {
 public:
  Comparer(const Matching& matching, const CompareOptions& options)
      : matching_(matching),
        options_(options),
        grouping_(matching),
        search_(matching, grouping_, options.stop, [this] { report_progress(); }),
        replay_(matching, options.stop) {}

  Comparison run() {
    std::vector<Aim> changes;
    const std::uint64_t steps =
        aimed_steps + matching_.change_count() * steps_for_each_changed_production;
    // Each kind has its own budget, as one changed production can change thousands of cells.
    for (const auto find_aims : {aims_at_changed_productions, aims_at_changed_choices}) {
      const std::vector<Aim> aims = find_aims(matching_);
      begin_stage(std::min(steps, options_.max_aimed_steps));
      search_.try_aims(aims, min_attempts, max_attempts, budget_);
      append(changes, aims);
    }
    collect_witnesses();
    prove();
    if (result_.verdict != ComparisonVerdict::Same && is_small()) {
      budget_ = Budget(std::min(aimed_steps, options_.max_aimed_steps), options_.stop);
      search_.try_shortest(shortest_sentences_of_a_small_grammar, options_.max_enumerated_length,
                           budget_);
      collect_witnesses();
    }
    if (result_.verdict == ComparisonVerdict::Undecided) search_widely(changes);
    if (options_.rejection_steps > 0 && result_.lost.empty()) search_rejections();
    result_.searched = how_far();
    return std::move(result_);
  }

 private:
  /// The shortest sentences of a large grammar are all of one corner of it.
  bool is_small() const { return matching_.grammar(New).production_count() <= max_small_grammar; }

  void begin_stage(std::uint64_t steps) {
    ++stage_;
    stage_steps_ = std::max<std::uint64_t>(steps, 1);
    budget_ = Budget(steps, options_.stop);
    report_progress();
  }

  void report_progress() {
    constexpr std::size_t per_stage = 100 / stage_count;
    const std::size_t done = (stage_ - 1) * per_stage +
                             std::min(budget_.spent(), stage_steps_) * per_stage / stage_steps_;
    if (options_.progress && std::exchange(reported_, done) != done) options_.progress(done, 100);
  }

  void prove() {
    if (result_.verdict != ComparisonVerdict::Different) {
      begin_stage(options_.proof_steps);
      if (const std::optional<Proof> proof = trusted_proof(both_sides, max_proof_walks)) {
        result_.verdict = ComparisonVerdict::Same;
        result_.reason = reason_of(*proof, matching_);
        result_.loses_nothing = result_.gains_nothing = true;
        return;
      }
    }
    // These only add to an answer, so they must not make it slow.
    const auto is_covered = [&](Side side, Difference against) {
      budget_ = Budget(std::min(one_way_proof_steps, options_.proof_steps), options_.stop);
      return !search_.has_found(against) && trusted_proof({&side, 1}, 1);
    };
    result_.loses_nothing = is_covered(Old, Difference::Lost);
    result_.gains_nothing = is_covered(New, Difference::Gained);
  }

  std::optional<Proof> trusted_proof(std::span<const Side> covered, std::size_t max_walks) {
    std::optional<Proof> proof = prove_covered(matching_, grouping_, covered, max_walks, budget_);
    const std::optional<std::string> doubt = proof ? doubt_about(*proof, matching_) : std::nullopt;
    if (!doubt) return proof;
    if (!contains(result_.notes, *doubt)) result_.notes.push_back(*doubt);
    return std::nullopt;
  }

  void search_widely(const std::vector<Aim>& changes) {
    const auto has_none = [&] {
      collect_witnesses();
      return result_.verdict == ComparisonVerdict::Undecided;
    };
    begin_stage(options_.wide_steps);
    search_.try_shortest(options_.wide_steps / steps_for_each_shortest_sentence,
                         options_.max_enumerated_length, budget_);
    if (!has_none()) return;
    begin_stage(options_.wide_steps);
    search_.try_aims(changes, 0, 32 * max_attempts, budget_);
    if (!has_none()) return;
    begin_stage(options_.wide_steps);
    search_.try_aims(aims_at_everything(matching_), 0, max_attempts, budget_);
    has_none();
  }

  void search_rejections() {
    if (matching_[New].table() == nullptr) return;
    const auto [lost, hidden] =
        find_rejections(matching_, search_, options_, !result_.loses_nothing);
    if (hidden) result_.hidden = replay_.spelled(*hidden);
    if (std::optional<DifferenceWitness> witness = lost ? replay_.confirm(*lost) : std::nullopt) {
      result_.lost.push_back(std::move(*witness));
      result_.verdict = ComparisonVerdict::Different;
    }
  }

  void collect_witnesses() {
    const std::array lists{&result_.lost, &result_.gained, &result_.regrouped, &result_.relabelled};
    for (std::vector<DifferenceWitness>* list : lists) list->clear();
    result_.omitted = 0;
    std::vector<Candidate> candidates = search_.candidates();
    stable_sort(candidates,
                [](const Candidate& a, const Candidate& b) { return a.rank() < b.rank(); });
    for (const Candidate& candidate : candidates) {
      std::vector<DifferenceWitness>& list = *lists[index_of(candidate.difference)];
      if (list.size() == max_witnesses_of_a_kind) {
        ++result_.omitted;
      } else if (std::optional<DifferenceWitness> witness = replay_.confirm(candidate)) {
        list.push_back(std::move(*witness));
      }
    }
    if (!result_.lost.empty() || !result_.gained.empty() || !result_.regrouped.empty()) {
      result_.verdict = ComparisonVerdict::Different;
    }
  }

  std::string how_far() const {
    const std::size_t count = search_.sentences_tried();
    const std::size_t length = search_.exhausted_length();
    const std::string tried =
        concat(with_separators(count), count == 1 ? " sentence" : " sentences");
    if (length == max_witness_length) {
      return concat("every sentence of fewer than ", with_separators(length), " tokens");
    }
    if (length < 2) return concat(tried, ", aimed at what has changed");
    return concat(tried, ": all of up to ", counted(length - 1, "token"),
                  ", and longer ones aimed at what has changed");
  }

  const Matching& matching_;
  const CompareOptions& options_;
  Grouping grouping_;
  DifferenceSearch search_;
  Replay replay_;
  Comparison result_;
  std::size_t stage_ = 0;
  std::uint64_t stage_steps_ = 1;
  Budget budget_{0};
  std::size_t reported_ = 0;
};

}  // namespace
}  // namespace diff

std::string DifferenceWitness::shown() const {
  if (tokens.empty()) return "ε";
  return input ? on_one_line(*input) : join(tokens, " ");
}

bool compares_languages(const Snapshot& old_version, const Snapshot& new_version,
                        const CompareOptions& options) {
  return diff::semantics_of(old_version, new_version, options) == diff::Semantics::Language;
}

Comparison compare_grammars(const Snapshot& old_version, const Snapshot& new_version,
                            const CompareOptions& options) {
  using namespace diff;
  const Semantics semantics = semantics_of(old_version, new_version, options);
  BySide<std::optional<CharacterGrammar>> characters;
  if (semantics == Semantics::Language) {
    characters = character_grammars(old_version, new_version, options.stop);
  }
  const Version before(old_version, semantics, std::move(characters[Old]), options.stop);
  const Version after(new_version, semantics, std::move(characters[New]), options.stop);
  const Matching matching(before, after, options.stop);
  Comparison result = Comparer(matching, options).run();
  result.is_of_parsers = semantics == Semantics::Table;
  result.only_old_tokens = unmatched_tokens(matching, Old);
  result.only_new_tokens = unmatched_tokens(matching, New);
  append(result.notes, omission_notes(matching, options.stop));
  for (const ProductionId production : old_version.grammar().productions()) {
    const std::optional<ProductionId> twin = matching.twin[Old][production];
    result.new_production.push_back(twin ? std::optional(after.written(*twin)) : std::nullopt);
  }
  return result;
}

}  // namespace lookahead
