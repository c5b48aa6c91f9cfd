#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "analysis/base/id.hpp"
#include "analysis/model/node.hpp"

namespace lookahead {

constexpr Limit nfa_size_limit{2'000'000, "states in the NFA of all tokens"};
constexpr Limit pattern_size_limit{50'000, "states in the NFA of one token"};
/// A token rule that uses itself is followed this deep, or less if its NFA would be too large.
constexpr std::uint32_t max_token_recursion = 8;

/// Numbers the patterns of a scanner. Of two matches of one length, the lower number wins.
enum class PatternId : std::uint32_t {};
enum class NfaStateId : std::uint32_t {};
/// A block of characters that no pattern tells apart.
enum class BlockId : std::uint32_t {};

enum class NfaKind : std::uint8_t {
  Chars,      ///< Takes one of `sets[set]` and goes to `next`.
  EndOfText,  ///< Goes to `next` where the text ends.
  Split,      ///< Goes to both `next` and `other` with no input, preferring `next`.
  Accept,
};

struct NfaState {
  NfaKind kind = NfaKind::Accept;
  bool is_lazy = false;  ///< Of a Split: it belongs to a loop that is not greedy.
  PatternId pattern{};
  std::uint32_t set = 0;
  NfaStateId next{};
  NfaStateId other{};
};

/// Thompson's automata for some patterns, over a shared alphabet.
struct Nfa {
  IdVector<NfaStateId, NfaState> states;
  std::vector<CharSet> sets;
  IdVector<BlockId, CharSet> blocks;
  std::vector<std::vector<BlockId>> blocks_of_set;      ///< Each ascending.
  std::vector<std::pair<CharRange, BlockId>> by_range;  ///< Ascending.

  /// Two blocks with no characters: for the end of the text, and for what no pattern matches.
  BlockId end_block() const { return id_at<BlockId>(blocks.size()); }
  BlockId foreign_block() const { return id_at<BlockId>(blocks.size() + 1); }
  BlockId block_of(char32_t code) const;
};

struct NfaPart {
  NfaStateId start{};
  bool has_predicate = false;
  std::uint32_t recursion_bound = 0;  ///< Not zero if deeper nesting was cut off.
};

class NfaBuilder {
 public:
  /// The bodies of the token rules or fragments of that name.
  using FindRules = std::function<std::vector<const Node*>(const Name& name)>;

  explicit NfaBuilder(FindRules find_rules) : find_rules_(std::move(find_rules)) {}

  /// Adds nothing if it throws `BadPattern` or `LimitExceeded`.
  NfaPart add(const Node& node, PatternId pattern);
  Nfa take_nfa();

 private:
  NfaStateId build(const Node& node, NfaStateId next);
  NfaStateId build_symbol(const Name& name, NfaStateId next);
  NfaStateId build_repeat(const Node& repeat, NfaStateId next);
  NfaStateId build_choice(const std::vector<NfaStateId>& starts);
  CharSet chars_of(const Node& node);
  NfaStateId add_chars(const CharSet& chars, NfaStateId next);
  NfaStateId add_state(NfaState state);

  FindRules find_rules_;
  Nfa nfa_;
  std::map<CharSet, std::uint32_t> set_index_;

  // These describe the pattern that is being built.
  PatternId pattern_{};
  NfaPart part_;
  std::size_t work_ = 0;
  std::size_t depth_ = 0;
  std::uint32_t recursion_bound_ = 0;
  std::vector<const Node*> open_rules_;
};

}  // namespace lookahead
