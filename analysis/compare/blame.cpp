// If a witness's tree has productions that the other version lacks, the one nearest to where that
// version fails is blamed. Otherwise the tree is a derivation in both grammars, so the other parser
// must leave it in some contested cell. That cell is blamed on what it is settled by: a precedence
// that has changed, a production that brings the conflict about, or the order of the rules.

#include "analysis/compare/blame.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"

namespace lookahead::diff {
namespace {

/// The old side's name for a token, so that a renamed one is still itself.
std::string shared_name(const Matching& matching, Side side, const Rank& rank) {
  const auto partner =
      side == New && rank.symbol ? matching.partner[New][*rank.symbol] : std::nullopt;
  return partner ? matching.grammar(Old).name(*partner) : rank.name;
}

std::string rank_name(const Matching& matching, Side side, std::optional<RankId> id) {
  return id ? shared_name(matching, side, matching[side].snapshot().precedence().ranks[*id]) : "";
}

bool has_span(const Reading& reading, Span span) {
  return any_of(reading.phrases, [&](const Phrase& phrase) { return phrase.tokens == span; });
}

std::string_view associativity_in_words(Associativity associativity) {
  constexpr std::array<std::string_view, 4> words{"left associative", "right associative",
                                                  "not associative", "without associativity"};
  return words[index_of(associativity)];
}

/// The ranks that stay are a longest run of levels that ascend on both sides. The others have
/// moved.
std::map<std::string, bool> find_moved_ranks(const BySide<std::map<std::string, Rank>>& ranks) {
  using Levels = std::pair<std::uint32_t, std::uint32_t>;
  std::map<std::string, Levels> of_name;
  std::vector<Levels> levels;
  for (const auto& [name, rank] : ranks[Old]) {
    const auto same = ranks[New].find(name);
    if (same != ranks[New].end())
      levels.push_back(of_name[name] = {rank.level, same->second.level});
  }
  // Of the parts of a level that was split, only one can then be in the run.
  sort(levels, [](Levels a, Levels b) {
    return std::tie(a.first, b.second) < std::tie(b.first, a.second);
  });
  std::vector<std::size_t> run_ends;
  std::vector<std::optional<std::size_t>> before(levels.size());
  for (std::size_t at = 0; at < levels.size(); ++at) {
    const auto place = std::partition_point(run_ends.begin(), run_ends.end(), [&](std::size_t end) {
      return levels[end].second < levels[at].second;
    });
    if (place != run_ends.begin()) before[at] = *(place - 1);
    if (place == run_ends.end()) {
      run_ends.push_back(at);
    } else {
      *place = at;
    }
  }
  std::set<Levels> staying;
  std::optional<std::size_t> at;
  if (!run_ends.empty()) at = run_ends.back();
  for (; at; at = before[*at]) staying.insert(levels[*at]);
  std::map<std::string, bool> has_moved;
  for (const auto& [name, pair] : of_name) has_moved[name] = !staying.contains(pair);
  return has_moved;
}

}  // namespace

Blame::Blame(const Matching& matching) : matching_(matching), alternatives_(matching) {
  if (matching[Old].table() == nullptr) return;
  for (const Side side : both_sides) {
    for (const Rank& rank : matching[side].snapshot().precedence().ranks) {
      ranks_[side].emplace(shared_name(matching, side, rank), rank);
    }
  }
  has_moved_ = find_moved_ranks(ranks_);
}

/// Nothing if the token is declared alike on both sides.
std::optional<GrammarChange> Blame::change_of_rank(Side side, const std::string& name) const {
  GrammarChange change;
  BySide<const Rank*> ranks{};
  for (const Side each : both_sides) {
    const auto found = ranks_[each].find(name);
    if (found == ranks_[each].end()) continue;
    ranks[each] = &found->second;
    set_span(change, each,
             matching_[each].snapshot().plain_document().precedence[found->second.level].span);
  }
  if (ranks[side] == nullptr && ranks[opposite(side)] == nullptr) return std::nullopt;
  const std::string token = in_quotes((ranks[New] != nullptr ? ranks[New] : ranks[Old])->name);
  if (ranks[Old] == nullptr) {
    change.description = concat(token, " now has a precedence");
  } else if (ranks[New] == nullptr) {
    change.description = concat(token, " no longer has a precedence");
    change.is_removal = true;
  } else if (ranks[Old]->associativity != ranks[New]->associativity) {
    change.description = concat(token, " was ", associativity_in_words(ranks[Old]->associativity),
                                ", and is now ", associativity_in_words(ranks[New]->associativity));
  } else if (has_moved_.at(name)) {
    change.description = concat("the precedence of ", token, " has moved");
  } else {
    return std::nullopt;
  }
  return change;
}

std::optional<GrammarChange> Blame::change_of_ranks(Side side, ProductionId reduction,
                                                    SymbolId next) const {
  const Side other = opposite(side);
  const Precedence& own = matching_[side].snapshot().precedence();
  const Precedence& others = matching_[other].snapshot().precedence();
  const std::optional<ProductionId> twin = matching_.twin[side][reduction];
  const std::optional<SymbolId> token = matching_.partner[side][next];
  if (!twin || !token) return std::nullopt;
  if (compare_precedence(own, reduction, next) == compare_precedence(others, *twin, *token)) {
    return std::nullopt;
  }
  const BySide<std::string> of_production{rank_name(matching_, side, own.of_production[reduction]),
                                          rank_name(matching_, other, others.of_production[*twin])};
  std::optional<GrammarChange> change;
  for (const std::string& name :
       {rank_name(matching_, side, own.of_token[next]),
        rank_name(matching_, other, others.of_token[*token]), of_production[0], of_production[1]}) {
    if (!change) change = change_of_rank(side, name);
  }
  if (change || of_production[0] == of_production[1]) return change;
  return alternatives_.change_of_twins(side, reduction, "has another precedence");
}

GrammarChange Blame::change_in_cell(Side side, Departure departure) {
  if (const std::optional<GrammarChange> change =
          change_of_ranks(side, departure.reduction, departure.cell.token))
    return *change;
  const Version& version = matching_[side];
  const Grammar& grammar = version.grammar();
  const auto [state, token] = departure.cell;

  const auto takes_part = [&, token = token](Item item) {
    const std::span<const SymbolId> rest = grammar.after_dot(item);
    return rest.empty() || version.sets().first_of(rest).contains(token);
  };
  std::vector<Item> changed = version.table()->automaton().items(grammar, state);
  std::erase_if(changed, [&](Item item) {
    return matching_.twin[side][item.production] ||
           grammar.lhs(item.production) == grammar.accept();
  });
  if (const Item* item = find_first(changed, takes_part)) {
    return alternatives_.change_of(side, item->production);
  }
  // An edit elsewhere can put the token after the reduction.
  const std::vector<ProductionId>& elsewhere = matching_.changed[side];
  if (elsewhere.size() == 1) return alternatives_.change_of(side, elsewhere[0]);
  if (!matching_.twin[side][departure.reduction])
    return alternatives_.change_of(side, departure.reduction);
  return alternatives_.change_of_twins(
      side, departure.reduction,
      concat("is in a conflict before ", in_quotes(grammar.name(token)),
             " that is settled in another way"));
}

std::optional<Blame::Departure> Blame::find_departure(Side side, const TokenString& tokens,
                                                      const Reading& reading) const {
  const Version& other = matching_[opposite(side)];
  const TokenString input = matching_.translate(side, tokens);
  const auto root = matching_.twin[side][reading.phrases.back().production];
  if (other.table() == nullptr || !root) return std::nullopt;
  const SymbolId start = other.grammar().lhs(*root);
  if (!contains(other.starts(), start)) return std::nullopt;
  std::vector<StateId> stack{other.start_state(start)};
  std::size_t place = 0;
  const auto token = [&] { return place < input.size() ? input[place] : end_of_input; };
  for (const Phrase& phrase : reading.phrases) {
    if (input.size() < tokens.size() && phrase.tokens.end >= input.size()) return std::nullopt;
    for (; place < phrase.tokens.end; ++place) {
      const StateId state = stack.back();
      if (const std::optional<StateId> next = other.after(state, token())) {
        stack.push_back(*next);
        continue;
      }
      const ContestedCell cell{state, token()};
      const std::vector<ProductionId> rivals = other.reductions_in(cell);
      return rivals.empty() ? std::nullopt : std::optional<Departure>({cell, rivals.front()});
    }
    const std::optional<ProductionId> production = matching_.twin[side][phrase.production];
    if (!production || !other.usefulness().useful[*production]) return std::nullopt;
    if (other.banned(stack.back(), *production).contains(token())) {
      return Departure{{stack.back(), token()}, *production};
    }
    stack.resize(stack.size() - other.grammar().rhs(*production).size());
    const std::optional<StateId> next = other.after(stack.back(), other.grammar().lhs(*production));
    if (!next) return std::nullopt;
    stack.push_back(*next);
  }
  return std::nullopt;
}

/// Looks for a reduction that only one parser has made, and whose precedence has changed.
std::optional<GrammarChange> Blame::changed_rank_among(Side side, const TokenString& tokens,
                                                       const BySide<Reading>& readings) const {
  if (matching_[side].table() == nullptr) return std::nullopt;
  const Reading& others = readings[opposite(side)];
  const TokenString translated = matching_.translate(side, tokens);
  const std::size_t known =
      others.is_accepted ? tokens.size() : std::min(others.failure + 1, translated.size());
  for (const Side each : both_sides) {
    std::set<Span> spans;
    for (const Phrase& phrase : readings[opposite(each)].phrases) spans.insert(phrase.tokens);
    for (const Phrase& phrase : readings[each].phrases) {
      if (phrase.tokens.end >= known || spans.contains(phrase.tokens)) continue;
      const SymbolId next = (each == side ? tokens : translated)[phrase.tokens.end];
      if (auto change = change_of_ranks(each, phrase.production, next)) return change;
    }
  }
  return std::nullopt;
}

std::optional<ProductionId> Blame::changed_production(Side side,
                                                      const BySide<Reading>& readings) const {
  const Grammar& grammar = matching_.grammar(side);
  const Reading& other = readings[opposite(side)];
  const auto is_telling = [&](const Phrase& phrase) {
    if (!other.is_accepted) {
      return phrase.tokens.begin <= other.failure && other.failure < phrase.tokens.end;
    }
    return phrase.tokens.size() > 1 && !has_span(other, phrase.tokens);
  };
  std::optional<ProductionId> best;
  std::tuple<bool, bool, Offset> best_rank;
  for (const Phrase& phrase : readings[side].phrases) {
    const bool is_action = grammar.role(grammar.lhs(phrase.production)) == Role::MidRule;
    if (is_action || matching_.twin[side][phrase.production]) continue;
    // The innermost around the failure, or else the one that has ended last before it.
    if (is_telling(phrase) && !alternatives_.has_moved(side, phrase.production))
      return phrase.production;
    const bool is_before = !other.is_accepted && phrase.tokens.end <= other.failure;
    const std::tuple rank(is_telling(phrase), is_before, is_before ? phrase.tokens.end : 0);
    if (best && rank <= best_rank) continue;
    best = phrase.production;
    best_rank = rank;
  }
  return best;
}

GrammarChange Blame::change_for(Side side, const TokenString& tokens,
                                const BySide<Reading>& readings) {
  const Side other = opposite(side);
  // Up to its first changed production, the tree can be followed in the other table.
  if (const std::optional<Departure> departure = find_departure(side, tokens, readings[side])) {
    return change_in_cell(other, *departure);
  }
  if (const auto change = changed_rank_among(side, tokens, readings)) return *change;
  for (const Side each : {side, other}) {
    if (!readings[each].is_accepted) continue;
    if (const auto production = changed_production(each, readings)) {
      return alternatives_.change_of(each, *production);
    }
  }
  if (readings[other].is_accepted) {
    const std::vector<Phrase>& own = readings[side].phrases;
    const Phrase* moved = find_first(
        own, [&](const Phrase& phrase) { return !has_span(readings[other], phrase.tokens); });
    if (moved != nullptr)
      return alternatives_.change_of_twins(side, moved->production, "has another precedence");
  }
  GrammarChange change{"the start rule is another"};
  for (const Side each : both_sides) {
    const Snapshot& snapshot = matching_[each].snapshot();
    const std::vector<Name>& starts = snapshot.plain_document().starts;
    set_span(change, each,
             starts.empty() ? snapshot.source_map().span_of(snapshot.grammar().accept())
                            : starts[0].span);
  }
  return change;
}

}  // namespace lookahead::diff
