#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/lexical/flex_program.hpp"
#include "analysis/lexical/lazy_dfa.hpp"
#include "analysis/lexical/lexicon.hpp"

namespace lookahead {

constexpr Limit input_token_limit{5'000'000, "tokens in one input"};

struct InputToken {
  SymbolId token{};
  Span span;
};

/// Text that is no token of the grammar.
struct ScanFault {
  Span span;
  std::string message;
};

/// The tokens of a text, as far as its first fault.
struct Scan {
  std::vector<InputToken> tokens;
  std::optional<ScanFault> fault;
  Offset end = 0;  ///< Where the input ends, if it has no fault.
  /// What a token, by its index, may be instead, since code that we cannot run decides.
  std::multimap<std::size_t, SymbolId> other_tokens;
};

/// Every way to read a text as tokens. Its places are numbered from 0, and edges lead forward.
struct Lattice {
  struct Edge {
    InputToken input_token;
    std::uint32_t to = 0;
  };
  struct Place {
    Offset offset = 0;
    std::uint32_t first_edge = 0;
    bool is_blank = false;  ///< If none of its edges is of use, the next place stands in for it.
  };

  std::vector<Place> places;  ///< The last is the end of the input, or else the `fault`.
  std::vector<Edge> edges;
  std::optional<ScanFault> fault;

  std::span<const Edge> edges_from(std::size_t place) const {
    const std::size_t end = place + 1 < places.size() ? places[place + 1].first_edge : edges.size();
    return {edges.data() + places[place].first_edge, edges.data() + end};
  }
};

enum class OtherTokens { Without, With };

/// With a place for each token.
Lattice lattice_of(const Scan& scan, OtherTokens others = OtherTokens::Without);

/// Keeps the DFA states that it has needed, so one scanner should serve many texts. Everything
/// throws `LimitExceeded` and `Cancelled`.
class Scanner {
 public:
  Scanner(const Lexicon& lexicon, const NameTable& names, const Cancellation& stop = {})
      : lexicon_(lexicon), names_(names), stop_(stop), dfa_(lexicon.nfa, stop) {}

  /// The longest match wins, then the first pattern.
  Scan scan(std::string_view text);
  /// All matches of literals and names, and the longest of each written pattern, at every place.
  Lattice all_tokenisations(std::string_view text);

 private:
  class Pass;
  struct Match {
    PatternId pattern;
    Offset end;
  };
  enum class Units { Chars, Bytes };

  DfaStateId start_of(const std::string& mode, bool at_line_start);
  /// Calls `visit(state, end)` for each prefix of the text from `at` that something matches.
  /// Returns how far it has looked.
  Offset run(DfaStateId state, std::string_view text, Offset at, const auto& visit,
             Units units = Units::Chars);
  /// Calls `visit(match)` for each match at `at`, with its trailing context.
  void for_each_match(DfaStateId start, std::string_view text, Offset at, const auto& visit);
  Offset without_context(Match match, std::string_view text, Offset at);
  void mark_blanks(std::string_view text, Lattice& lattice) const;

  const Lexicon& lexicon_;
  const NameTable& names_;
  Cancellation stop_;
  LazyDfa dfa_;
  std::optional<FlexProgram> program_;  ///< Made for the first scan.
  std::map<std::pair<std::string, bool>, DfaStateId> starts_;
};

/// Text of the input as messages show it.
std::string quoted_input(std::string_view text);

}  // namespace lookahead
