#include "analysis/ll/prediction_stacks.hpp"

#include <algorithm>
#include <unordered_set>

namespace lookahead {

PredictionStacks::PredictionStacks(const Grammar& grammar, const Usefulness& usefulness,
                                   const Sets& sets)
    : grammar_(grammar), usefulness_(usefulness), sets_(sets) {
  stacks_.push_back(&ids_.try_emplace({}, empty).first->first);
}

bool PredictionStacks::is_productive(ProductionId production) const {
  const std::span<const SymbolId> rhs = grammar_.rhs(production);
  return std::all_of(rhs.begin(), rhs.end(),
                     [&](SymbolId symbol) -> bool { return usefulness_.productive[symbol]; });
}

// In a run of nullable symbols, at most `needed` can each supply a token, so only its subsequences
// of that length matter (Simon's congruence). `run_` holds, for each symbol of the run, the length
// of the shortest subsequence that cannot end any earlier.
StackId PredictionStacks::make(std::span<const SymbolId> top, std::span<const SymbolId> below,
                               unsigned needed, Budget& budget) {
  scratch_.clear();
  run_.clear();
  for (std::size_t at = 0; needed > 0 && at < top.size() + below.size(); ++at) {
    const SymbolId symbol = at < top.size() ? top[at] : below[at - top.size()];
    if (!sets_.nullable[symbol]) {
      scratch_.push_back(symbol);
      run_.clear();
      --needed;
      continue;
    }
    if (!budget.spend(run_.size())) break;
    const auto run_start = scratch_.rbegin() + static_cast<std::ptrdiff_t>(run_.size());
    const auto same = std::find(scratch_.rbegin(), run_start, symbol);
    const unsigned length =
        same == run_start
            ? 1
            : 1 + *std::min_element(run_.end() - (same - scratch_.rbegin()) - 1, run_.end());
    if (length > needed || sets_.first[symbol].empty()) continue;
    scratch_.push_back(symbol);
    run_.push_back(length);
  }
  budget.spend();
  const auto [entry, is_new] = ids_.try_emplace(scratch_, id_at<StackId>(stacks_.size()));
  if (is_new) stacks_.push_back(&entry->first);
  return entry->second;
}

const PredictionStacks::Corners& PredictionStacks::corners_of(SymbolId rule) {
  const auto [entry, is_new] = corners_.try_emplace(rule);
  Corners& corners = entry->second;
  if (!is_new) return corners;
  for (const ProductionId production : grammar_.productions_of(rule)) {
    if (!is_productive(production)) continue;
    const std::span<const SymbolId> rhs = grammar_.rhs(production);
    for (std::uint32_t dot = 0; dot < rhs.size(); ++dot) {
      if (grammar_.is_token(rhs[dot]) && dot + 1 == rhs.size()) {
        corners.lone_tokens.insert(rhs[dot]);
      } else {
        corners.others.push_back({production, dot});
      }
      if (!sets_.nullable[rhs[dot]]) break;
    }
  }
  return corners;
}

std::span<const StackMove> PredictionStacks::moves(StackId stack, unsigned needed, Budget& budget) {
  if (const auto known = moves_.find({stack, needed}); known != moves_.end()) return known->second;
  std::map<StackId, TokenSet> tokens_by_rest;
  std::vector<std::pair<SymbolId, StackId>> open;
  std::unordered_set<std::uint64_t> seen;
  const auto read_from = [&](std::span<const SymbolId> top, StackId below) {
    const StackId rest = make(top.subspan(1), symbols(below), needed - 1, budget);
    if (grammar_.is_token(top[0])) {
      tokens_by_rest[rest].insert(top[0]);
    } else if (seen.insert(std::uint64_t{index_of(top[0])} << 32U | index_of(rest)).second) {
      open.emplace_back(top[0], rest);
    }
  };
  for (auto top = symbols(stack); !top.empty(); top = top.subspan(1)) {
    read_from(top, empty);
    if (!sets_.nullable[top[0]]) break;
  }
  while (!open.empty() && !budget.exhausted()) {
    const auto [rule, rest] = open.back();
    open.pop_back();
    const Corners& corners = corners_of(rule);
    if (!corners.lone_tokens.empty()) tokens_by_rest[rest].merge(corners.lone_tokens);
    for (const Item corner : corners.others) read_from(grammar_.after_dot(corner), rest);
  }
  if (budget.exhausted()) return {};
  std::vector<StackMove>& found = moves_[{stack, needed}];
  for (auto& [rest, tokens] : tokens_by_rest) found.push_back({std::move(tokens), rest});
  return found;
}

}  // namespace lookahead
