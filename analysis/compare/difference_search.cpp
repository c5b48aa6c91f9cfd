// The search for inputs on which two versions differ. Sentences come from either grammar, and are
// run on both sides. One that tells them apart is shrunk: a phrase is replaced by the shortest of
// its rule, or by one of the same rule inside it, while the difference stays.
//
// R. Madhavan, M. Mayer, S. Gulwani and V. Kuncak, "Automating Grammar Comparison", 2015, sample
// sentences evenly. Here they are aimed at what has changed, which finds a slip in a few tries.

#include "analysis/compare/difference_search.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <set>
#include <utility>

#include "analysis/base/hash.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/lexical/token_text.hpp"

namespace lookahead::diff {
namespace {

/// Further witnesses of one change are rarely shorter.
constexpr std::size_t max_shrunk_for_a_change = 3;
constexpr std::uint64_t steps_to_shrink = 400'000;

TokenString slice(const TokenString& tokens, Span span) {
  const std::size_t end = std::min<std::size_t>(span.end, tokens.size());
  return {tokens.begin() + std::min<std::size_t>(span.begin, end), tokens.begin() + end};
}

}  // namespace

bool strip_ends(const Grammar& grammar, TokenString& tokens) {
  const auto is_end = [&](SymbolId token) { return is_end_token(grammar, token); };
  while (!tokens.empty() && is_end(tokens.back())) tokens.pop_back();
  return none_of(tokens, is_end);
}

std::vector<std::size_t> spread_order(std::size_t count) {
  std::size_t stride = count * 5 / 8 + 1;
  while (count > 0 && std::gcd(stride, count) > 1) ++stride;
  std::vector<std::size_t> order(count);
  for (std::size_t at = 1; at < count; ++at) order[at] = (order[at - 1] + stride) % count;
  return order;
}

DifferenceSearch::DifferenceSearch(const Matching& matching, const Grouping& grouping,
                                   Cancellation stop, std::function<void()> on_step)
    : matching_(matching),
      grouping_(grouping),
      stop_(std::move(stop)),
      on_step_(std::move(on_step)),
      blame_(matching) {}

AimedSentences& DifferenceSearch::sentences(Side side) {
  if (!sentences_[side])
    sentences_[side] = std::make_unique<AimedSentences>(matching_, side, stop_);
  return *sentences_[side];
}

DifferenceSearch::Outcome DifferenceSearch::run_both(Side side, StartedSentence sentence,
                                                     Budget& budget) const {
  const Side other = opposite(side);
  const Version& own = matching_[side];
  Outcome outcome{.side = side};
  StartedSentence translated{{}, matching_.translate(side, sentence.tokens)};
  outcome.readings[other].failure = translated.tokens.size();
  for (const SymbolId start : matching_.opposite_starts(side, sentence.start)) {
    if (translated.tokens.size() < sentence.tokens.size() || outcome.readings[other].is_accepted)
      break;
    translated.start = start;
    outcome.readings[other] = matching_[other].read(start, translated.tokens, budget);
  }
  const bool has_trees = own.table() != nullptr || own.order() != nullptr;
  // A language has each sentence that was made from its grammar.
  if (!has_trees && outcome.readings[other].is_accepted) return outcome;
  outcome.readings[side] = own.read(sentence.start, sentence.tokens, budget);
  const bool is_old = outcome.readings[Old].is_accepted;
  const bool is_new = outcome.readings[New].is_accepted;
  if (is_old != is_new) {
    outcome.difference = is_old ? Difference::Lost : Difference::Gained;
  } else if (is_old) {
    const Nesting nesting = grouping_.compare(outcome.readings, sentence.tokens.size());
    if (nesting == Nesting::Regrouped) outcome.difference = Difference::Regrouped;
    if (nesting == Nesting::Relabelled) outcome.difference = Difference::Relabelled;
  }
  outcome.side = is_new ? New : Old;
  // With several start rules, the other side's may have another partner, which must reject too.
  if (outcome.difference && outcome.side != side &&
      matching_.opposite_starts(other, translated.start) != std::vector{sentence.start}) {
    outcome.difference.reset();
  }
  outcome.sentence = std::move(outcome.side == side ? sentence : translated);
  return outcome;
}

Candidate DifferenceSearch::candidate_of(const Outcome& outcome) {
  const TokenString& tokens = outcome.sentence.tokens;
  const Grammar& grammar = matching_.grammar(outcome.side);
  const auto is_unmatched = [&](SymbolId token) {
    return !matching_.partner[outcome.side][token] || grammar.role(token) == Role::Error;
  };
  return {*outcome.difference,
          outcome.side,
          outcome.sentence,
          any_of(tokens, is_unmatched),
          outcome.readings[Old].needs_glr || outcome.readings[New].needs_glr,
          blame_.change_for(outcome.side, tokens, outcome.readings)};
}

bool DifferenceSearch::try_cut(const Cut& cut, Shrinking& witness, Budget& budget) {
  const Outcome& outcome = witness.outcome;
  const TokenString& tokens = outcome.sentence.tokens;
  StartedSentence shorter{outcome.sentence.start, slice(tokens, {0, cut.removed.begin})};
  append(shorter.tokens, cut.kept ? slice(tokens, *cut.kept) : cut.inserted);
  const std::size_t rest = shorter.tokens.size();
  append(shorter.tokens, slice(tokens, span_between(cut.removed.end, tokens.size())));
  budget.spend(1 + tokens.size() / 8);
  if (!strip_ends(matching_.grammar(outcome.side), shorter.tokens) ||
      shorter.tokens.size() > tokens.size() || !witness.tried.insert(shorter.tokens).second) {
    return false;
  }
  Outcome next = run_both(outcome.side, std::move(shorter), budget);
  if (next.difference != outcome.difference) return false;
  Candidate smaller = candidate_of(next);
  if (smaller.rank() > witness.candidate.rank()) return false;
  // If the blamed change can go and the same token still fails, that change was not the cause. But
  // a phrase that is put in just before the token may bring a fault of its own.
  const Reading& rejection = outcome.readings[opposite(outcome.side)];
  if (smaller.cause() != witness.candidate.cause() && !rejection.is_accepted) {
    const std::size_t failure = rejection.failure;
    std::optional<std::size_t> moved;
    if (failure < cut.removed.begin) {
      moved = failure;
    } else if (failure > cut.removed.end || (cut.kept && failure == cut.removed.end)) {
      moved = rest + failure - cut.removed.end;
    } else if (cut.kept && cut.kept->touches(failure)) {
      moved = cut.removed.begin + failure - cut.kept->begin;
    }
    if (moved != next.readings[opposite(outcome.side)].failure) return false;
  }
  witness.outcome = std::move(next);
  witness.candidate = std::move(smaller);
  return true;
}

bool DifferenceSearch::shrink_once(Shrinking& witness, Budget& budget) {
  const Side side = witness.outcome.side;
  const Grammar& grammar = matching_.grammar(side);
  const std::vector<Phrase>& phrases = witness.outcome.readings[side].phrases;
  // The outermost go first, as they save the most.
  for (std::size_t outer = phrases.size(); outer-- > 0 && budget.spend();) {
    const Span span = phrases[outer].tokens;
    if (span.empty()) continue;
    const SymbolId rule = grammar.lhs(phrases[outer].production);
    Cut shortest{span};
    if (sentences(side).add_shortest(rule, shortest.inserted, budget) &&
        try_cut(shortest, witness, budget)) {
      return true;
    }
    for (std::size_t inner = outer;
         inner-- > 0 && span.contains(phrases[inner].tokens) && budget.spend();) {
      if (grammar.lhs(phrases[inner].production) != rule) continue;
      if (try_cut({span, phrases[inner].tokens}, witness, budget)) return true;
    }
  }
  return false;
}

bool DifferenceSearch::try_sentence(Side side, StartedSentence sentence, Budget& budget) {
  on_step_();
  if (!strip_ends(matching_.grammar(side), sentence.tokens)) return false;
  std::uint64_t hash = mix_hash(0, matching_.joint_id(side, sentence.start));
  for (const SymbolId token : sentence.tokens)
    hash = mix_hash(hash, matching_.joint_id(side, token));
  // A language is run only on the other grammar's sentences, so each side needs its own turn.
  if (matching_[side].table() == nullptr) hash = mix_hash(hash, side);
  if (!tried_.insert(hash).second) return false;
  Outcome outcome = run_both(side, std::move(sentence), budget);
  if (!outcome.difference) return false;
  Candidate found = candidate_of(outcome);
  bool is_aimed_cause = true;
  const auto known = causes_.find(found.cause());
  if (known == causes_.end() || found.rank() < known->second.best.rank() ||
      known->second.shrunk++ < max_shrunk_for_a_change) {
    Budget own_budget(steps_to_shrink, stop_);
    Shrinking witness{std::move(outcome), found, {found.sentence.tokens}};
    while (shrink_once(witness, own_budget)) continue;
    budget.spend(own_budget.spent());
    is_aimed_cause = witness.candidate.cause() == found.cause();
    found = std::move(witness.candidate);
  }
  const bool decides =
      is_aimed_cause && found.difference != Difference::Relabelled && !found.needs_glr;
  const auto [cause, is_new] = causes_.try_emplace(found.cause(), Cause{found});
  if (!is_new && found.rank() < cause->second.best.rank()) cause->second.best = std::move(found);
  return decides;
}

void DifferenceSearch::try_aims(const std::vector<Aim>& aims, std::size_t min_attempts,
                                std::size_t max_attempts, Budget& budget) {
  std::vector<bool> has_witness(aims.size());
  // A budget that runs out must leave no part of a grammar untried.
  const std::vector<std::size_t> order = spread_order(aims.size());
  for (std::size_t attempt = 0; attempt < max_attempts; ++attempt) {
    for (const std::size_t at : order) {
      if (has_witness[at] && attempt >= min_attempts) continue;
      if (!budget.spend()) return;
      std::optional<StartedSentence> sentence =
          sentences(aims[at].side).make(aims[at], attempt, budget);
      if (sentence && try_sentence(aims[at].side, std::move(*sentence), budget))
        has_witness[at] = true;
    }
  }
}

void DifferenceSearch::try_shortest(std::size_t count, std::size_t max_length, Budget& budget) {
  struct Queued {
    Side side;
    StartedSentence sentence;
  };
  std::vector<Queued> all;
  std::size_t complete = std::numeric_limits<std::size_t>::max();
  for (const Side side : both_sides) {
    const Grammar& grammar = matching_.grammar(side);
    const Shortest shortest = find_shortest(grammar);
    const Yields yields(grammar, shortest);
    for (const SymbolId start : matching_.starts[side]) {
      const std::size_t share = count / matching_.starts[side].size() + 1;
      ShortestSentences found = shortest_sentences(yields, {start, share, max_length, stop_});
      std::size_t longest = 0;
      for (TokenString& tokens : found.sentences) {
        if (!strip_ends(grammar, tokens)) continue;
        longest = tokens.size();
        all.push_back({side, {start, std::move(tokens)}});
      }
      const bool is_all = found.sentences.size() < share && !found.is_out_of_steps;
      complete = std::min(complete, is_all ? max_length : longest);
    }
  }
  stable_sort(all, [](const Queued& a, const Queued& b) {
    return a.sentence.tokens.size() < b.sentence.tokens.size();
  });
  for (Queued& next : all) {
    if (!budget.spend()) {
      complete = std::min(complete, next.sentence.tokens.size());
      break;
    }
    try_sentence(next.side, std::move(next.sentence), budget);
  }
  exhausted_length_ = std::max(exhausted_length_, complete);
}

std::vector<Candidate> DifferenceSearch::candidates() const {
  std::vector<Candidate> found;
  for (const auto& [key, cause] : causes_) found.push_back(cause.best);
  return found;
}

bool DifferenceSearch::has_found(Difference difference) const {
  return any_of(causes_, [&](const auto& entry) { return std::get<0>(entry.first) == difference; });
}

}  // namespace lookahead::diff
