#pragma once

#include <map>
#include <optional>
#include <random>
#include <vector>

#include "analysis/compare/aims.hpp"
#include "analysis/compare/call_graph.hpp"

namespace lookahead::diff {

/// Sentences longer than this are of no use as witnesses.
constexpr std::size_t max_witness_length = 2000;

struct StartedSentence {
  SymbolId start{};
  TokenString tokens;
};

/// Makes sentences of one version's grammar. They avoid tokens that the other version lacks.
class AimedSentences {
 public:
  AimedSentences(const Matching& matching, Side side, const Cancellation& stop);

  /// The first attempts are the shortest sentences in the shortest contexts. Later ones are random,
  /// and grow. A parser may read a sentence in another way than was aimed at.
  std::optional<StartedSentence> make(const Aim& aim, std::size_t attempt, Budget& budget);
  /// Adds the symbol's shortest sentence, unless that would be too long.
  bool add_shortest(SymbolId symbol, TokenString& tokens, Budget& budget);

 private:
  /// From a call site up towards the start symbol.
  struct Spine {
    CallSiteId site{};
    std::vector<Caller> callers;
    /// So many callers end with the site, and the next one goes on with the aim's token.
    std::size_t ending = 0;
  };
  /// For each symbol, the shortest way to begin with one token.
  struct Beginnings {
    IdVector<SymbolId, std::uint64_t> length;
    IdVector<SymbolId, Item> step;
  };

  std::vector<CallSiteId> sites_for(const Aim& aim, bool is_random, Budget& budget);
  std::optional<Spine> spine_before(const std::vector<CallSiteId>& sites, SymbolId next,
                                    std::size_t skipped, Budget& budget);
  CallSiteId top_of(const Spine& spine) const;
  void climb(Spine& spine, std::size_t random_steps);
  const Beginnings& beginnings_with(SymbolId token, Budget& budget);
  std::vector<SymbolId> beginning_with(SymbolId token, std::span<const SymbolId> symbols,
                                       bool is_random, Budget& budget);
  bool fill(std::span<const SymbolId> symbols, std::uint64_t max_slack, TokenString& tokens,
            Budget& budget);

  const Version& version_;
  const Grammar& grammar_ = version_.grammar();
  Shortest shortest_;
  Yields yields_;
  CallGraph graph_;
  std::map<SymbolId, Beginnings> beginnings_;
  std::map<SymbolId, TokenString> shortest_sentences_;
  std::mt19937 engine_;
};

}  // namespace lookahead::diff
