#include "analysis/compare/rejections.hpp"

#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"

namespace lookahead::diff {
namespace {

constexpr std::size_t max_rejection_attempts = 400;
/// A first witness is random, and further rounds may well find a shorter one.
constexpr std::size_t attempts_after_a_witness = 6;
constexpr std::size_t max_productions_to_enumerate = 40;
constexpr std::size_t enumerated_sentences = 600;
constexpr std::size_t max_enumerated_length = 16;

class RejectionSearch {
 public:
  RejectionSearch(const Matching& matching, DifferenceSearch& search, Budget& budget)
      : matching_(matching), search_(search), budget_(budget) {}

  Rejections run() {
    try_shortest();
    std::vector<Aim> aims = aims_at_changed_choices(matching_);
    append(aims, aims_at_changed_productions(matching_));
    const std::vector<std::size_t> order = spread_order(aims.size());
    std::size_t last = max_rejection_attempts;
    for (std::size_t attempt = 0; attempt < last; ++attempt) {
      for (const std::size_t at : order) {
        if (!budget_.spend()) return std::move(found_);
        const Aim& aim = aims[at];
        if (auto sentence = search_.sentences(aim.side).make(aim, attempt, budget_)) {
          try_sentence(aim.side, std::move(*sentence));
        }
      }
      if (found_.lost || found_.hidden) last = std::min(last, attempt + attempts_after_a_witness);
    }
    return std::move(found_);
  }

 private:
  void try_shortest() {
    const Grammar& grammar = matching_.grammar(Old);
    if (grammar.production_count() > max_productions_to_enumerate) return;
    const Shortest shortest = find_shortest(grammar);
    const Yields yields(grammar, shortest);
    for (const SymbolId start : matching_.starts[Old]) {
      for (TokenString& tokens :
           shortest_sentences(yields, {start, enumerated_sentences, max_enumerated_length})
               .sentences) {
        if (!budget_.exhausted()) try_sentence(Old, {start, std::move(tokens)});
      }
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
    if (!is_improved(found_.lost) ||
        matching_[New].read(both[New].start, both[New].tokens, budget_).is_accepted) {
      return;
    }
    if (matching_[Old].read(start, tokens, budget_).is_accepted) {
      found_.lost = Candidate{Difference::Lost, Old, both[Old]};
    } else if (is_improved(found_.hidden) && !has_error_token(tokens) &&
               rejected_.insert(tokens).second &&
               !matching_[New].could_accept(both[New].start, both[New].tokens, budget_) &&
               matching_[Old].could_accept(start, tokens, budget_)) {
      found_.hidden = Candidate{Difference::Lost, Old, both[Old]};
    }
  }

  bool has_error_token(const TokenString& tokens) const {
    return any_of(
        tokens, [&](SymbolId token) { return matching_.grammar(Old).role(token) == Role::Error; });
  }

  const Matching& matching_;
  DifferenceSearch& search_;
  Budget& budget_;
  std::set<TokenString> rejected_;
  Rejections found_;
};

}  // namespace

Rejections find_rejections(const Matching& matching, DifferenceSearch& search, Budget& budget) {
  return RejectionSearch(matching, search, budget).run();
}

}  // namespace lookahead::diff
