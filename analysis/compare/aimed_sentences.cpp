// Sentences that pass through one place of a parser. The place is an item, so a sentence needs a
// spine: a path in the call graph from a start symbol down to the item's rule. The symbols beside
// the spine are then expanded.
//
// To test a reduction, a given token must come next. The spine is then searched upwards, through
// callers that can end with the rule, for one that can go on with that token. For `e: e '-' e •`
// before `*` it is `e: • e '*' e`, which gives `a - b * c`.

#include "analysis/compare/aimed_sentences.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <queue>
#include <unordered_set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"

namespace lookahead::diff {
namespace {

constexpr std::size_t shortest_attempts = 3;
constexpr std::size_t max_sites = 16;
constexpr std::size_t max_random_beginnings = 6;
constexpr std::size_t max_sites_climbed = 400;

TokenSet tokens_without_partner(const Matching& matching, Side side) {
  TokenSet tokens;
  for (const SymbolId token : matching.grammar(side).tokens()) {
    const Role role = matching.grammar(side).role(token);
    if (role == Role::Error || (!matching.partner[side][token] && role != Role::WrittenEnd)) {
      tokens.insert(token);
    }
  }
  return tokens;
}

/// `a - b` is easier to read than `DEFAULT - DEFAULT`.
TokenSet names_and_numbers(const Grammar& grammar) {
  constexpr std::array<std::string_view, 6> words{"id", "name", "num", "int", "var", "word"};
  TokenSet tokens;
  for (const SymbolId token : grammar.tokens()) {
    const std::string name = ascii_lower(grammar.name(token));
    if (contains(words, split(name, '_').back()) || name.ends_with("ident") ||
        name.ends_with("identifier") || name.ends_with("number")) {
      tokens.insert(token);
    }
  }
  return tokens;
}

}  // namespace

AimedSentences::AimedSentences(const Matching& matching, Side side, const Cancellation& stop)
    : version_(matching[side]),
      shortest_(find_shortest(grammar_, tokens_without_partner(matching, side),
                              names_and_numbers(grammar_))),
      yields_(grammar_, shortest_),
      graph_(version_, matching.starts[side], shortest_, stop) {}

/// The first few that lead to the aim's state, or else one at random.
std::vector<CallSiteId> AimedSentences::sites_for(const Aim& aim, bool is_random, Budget& budget) {
  const std::vector<CallSiteId>& all = graph_.sites_of(grammar_.lhs(aim.item.production));
  const auto before = grammar_.rhs(aim.item.production).first(aim.item.dot);
  const std::size_t first = is_random && !all.empty() ? engine_() % all.size() : 0;
  std::vector<CallSiteId> sites;
  std::size_t step = 0;
  for (; step < all.size() && sites.size() < (is_random ? 1 : max_sites); ++step) {
    const CallSiteId id = all[(first + step) % all.size()];
    if (!aim.state || version_.after(graph_[id].state, before) == aim.state) sites.push_back(id);
  }
  budget.spend(1 + step);
  return sites;
}

std::optional<AimedSentences::Spine> AimedSentences::spine_before(
    const std::vector<CallSiteId>& sites, SymbolId next, std::size_t skipped, Budget& budget) {
  struct Climb {
    CallSiteId site;
    std::size_t from;  ///< Itself, for one of `sites`.
    const Caller* caller;
  };
  struct Found {
    std::uint64_t length;
    std::size_t climb;
    const Caller* caller;  ///< Null for the end of input.
  };
  std::vector<Climb> climbs;
  climbs.reserve(sites.size());
  for (const CallSiteId site : sites) climbs.push_back({site, climbs.size(), nullptr});
  std::unordered_set<CallSiteId> seen(sites.begin(), sites.end());
  std::vector<Found> found;
  const Sets& sets = version_.sets();
  for (std::size_t at = 0; at < climbs.size(); ++at) {
    if (found.size() > skipped + max_sites) break;
    if (!found.empty() && at > max_sites_climbed) break;
    const CallSite& site = graph_[climbs[at].site];
    budget.spend(1 + site.callers.size());
    if (next == end_of_input && !site.shortest_caller) found.push_back({0, at, nullptr});
    for (const Caller& caller : site.callers) {
      const std::span<const SymbolId> rest = grammar_.after_dot(caller.item).subspan(1);
      std::size_t empty = 0;
      bool goes_on = false;
      for (; empty < rest.size(); ++empty) {
        goes_on = goes_on || sets.first[rest[empty]].contains(next);
        if (!sets.nullable[rest[empty]]) break;
      }
      if (goes_on) {
        const std::uint64_t beside =
            yields_.length[caller.item.production] - shortest_.length[site.rule];
        found.push_back({graph_[caller.site].context_length + beside, at, &caller});
      }
      if (empty == rest.size() &&
          !version_.banned(caller.end, caller.item.production).contains(next) &&
          seen.insert(caller.site).second) {
        climbs.push_back({caller.site, at, &caller});
      }
    }
  }
  if (found.empty()) return std::nullopt;
  stable_sort(found, [](const Found& a, const Found& b) { return a.length < b.length; });
  const Found& chosen = found[skipped % found.size()];
  Spine spine;
  std::size_t at = chosen.climb;
  for (; climbs[at].from != at; at = climbs[at].from) spine.callers.push_back(*climbs[at].caller);
  std::reverse(spine.callers.begin(), spine.callers.end());
  spine.site = climbs[at].site;
  spine.ending = spine.callers.size();
  if (chosen.caller != nullptr) spine.callers.push_back(*chosen.caller);
  return spine;
}

CallSiteId AimedSentences::top_of(const Spine& spine) const {
  return spine.callers.empty() ? spine.site : spine.callers.back().site;
}

void AimedSentences::climb(Spine& spine, std::size_t random_steps) {
  for (; random_steps > 0; --random_steps) {
    const std::vector<Caller>& callers = graph_[top_of(spine)].callers;
    if (!callers.empty()) spine.callers.push_back(callers[engine_() % callers.size()]);
  }
  while (const std::optional<Caller>& caller = graph_[top_of(spine)].shortest_caller) {
    spine.callers.push_back(*caller);
  }
}

const AimedSentences::Beginnings& AimedSentences::beginnings_with(SymbolId token, Budget& budget) {
  const auto [known, is_new] = beginnings_.try_emplace(token);
  Beginnings& beginnings = known->second;
  if (!is_new) return beginnings;
  budget.spend(grammar_.symbol_count() / 4);
  beginnings.length.resize(grammar_.symbol_count(), no_length);
  beginnings.step.resize(grammar_.symbol_count());
  using Entry = std::pair<std::uint64_t, SymbolId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  queue.emplace(beginnings.length[token] = 1, token);
  while (!queue.empty()) {
    const auto [length, symbol] = queue.top();
    queue.pop();
    if (length > beginnings.length[symbol]) continue;
    for (const Item use : grammar_.uses_of(symbol)) {
      const std::span<const SymbolId> rhs = grammar_.rhs(use.production);
      const std::uint64_t rest = shortest_.length_of(rhs.subspan(use.dot + 1));
      const SymbolId lhs = grammar_.lhs(use.production);
      if (rest >= huge_length || length + rest >= std::min(beginnings.length[lhs], huge_length))
        continue;
      if (!version_.sets().all_nullable(rhs.first(use.dot))) continue;
      beginnings.step[lhs] = use;
      queue.emplace(beginnings.length[lhs] = length + rest, lhs);
    }
  }
  return beginnings;
}

/// A sentential form of `symbols` that begins with the token; empty if there is none.
std::vector<SymbolId> AimedSentences::beginning_with(SymbolId token,
                                                     std::span<const SymbolId> symbols,
                                                     bool is_random, Budget& budget) {
  if (symbols[0] == token) return {symbols.begin(), symbols.end()};
  const Beginnings& beginnings = beginnings_with(token, budget);
  while (!symbols.empty() && beginnings.length[symbols[0]] == no_length)
    symbols = symbols.subspan(1);
  std::vector<SymbolId> reversed(symbols.rbegin(), symbols.rend());
  for (std::size_t depth = 0; !reversed.empty() && reversed.back() != token; ++depth) {
    Item step = beginnings.step[reversed.back()];
    if (is_random && depth < max_random_beginnings) {
      const std::span<const ProductionId> all = grammar_.productions_of(reversed.back());
      budget.spend(all.size() / 4);
      std::size_t fitting = 1;
      for (const ProductionId each : all) {
        const std::span<const SymbolId> rhs = grammar_.rhs(each);
        const bool fits = !rhs.empty() && beginnings.length[rhs[0]] != no_length &&
                          version_.usefulness().useful[each];
        if (fits && engine_() % ++fitting == 0) step = {each, 0};
      }
    }
    const std::span<const SymbolId> rest = grammar_.after_dot(step);
    reversed.pop_back();
    reversed.insert(reversed.end(), rest.rbegin(), rest.rend());
  }
  return {reversed.rbegin(), reversed.rend()};
}

bool AimedSentences::add_shortest(SymbolId symbol, TokenString& tokens, Budget& budget) {
  // A chain of rules can be long, so its steps are counted.
  while (!grammar_.is_token(symbol) && grammar_.rhs(shortest_.production[symbol]).size() == 1) {
    symbol = grammar_.rhs(shortest_.production[symbol])[0];
    budget.spend();
  }
  const auto [known, is_new] = shortest_sentences_.try_emplace(symbol);
  if (is_new)
    known->second = shortest_sentence(grammar_, shortest_, {&symbol, 1}, max_witness_length);
  append(tokens, known->second);
  return tokens.size() < max_witness_length &&
         all_of(known->second, [&](SymbolId each) { return grammar_.is_token(each); });
}

bool AimedSentences::fill(std::span<const SymbolId> symbols, std::uint64_t max_slack,
                          TokenString& tokens, Budget& budget) {
  return all_of(symbols, [&](SymbolId symbol) {
    std::optional<Tree> tree;
    if (max_slack > 0 && !grammar_.is_token(symbol) && engine_() % 4 != 0) {
      const RandomShape shape{engine_() % (max_slack + 1), {}, max_witness_length};
      tree = random_tree(yields_, symbol, shape, engine_);
      budget.spend(2 * (tree ? tree->size() : shape.max_nodes));
    }
    if (!tree) return add_shortest(symbol, tokens, budget);
    append(tokens, tree->leaves());
    return tokens.size() < max_witness_length;
  });
}

std::optional<StartedSentence> AimedSentences::make(const Aim& aim, std::size_t attempt,
                                                    Budget& budget) {
  const bool is_random = attempt >= shortest_attempts;
  const std::vector<CallSiteId> sites = sites_for(aim, is_random && engine_() % 3 != 0, budget);
  if (sites.empty()) return std::nullopt;
  std::optional<Spine> spine = Spine{sites[is_random ? 0 : attempt % sites.size()]};
  if (aim.next) {
    spine = spine_before(sites, *aim.next, is_random ? engine_() % attempt : attempt, budget);
    if (!spine) return std::nullopt;
  }
  const bool is_last = aim.next && spine->ending == spine->callers.size();
  if (!is_last) climb(*spine, is_random && engine_() % 2 == 0 ? 1 + engine_() % 3 : 0);

  const std::uint64_t slack = is_random ? std::min<std::uint64_t>(2 + attempt / 4, 12) : 0;
  // What stands next to the aim is more likely to matter than the rest of its context.
  const std::size_t varied = engine_() % 3 == 0 ? 0 : spine->ending + 1 + engine_() % 3;
  const auto slack_at = [&](std::size_t level) { return level < varied ? slack / 2 : 0; };
  StartedSentence sentence{graph_[top_of(*spine)].rule};
  bool fits = true;
  for (std::size_t level = spine->callers.size(); fits && level-- > 0;) {
    const Item item = spine->callers[level].item;
    fits = fill(grammar_.rhs(item.production).first(item.dot), slack_at(level), sentence.tokens,
                budget);
  }
  fits = fits && fill(grammar_.rhs(aim.item.production), slack, sentence.tokens, budget);
  for (std::size_t level = spine->ending; fits && level < spine->callers.size(); ++level) {
    const std::span<const SymbolId> rest =
        grammar_.after_dot(spine->callers[level].item).subspan(1);
    fits = aim.next && level == spine->ending
               ? fill(beginning_with(*aim.next, rest, is_random, budget), slack, sentence.tokens,
                      budget)
               : fill(rest, slack_at(level), sentence.tokens, budget);
  }
  budget.spend(spine->callers.size() + 2 * sentence.tokens.size());
  return fits ? std::optional(std::move(sentence)) : std::nullopt;
}

}  // namespace lookahead::diff
