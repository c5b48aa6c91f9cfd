// The shortest sentences of a grammar, by a lazy k-best search (compare Huang and Chiang, "Better
// k-best Parsing", 2005).
//
// Each symbol, and each prefix of a production, keeps a list of its shortest distinct strings. A
// prefix gets its strings from pairs: the i-th string of the prefix before it, and the j-th of its
// last symbol. Taking (i, j) queues (i, j + 1), which waits if that string is not known yet. With S
// → a S | b, the string `b` of S wakes the pair (`a`, `b`), which gives S the string `a b`, and so
// on.
//
// One queue orders all pairs by the shortest sentence that they can be part of, so nothing longer
// than the answer is ever made. Strings are ropes. A hash finds those that may be equal, and their
// tokens decide.

#include <cstring>
#include <queue>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "analysis/base/hash.hpp"
#include "analysis/base/hash_index.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/derive/sentences.hpp"

namespace lookahead {
namespace {

class SentenceSearch {
 public:
  SentenceSearch(const Yields& yields, const SentenceRequest& request)
      : yields_(yields),
        request_(request),
        budget_(generation_steps, request.stop),
        lists_(grammar_.symbol_count()),
        ropes_(1) {}

  ShortestSentences run() {
    const ShortestContexts contexts = find_shortest_contexts(yields_, request_.start);
    for (const SymbolId token : grammar_.tokens()) {
      ropes_.push_back({1, PolynomialHash::of(mix_hash(0, index_of(token))), 0, index_of(token)});
      lists_[index_of(token)].strings.push_back(ropes_.size() - 1);
    }
    for (const ProductionId production : grammar_.productions()) {
      const std::uint64_t around = contexts.length[grammar_.lhs(production)];
      if (!yields_.is_real[production] || around == no_length) continue;
      if (around + yields_.length[production] <= request_.longest) add_prefixes(production, around);
    }
    for (const std::size_t symbol : with_empty_production_) add_string(symbol, 0);

    const std::size_t start = index_of(request_.start);
    while (!candidates_.empty() && lists_[start].strings.size() < request_.count &&
           budget_.spend(4)) {
      const Candidate offer = candidates_.top();
      candidates_.pop();
      take(offer);
    }
    ShortestSentences found{{}, budget_.exhausted()};
    Budget output(generation_steps, request_.stop);
    for (const std::size_t rope : lists_[start].strings) {
      if (!output.spend(ropes_[rope].length)) break;
      found.sentences.push_back(tokens_of(rope));
    }
    found.is_out_of_steps = found.is_out_of_steps || output.exhausted();
    sort(found.sentences, [](const auto& a, const auto& b) {
      return a.size() != b.size() ? a.size() < b.size() : a < b;
    });
    return found;
  }

 private:
  /// A string as a tree: one token, or two shorter ropes. Rope 0 is empty.
  struct Rope {
    std::uint64_t length = 0;
    PolynomialHash hash;
    std::size_t left = 0;
    std::size_t right = 0;  ///< Or the token.
  };
  struct Pair {
    std::size_t prefix;
    std::size_t left;   ///< Which string of the shorter prefix.
    std::size_t right;  ///< Which string of the last symbol.
  };
  struct Candidate {
    std::uint64_t total;
    std::uint64_t serial;
    Pair pair;
    bool operator>(const Candidate& other) const {
      return std::tie(total, serial) > std::tie(other.total, other.serial);
    }
  };
  /// The strings of a symbol or a prefix. Those of the symbols come first in `lists_`.
  struct StringList {
    std::vector<std::size_t> strings;
    std::vector<Pair> waiting;  ///< The pairs that wait for its next string.
    // Only a prefix has these.
    std::optional<std::size_t> shorter;
    std::size_t last_symbol = 0;
    std::optional<std::size_t> whole;  ///< The nonterminal, if it is all of a production.
    std::uint64_t around = 0;
  };

  void add_prefixes(ProductionId production, std::uint64_t around) {
    const auto rhs = grammar_.rhs(production);
    const std::size_t lhs = index_of(grammar_.lhs(production));
    if (rhs.empty()) with_empty_production_.push_back(lhs);
    around += yields_.length[production];
    for (std::size_t dot = 0; dot < rhs.size(); ++dot) {
      around -= yields_.shortest.length[rhs[dot]];
      StringList prefix{.last_symbol = index_of(rhs[dot]), .around = around};
      if (dot > 0) prefix.shorter = lists_.size() - 1;
      if (dot + 1 == rhs.size()) prefix.whole = lhs;
      lists_.push_back(std::move(prefix));
      if (dot == 0) offer({lists_.size() - 1, 0, 0});
    }
  }

  std::size_t left_rope(Pair pair) const {
    const auto shorter = lists_[pair.prefix].shorter;
    return shorter ? lists_[*shorter].strings[pair.left] : 0;
  }

  void offer(Pair pair) {
    const StringList& prefix = lists_[pair.prefix];
    StringList& symbol = lists_[prefix.last_symbol];
    if (pair.right == symbol.strings.size()) {
      if (prefix.last_symbol >= grammar_.token_count()) symbol.waiting.push_back(pair);
      return;
    }
    const std::uint64_t total =
        prefix.around + ropes_[left_rope(pair)].length + ropes_[symbol.strings[pair.right]].length;
    if (total <= request_.longest) candidates_.push({total, ++serial_, pair});
  }

  void take(const Candidate& taken) {
    const Pair pair = taken.pair;
    const StringList& prefix = lists_[pair.prefix];
    if (prefix.strings.size() >= request_.count) return;
    const std::size_t rope =
        joined(left_rope(pair), lists_[prefix.last_symbol].strings[pair.right]);
    offer({pair.prefix, pair.left, pair.right + 1});
    if (!add_string(pair.prefix, rope)) return;
    if (prefix.whole) {
      add_string(*prefix.whole, rope);
    } else {
      offer({pair.prefix + 1, prefix.strings.size() - 1, 0});
    }
  }

  bool add_string(std::size_t index, std::size_t rope) {
    StringList& list = lists_[index];
    if (list.strings.size() >= request_.count) return false;
    const auto hash = static_cast<std::uint32_t>(
        mix_hash(mix_hash(mix_hash(0, index), ropes_[rope].length), ropes_[rope].hash.value));
    const auto is_same = [&](std::uint32_t number) {
      return known_[number].first == index && have_same_tokens(known_[number].second, rope);
    };
    if (known_index_.find(hash, is_same)) return false;
    known_index_.add(hash);
    known_.emplace_back(index, rope);
    list.strings.push_back(rope);
    for (const Pair pair : std::exchange(list.waiting, {})) offer(pair);
    return true;
  }

  /// An ambiguous grammar makes each string many times, of the same parts. So the parts are what is
  /// written out, each only once.
  bool have_same_tokens(std::size_t known, std::size_t added) {
    constexpr std::uint64_t tokens_per_step = 128;
    const Rope rope = ropes_[added];
    if (known == added) return true;
    // Each token has only one rope.
    if (ropes_[known].length != rope.length || rope.length < 2) return false;
    budget_.spend(rope.length / tokens_per_step);
    const auto has_part = [&](std::size_t at, const TokenString& part) {
      return std::memcmp(&spelled(known)[at], part.data(), part.size() * sizeof(SymbolId)) == 0;
    };
    return has_part(0, spelled(rope.left)) &&
           has_part(ropes_[rope.left].length, spelled(rope.right));
  }

  const TokenString& spelled(std::size_t rope) {
    const auto [entry, is_new] = spelled_.try_emplace(rope);
    if (is_new) {
      budget_.spend(2 * ropes_[rope].length);
      entry->second = tokens_of(rope);
    }
    return entry->second;
  }

  std::size_t joined(std::size_t left, std::size_t right) {
    if (left == 0 || right == 0) return left + right;
    const PolynomialHash hash = ropes_[left].hash.then(ropes_[right].hash);
    ropes_.push_back({ropes_[left].length + ropes_[right].length, hash, left, right});
    return ropes_.size() - 1;
  }

  TokenString tokens_of(std::size_t whole) const {
    TokenString tokens;
    for (std::vector<std::size_t> pending{whole}; !pending.empty();) {
      const Rope rope = ropes_[pending.back()];
      pending.pop_back();
      if (rope.length == 1) tokens.push_back(id_at<SymbolId>(rope.right));
      if (rope.length > 1) pending.insert(pending.end(), {rope.right, rope.left});
    }
    return tokens;
  }

  const Yields& yields_;
  const Grammar& grammar_ = yields_.grammar;
  const SentenceRequest& request_;
  Budget budget_;
  std::vector<StringList> lists_;
  std::vector<Rope> ropes_;
  std::vector<std::size_t> with_empty_production_;
  std::vector<std::pair<std::size_t, std::size_t>> known_;  ///< Each list with each of its ropes.
  HashIndex known_index_;
  std::unordered_map<std::size_t, TokenString> spelled_;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates_;
  std::uint64_t serial_ = 0;
};

}  // namespace

ShortestSentences shortest_sentences(const Yields& yields, const SentenceRequest& request) {
  return SentenceSearch(yields, request).run();
}

}  // namespace lookahead
