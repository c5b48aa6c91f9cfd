#include "analysis/explain/verdicts.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "analysis/explain/ambiguity_search.hpp"
#include "analysis/explain/context_walk.hpp"
#include "analysis/explain/expansion.hpp"
#include "analysis/explain/lookahead_depth.hpp"
#include "analysis/explain/stronger_methods.hpp"

namespace lookahead {
namespace {

/// The steps that one cell may take in a round, and all cells together. What is left of `in_all`
/// is shared evenly among the cells still to come.
struct Allowance {
  std::uint64_t for_one;
  std::uint64_t in_all;
};

constexpr Allowance quick_search{4'000, 20'000'000};
constexpr Allowance depth_search{200'000, 4'000'000};
constexpr Allowance longer_search{40'000, 4'000'000};
constexpr Allowance last_search{400'000, 4'000'000};
constexpr Allowance example_search{50'000, 4'000'000};
constexpr std::size_t round_count = 5;

/// Cheap questions come first, and each round sees only the cells that are still undecided.
class VerdictRounds {
 public:
  VerdictRounds(const ConflictSetting& setting, const Progress& progress)
      : setting_(setting),
        progress_(progress),
        conflicts_(setting.table.conflicts()),
        graph_(setting.table),
        space_(graph_, setting.sets),
        stronger_(setting),
        expander_{setting.table.grammar(), setting.sets, setting.shortest,
                  setting.table.automaton().useful},
        explanations_(conflicts_.size()),
        is_searchable_(conflicts_.size(), true) {}

  std::vector<Explanation> run() {
    for (std::size_t cell = 0; cell < conflicts_.size(); ++cell) {
      try_methods(cell, ParserKind::Lalr1);
    }
    const auto is_undecided = [&](std::size_t cell) {
      return explanations_[cell].verdict == Verdict::Undecided;
    };
    const auto may_be_ambiguous = [&](std::size_t cell) {
      return is_undecided(cell) && is_searchable_[cell];
    };
    const auto has_no_example = [&](std::size_t cell) {
      return explanations_[cell].readings.empty();
    };
    round(quick_search, may_be_ambiguous, &VerdictRounds::try_ambiguity);
    round(depth_search, is_undecided, &VerdictRounds::try_lookahead);
    round(longer_search, may_be_ambiguous, &VerdictRounds::try_ambiguity);
    round(last_search, may_be_ambiguous, &VerdictRounds::try_ambiguity);
    round(example_search, has_no_example, &VerdictRounds::find_examples);
    for (Explanation& explanation : explanations_) {
      for (Reading& reading : explanation.readings) drop_accept(setting_.table.grammar(), reading);
    }
    if (progress_) progress_(conflicts_.size(), conflicts_.size());
    return std::move(explanations_);
  }

 private:
  template <class Filter>
  void round(Allowance allowance, const Filter& takes_part,
             void (VerdictRounds::*attempt)(std::size_t, Budget&)) {
    std::vector<std::size_t> cells;
    for (std::size_t cell = 0; cell < conflicts_.size(); ++cell) {
      if (takes_part(cell)) cells.push_back(cell);
    }
    for (std::size_t done = 0; done < cells.size(); ++done) {
      const std::uint64_t share = allowance.in_all / (cells.size() - done);
      Budget budget(std::clamp(share, quick_search.for_one / 10, allowance.for_one), setting_.stop);
      (this->*attempt)(cells[done], budget);
      allowance.in_all -= std::min(allowance.in_all, budget.spent());
      report(conflicts_.size() * done / cells.size());
    }
    ++rounds_done_;
  }

  void report(std::size_t done_of_round) const {
    const std::size_t total = conflicts_.size();
    if (progress_) progress_((rounds_done_ * total + done_of_round) / round_count, total);
  }

  bool try_methods(std::size_t cell, ParserKind strongest) {
    const auto method = stronger_.weakest_without(conflicts_[cell], strongest);
    if (method) explanations_[cell] = {.verdict = Verdict::WeakMethod, .method = *method};
    return method.has_value();
  }

  void try_ambiguity(std::size_t cell, Budget& budget) {
    AmbiguitySearch search = search_ambiguity(space_, conflicts_[cell], budget);
    is_searchable_[cell] = search.is_worth_more;
    if (!search.proof) return;
    explanations_[cell].verdict = Verdict::Ambiguous;
    for (Reading& reading : *search.proof) {
      explanations_[cell].readings.push_back(std::move(reading));
    }
  }

  void try_lookahead(std::size_t cell, Budget& budget) {
    const Conflict& conflict = conflicts_[cell];
    const LookaheadDepth depth =
        lookahead_depth(graph_, setting_.sets, conflict, largest_lr_k, budget);
    if (depth.k == 1U && try_methods(cell, ParserKind::Lr1)) return;
    if (depth.k) {
      explanations_[cell] = {.verdict = Verdict::MoreLookahead, .k = std::max(*depth.k, 2U)};
    } else if (depth.common.empty() && !conflict.cell.shift) {
      try_methods(cell, ParserKind::Ielr1);
    }
  }

  /// On the same stack as the first action where there is one, else on a stack of its own.
  void find_examples(std::size_t cell, Budget& budget) {
    const Conflict& conflict = conflicts_[cell];
    const std::vector<Action> actions = actions_of(conflict.cell);
    std::vector<ItemChain> chains(actions.size());
    const auto find = [&](std::span<const Action> some, Budget& steps) {
      return find_context(graph_, setting_.sets, conflict, some, steps);
    };
    if (explanations_[cell].verdict != Verdict::WeakMethod) {
      for (std::size_t other = actions.size(); other-- > 1 && !budget.exhausted();) {
        if (auto both = find(std::array{actions[0], actions[other]}, budget)) {
          chains[0] = std::move(both->front());
          chains[other] = std::move(both->back());
        }
      }
    }
    for (std::size_t index = 0; index < actions.size(); ++index) {
      if (chains[index].empty()) {
        Budget own(example_search.for_one, setting_.stop);
        auto alone = find(std::span(&actions[index], 1), own);
        if (!alone) continue;
        chains[index] = std::move(alone->front());
      }
      Reading reading = expander_.reading_through(chains[index], conflict.token);
      reading.production = actions[index];
      reading.is_chosen = is_chosen(conflict.cell, actions[index]);
      explanations_[cell].readings.push_back(std::move(reading));
    }
  }

  const ConflictSetting& setting_;
  const Progress& progress_;
  std::span<const Conflict> conflicts_;
  StateGraph graph_;
  SearchSpace space_;
  StrongerMethods stronger_;
  Expander expander_;
  std::vector<Explanation> explanations_;
  std::vector<bool> is_searchable_;
  std::size_t rounds_done_ = 0;
};

}  // namespace

std::vector<Explanation> find_verdicts(const ConflictSetting& setting, const Progress& progress) {
  if (setting.table.conflicts().empty()) return {};
  return VerdictRounds(setting, progress).run();
}

}  // namespace lookahead
