#include <algorithm>
#include <queue>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "analysis/base/hash.hpp"
#include "analysis/derive/sentences.hpp"

namespace lookahead {
namespace {

/// Lazy k-best search. Each symbol, and each prefix of a production, keeps its `count` shortest
/// different strings; a prefix's come from pairs of a shorter prefix's and a symbol's. One queue
/// orders all pairs by the shortest sentence that they can be part of, so nothing longer than the
/// answer is ever made.
class SentenceSearch {
 public:
  SentenceSearch(const Yields& yields, const SentenceRequest& request)
      : yields_(yields),
        grammar_(yields.grammar),
        request_(request),
        budget_(generation_steps, request.stop),
        sources_(grammar_.symbol_count()),
        pieces_(1) {}

  ShortestSentences run() {
    const Contexts contexts = find_contexts(yields_, request_.start);
    for (const SymbolId token : grammar_.tokens()) {
      pieces_.push_back({1, mix_hash(0, index_of(token)), 0, index_of(token)});
      sources_[index_of(token)].strings.push_back(pieces_.size() - 1);
    }
    for (const ProductionId production : grammar_.productions()) {
      const std::uint64_t around = contexts.length[grammar_.lhs(production)];
      if (!yields_.is_real[production] || around == no_length) continue;
      if (around + yields_.length[production] <= request_.longest) add_prefixes(production, around);
    }
    for (const std::size_t symbol : with_empty_production_) add_string(symbol, 0);

    const std::size_t start = index_of(request_.start);
    while (!offers_.empty() && sources_[start].strings.size() < request_.count &&
           budget_.spend(4)) {
      const Offer offer = offers_.top();
      offers_.pop();
      take(offer);
    }
    ShortestSentences found{{}, budget_.exhausted()};
    Budget output(generation_steps, request_.stop);
    for (const std::size_t piece : sources_[start].strings) {
      if (!output.spend(pieces_[piece].length)) break;
      found.sentences.push_back(tokens_of(piece));
    }
    found.is_out_of_steps = found.is_out_of_steps || output.exhausted();
    std::sort(found.sentences.begin(), found.sentences.end(), [](const auto& a, const auto& b) {
      return a.size() != b.size() ? a.size() < b.size() : a < b;
    });
    return found;
  }

 private:
  /// A string as a tree: one token, or two shorter pieces. Piece 0 is empty.
  struct Piece {
    std::uint64_t length = 0;
    std::uint64_t hash = 0;
    std::size_t left = 0;
    std::size_t right = 0;  ///< Or the token.
  };
  struct Pair {
    std::size_t prefix;
    std::size_t left;   ///< Which string of the shorter prefix.
    std::size_t right;  ///< Which string of the last symbol.
  };
  struct Offer {
    std::uint64_t total;
    std::uint64_t serial;
    Pair pair;
    bool operator>(const Offer& other) const {
      return std::tie(total, serial) > std::tie(other.total, other.serial);
    }
  };
  /// The symbols come first, then the prefixes.
  struct Source {
    std::vector<std::size_t> strings;
    std::vector<Pair> parked;  ///< They wait for its next string.
    // Of a prefix.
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
      Source prefix{.last_symbol = index_of(rhs[dot]), .around = around};
      if (dot > 0) prefix.shorter = sources_.size() - 1;
      if (dot + 1 == rhs.size()) prefix.whole = lhs;
      sources_.push_back(std::move(prefix));
      if (dot == 0) offer({sources_.size() - 1, 0, 0});
    }
  }

  std::size_t left_piece(Pair pair) const {
    const auto shorter = sources_[pair.prefix].shorter;
    return shorter ? sources_[*shorter].strings[pair.left] : 0;
  }

  void offer(Pair pair) {
    const Source& prefix = sources_[pair.prefix];
    Source& symbol = sources_[prefix.last_symbol];
    if (pair.right == symbol.strings.size()) {
      if (prefix.last_symbol >= grammar_.token_count()) symbol.parked.push_back(pair);
      return;
    }
    const std::uint64_t total = prefix.around + pieces_[left_piece(pair)].length +
                                pieces_[symbol.strings[pair.right]].length;
    if (total <= request_.longest) offers_.push({total, ++serial_, pair});
  }

  void take(const Offer& taken) {
    const Pair pair = taken.pair;
    const Source& prefix = sources_[pair.prefix];
    if (prefix.strings.size() >= request_.count) return;
    const std::size_t piece =
        joined(left_piece(pair), sources_[prefix.last_symbol].strings[pair.right]);
    offer({pair.prefix, pair.left, pair.right + 1});
    if (!add_string(pair.prefix, piece)) return;
    if (prefix.whole) {
      add_string(*prefix.whole, piece);
    } else {
      offer({pair.prefix + 1, prefix.strings.size() - 1, 0});
    }
  }

  bool add_string(std::size_t index, std::size_t piece) {
    Source& source = sources_[index];
    if (source.strings.size() >= request_.count) return false;
    const std::uint64_t key =
        mix_hash(mix_hash(mix_hash(0, index), pieces_[piece].length), pieces_[piece].hash);
    if (!known_.insert(key).second) return false;
    source.strings.push_back(piece);
    for (const Pair pair : std::exchange(source.parked, {})) offer(pair);
    return true;
  }

  std::size_t joined(std::size_t left, std::size_t right) {
    if (left == 0 || right == 0) return left + right;
    constexpr std::uint64_t base = 0xD6E8FEB86659FD93ULL;
    while (powers_.size() <= pieces_[right].length) powers_.push_back(powers_.back() * base);
    const std::uint64_t hash =
        pieces_[left].hash * powers_[pieces_[right].length] + pieces_[right].hash;
    pieces_.push_back({pieces_[left].length + pieces_[right].length, hash, left, right});
    return pieces_.size() - 1;
  }

  TokenString tokens_of(std::size_t whole) const {
    TokenString tokens;
    for (std::vector<std::size_t> pending{whole}; !pending.empty();) {
      const Piece piece = pieces_[pending.back()];
      pending.pop_back();
      if (piece.length == 1) tokens.push_back(id_at<SymbolId>(piece.right));
      if (piece.length > 1) pending.insert(pending.end(), {piece.right, piece.left});
    }
    return tokens;
  }

  const Yields& yields_;
  const Grammar& grammar_;
  const SentenceRequest& request_;
  Budget budget_;
  std::vector<Source> sources_;
  std::vector<Piece> pieces_;
  std::vector<std::size_t> with_empty_production_;
  std::vector<std::uint64_t> powers_{1};
  std::unordered_set<std::uint64_t> known_;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers_;
  std::uint64_t serial_ = 0;
};

}  // namespace

ShortestSentences shortest_sentences(const Yields& yields, const SentenceRequest& request) {
  return SentenceSearch(yields, request).run();
}

}  // namespace lookahead
