#include "analysis/compare/rejections.hpp"

#include <random>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/compare/lockstep.hpp"

namespace lookahead::diff {
namespace {

constexpr std::size_t max_rejection_attempts = 400;
/// A first witness is random, and further rounds may well find a shorter one.
constexpr std::size_t attempts_after_a_witness = 6;
constexpr std::size_t max_productions_to_enumerate = 40;
constexpr std::uint64_t first_steps_on_choices = 8000;
constexpr std::size_t max_seeds = 200;
constexpr std::size_t max_random_slack = 24;
constexpr std::size_t enumerated_sentences = 600;
constexpr std::size_t max_enumerated_length = 16;

class RejectionSearch {
 public:
  RejectionSearch(const Matching& matching, DifferenceSearch& search, const CompareOptions& options)
      : matching_(matching), search_(search), options_(options) {}

  Rejections run(bool may_lose) {
    try_sentences();
    if (may_lose) {
      // The aimed sentences lead to far corners of a large grammar. Without them, the walk goes
      // deeper into a small one.
      walk(aimed_, options_.rejection_steps / 2);
      walk({}, options_.rejection_steps / 4);
    }
    return std::move(found_);
  }

 private:
  void try_sentences() {
    try_shortest();
    std::vector<Aim> aims = aims_at_changed_choices(matching_);
    append(aims, aims_at_changed_productions(matching_));
    const std::vector<std::size_t> order = spread_order(aims.size());
    std::size_t last = max_rejection_attempts;
    for (std::size_t attempt = 0; attempt < last && !budget_.exhausted(); ++attempt) {
      for (const std::size_t at : order) {
        if (!budget_.spend()) break;
        const Aim& aim = aims[at];
        if (auto sentence = search_.sentences(aim.side).make(aim, attempt, budget_)) {
          if (aim.side == Old && aimed_.size() < max_seeds) aimed_.push_back(*sentence);
          try_sentence(aim.side, std::move(*sentence));
        }
      }
      try_random(1 + aims.size() / 2);
      if (found_.lost) last = std::min(last, attempt + attempts_after_a_witness);
    }
  }

  void walk(std::span<const StartedSentence> seeds, std::uint64_t steps) {
    if (found_.lost) return;
    budget_ = Budget(steps, options_.stop);
    const auto is_lost = [&](StartedSentence sentence) {
      try_sentence(Old, std::move(sentence));
      return found_.lost.has_value();
    };
    walk_in_lockstep(matching_, seeds, is_lost, budget_);
  }

  void try_shortest() {
    const Grammar& grammar = matching_.grammar(Old);
    if (grammar.production_count() > max_productions_to_enumerate) return;

    for (const SymbolId start : matching_.starts[Old]) {
      for (TokenString& tokens :
           shortest_sentences(yields_, {start, enumerated_sentences, max_enumerated_length})
               .sentences) {
        if (!budget_.exhausted()) try_sentence(Old, {start, std::move(tokens)});
      }
    }
  }

  /// A loss may need several choices to go wrong together, which no single aim leads to.
  void try_random(std::size_t count) {
    const std::vector<SymbolId>& starts = matching_.starts[Old];
    for (; count > 0 && !starts.empty() && budget_.spend(); --count) {
      const SymbolId start = starts[engine_() % starts.size()];
      if (!matching_[Old].usefulness().productive[start]) continue;
      const RandomShape shape{engine_() % max_random_slack, {}, max_witness_length};
      const std::optional<Tree> tree = random_tree(yields_, start, shape, engine_);
      budget_.spend(tree ? tree->size() : shape.max_nodes);
      if (tree) try_sentence(Old, {start, tree->leaves()});
    }
  }

  void try_sentence(Side side, StartedSentence sentence) {
    if (!strip_ends(matching_.grammar(side), sentence.tokens)) return;
    const std::vector<SymbolId> starts = matching_.opposite_starts(side, sentence.start);
    BySide<StartedSentence> both;
    both[opposite(side)].tokens = matching_.translate(side, sentence.tokens);
    if (starts.size() != 1 || both[opposite(side)].tokens.size() < sentence.tokens.size()) return;
    both[opposite(side)].start = starts[0];
    both[side] = std::move(sentence);
    const auto& [start, tokens] = both[Old];
    const auto is_improved = [size = tokens.size()](const std::optional<Candidate>& known) {
      return !known || size < known->sentence.tokens.size();
    };
    if (!is_improved(found_.lost)) return;
    if (matching_[New].read(both[New].start, both[New].tokens, budget_).is_accepted) return;
    if (matching_[Old].read(start, tokens, budget_).is_accepted) {
      found_.lost = Candidate{Difference::Lost, Old, both[Old]};
    } else if (is_improved(found_.hidden) && !has_error_token(tokens) && is_hidden(both)) {
      found_.hidden = Candidate{Difference::Lost, Old, both[Old]};
    }
  }

  /// Following every choice is slow, and a loss matters more, so this gets a share of the steps.
  bool is_hidden(const BySide<StartedSentence>& both) {
    if (steps_on_choices_ > first_steps_on_choices + budget_.spent() / 2 ||
        !rejected_.insert(both[Old].tokens).second)
      return false;
    const std::uint64_t before = budget_.spent();
    const bool is_hidden =
        !matching_[New].could_accept(both[New].start, both[New].tokens, budget_) &&
        matching_[Old].could_accept(both[Old].start, both[Old].tokens, budget_);
    steps_on_choices_ += budget_.spent() - before;
    return is_hidden;
  }

  bool has_error_token(const TokenString& tokens) const {
    return any_of(
        tokens, [&](SymbolId token) { return matching_.grammar(Old).role(token) == Role::Error; });
  }

  const Matching& matching_;
  DifferenceSearch& search_;
  const CompareOptions& options_;
  Budget budget_{options_.rejection_steps, options_.stop};
  const Shortest& shortest_ = matching_[Old].snapshot().shortest();
  Yields yields_{matching_.grammar(Old), shortest_};
  std::mt19937 engine_;
  std::vector<StartedSentence> aimed_;
  std::set<TokenString> rejected_;
  std::uint64_t steps_on_choices_ = 0;
  Rejections found_;
};

}  // namespace

Rejections find_rejections(const Matching& matching, DifferenceSearch& search,
                           const CompareOptions& options, bool may_lose) {
  return RejectionSearch(matching, search, options).run(may_lose);
}

}  // namespace lookahead::diff
