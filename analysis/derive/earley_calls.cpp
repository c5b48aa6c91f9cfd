#include "analysis/derive/earley_calls.hpp"

#include <algorithm>

namespace lookahead::earley {
namespace {

/// A failure this deep in a search is remembered for good, so no long chain is walked twice for
/// one token. Shallower ones cost less to find again than to store.
constexpr std::size_t remembered_depth = 8;

}  // namespace

Calls::Calls(const EarleyGrammar& grammar)
    : grammar_(grammar.grammar),
      about_(grammar),
      turns_loops_(grammar.table == nullptr),
      calls_(1),
      waiters_(1),
      latest_call_(grammar_.symbol_count()) {}

void Calls::begin_pass(const std::vector<SymbolId>& next) {
  ++pass_;
  const auto entry = looks_.try_emplace(next, id_at<LookId>(looks_.size() + 1)).first;
  look_ = &entry->first;
  look_id_ = entry->second;
}

std::pair<CallId, bool> Calls::call(SymbolId symbol, StateId state) {
  CallId& latest = latest_call_[symbol];
  for (CallId id = latest; calls_[id].pass == pass_; id = calls_[id].sibling) {
    if (calls_[id].state == state) return {id, false};
  }
  latest = calls_.add({pass_, state, latest});
  return {latest, true};
}

Call& Calls::active(CallId id) {
  Call& call = calls_[id];
  if (call.active_pass != pass_) {
    call.active_pass = pass_;
    call.last_item = 0;
    call.branch = no_forest;
  }
  return call;
}

void Calls::add_waiter(CallId id, const EarleyItem& item) {
  enforce(waiter_limit, waiters_.size());
  calls_[id].waiters = waiters_.add({item, calls_[id].waiters});
}

Calls::Rest Calls::rest_of(Item item) const {
  for (; !is_complete(item); ++item.dot) {
    const SymbolId symbol = next_symbol(item);
    for (const SymbolId token : *look_) {
      if (about_.sets.first[symbol].contains(token)) return Rest::Begins;
    }
    if (!about_.sets.nullable[symbol]) return Rest::Fails;
  }
  return Rest::Vanishes;
}

const std::vector<ProductionId>& Calls::predictions(SymbolId symbol) {
  const auto [entry, is_new] = predictions_.try_emplace(key_of(index_of(symbol)));
  if (!is_new) return entry->second;
  const auto is_productive = [&](SymbolId each) { return about_.usefulness.productive[each]; };
  for (const ProductionId production : grammar_.productions_of(symbol)) {
    const auto rhs = grammar_.rhs(production);
    if (rest_of({production, 0}) != Rest::Fails &&
        std::all_of(rhs.begin(), rhs.end(), is_productive)) {
      entry->second.push_back(production);
    }
  }
  return entry->second;
}

bool Calls::is_viable(Item item, CallId call) {
  ++steps_;
  const Rest rest = rest_of(item);
  if (rest != Rest::Vanishes) return rest == Rest::Begins;
  // A call of this set may still get more waiters; an LR table has lookaheads of its own.
  return calls_[call].pass == pass_ || about_.table != nullptr || can_follow(call);
}

std::optional<bool> Calls::known_follow(CallId id) const {
  const Call& call = calls_[id];
  if (call.asked == look_id_) return call.follows;
  if (call.is_root && std::count(look_->begin(), look_->end(), end_of_input) > 0) return true;
  if (cannot_follow_.contains(key_of(index_of(id)))) return false;
  return std::nullopt;
}

// A depth-first search up through the waiters whose rest can vanish. Its cycles lie within one
// Earley set, so a failure is final as soon as the search backs out of a set.
bool Calls::can_follow(CallId id) {
  if (const std::optional<bool> known = known_follow(id)) return *known;
  const auto enter = [&](CallId call) {
    frames_.push_back({call, calls_[call].waiters, visited_.size()});
    visited_.push_back(call);
    calls_[call].asked = look_id_;
    calls_[call].follows = false;
  };
  for (enter(id); !frames_.empty(); ++steps_) {
    const Frame frame = frames_.back();
    if (frame.next == WaiterId{}) {
      frames_.pop_back();
      if (!frames_.empty() && calls_[frames_.back().call].pass == calls_[frame.call].pass) continue;
      for (; visited_.size() > frame.first_visited; visited_.pop_back()) {
        if (frames_.size() >= remembered_depth) {
          cannot_follow_.insert(key_of(index_of(visited_.back())));
        }
      }
      continue;
    }
    const auto& [waiter, next] = waiters_[frame.next];
    frames_.back().next = next;
    const Rest rest = rest_of({waiter.item.production, waiter.item.dot + 1});
    const auto known = rest == Rest::Vanishes ? known_follow(waiter.call) : rest == Rest::Begins;
    if (!known) {
      enter(waiter.call);
    } else if (*known) {
      break;
    }
  }
  for (const CallId unsettled : visited_) calls_[unsettled].asked = {};
  for (const Frame& frame : frames_) {
    calls_[frame.call].asked = look_id_;
    calls_[frame.call].follows = true;
  }
  frames_.clear();
  visited_.clear();
  return calls_[id].follows;
}

}  // namespace lookahead::earley
