#include "analysis/compare/grouping.hpp"

#include <algorithm>
#include <iterator>
#include <set>

#include "analysis/base/digraph.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"

namespace lookahead::diff {
namespace {

enum class End { Left, Right };

class OperatorRuleFinder {
 public:
  explicit OperatorRuleFinder(const Version& version)
      : version_(version), is_list_(grammar_.symbol_count()), found_(grammar_.symbol_count()) {}

  IdVector<SymbolId, bool> run() {
    for (const SymbolId rule : grammar_.nonterminals()) is_list_[rule] = is_direct_list(rule);
    for (const End end : {End::Left, End::Right}) add_cycles(end);
    spread_over_chains();
    return std::move(found_);
  }

 private:
  bool is_separator_token(SymbolId token) const {
    const std::string literal = version_.literal(token);
    const std::string name = ascii_lower(grammar_.name(token));
    const std::string& text = literal.empty() ? name : literal;
    if (text == "," || text == ";" || text == "\n") return true;
    const auto has = [&](const char* word) { return name.find(word) != std::string::npos; };
    return has("comma") || has("semi") || has("newline") || name.ends_with("eol") || name == "nl" ||
           name.ends_with("sep") || has("separator");
  }

  bool is_separator(SymbolId symbol) const {
    const TokenSet& first = version_.sets().first[symbol];
    for (const SymbolId token : first) {
      if (!is_separator_token(token)) return false;
    }
    return !first.empty();
  }

  /// Without actions, which stand for no input.
  std::vector<SymbolId> body(ProductionId production) const {
    std::vector<SymbolId> symbols;
    for (const SymbolId symbol : grammar_.rhs(production)) {
      if (grammar_.role(symbol) != Role::MidRule) symbols.push_back(symbol);
    }
    return symbols;
  }

  /// Each recursive alternative adds an item, alone or with a separator.
  bool is_direct_list(SymbolId rule) const {
    if (grammar_.role(rule) == Role::Loop) return true;
    if (ascii_lower(grammar_.name(rule)).find("list") != std::string::npos) return true;
    std::set<std::vector<SymbolId>> items;
    std::vector<std::vector<SymbolId>> additions;
    for (const ProductionId production : grammar_.productions_of(rule)) {
      std::vector<SymbolId> symbols = body(production);
      const std::size_t size = symbols.size();
      if (!symbols.empty() && symbols.back() == rule) symbols.pop_back();
      if (!symbols.empty() && symbols.front() == rule) symbols.erase(symbols.begin());
      if (symbols.size() == size) {
        items.insert(std::move(symbols));
      } else {
        additions.push_back(std::move(symbols));
      }
    }
    return !additions.empty() && all_of(additions, [&](const std::vector<SymbolId>& added) {
      return added.empty() || version_.sets().nullable[rule] || items.contains(added) ||
             is_separator(added.front()) || is_separator(added.back());
    });
  }

  /// Whether nothing need stand between the symbol after the dot and that end of its production.
  bool is_at(End end, Item use) const {
    const std::span<const SymbolId> rhs = grammar_.rhs(use.production);
    return version_.sets().all_nullable(end == End::Left ? rhs.first(use.dot)
                                                         : rhs.subspan(use.dot + 1));
  }

  void add_cycles(End end) {
    std::vector<Edge> edges;
    for (const SymbolId rule : grammar_.nonterminals()) {
      for (const Item use : grammar_.uses_of(rule)) {
        if (is_list_[rule] || !is_at(end, use)) continue;
        edges.push_back({index_of(grammar_.lhs(use.production)), index_of(rule)});
      }
    }
    for (const auto& cycle : cyclic_components(Digraph(grammar_.symbol_count(), edges))) {
      add_cycle(end, cycle);
    }
  }

  /// Only the rules by which a cycle is entered count. The others are its helpers.
  void add_cycle(End end, const std::vector<std::uint32_t>& cycle) {
    std::vector<SymbolId> entries;
    std::size_t added_symbols = 0;
    bool adds_only_items = true;
    bool has_separator = false;
    for (const std::uint32_t member : cycle) {
      for (const Item use : grammar_.uses_of(id_at<SymbolId>(member))) {
        const std::uint32_t user = index_of(grammar_.lhs(use.production));
        if (!is_at(end, use) || !std::binary_search(cycle.begin(), cycle.end(), user)) {
          entries.push_back(id_at<SymbolId>(member));
          continue;
        }
        const std::vector<SymbolId> symbols = body(use.production);
        added_symbols += symbols.size() - std::min<std::size_t>(symbols.size(), 1);
        has_separator =
            has_separator || any_of(symbols, [&](SymbolId each) { return is_separator(each); });
        adds_only_items = adds_only_items && user != member;
      }
    }
    // `l: x rest; rest: ε | ',' l` is a list too.
    const bool is_list = adds_only_items && added_symbols <= (has_separator ? 2U : 1U);
    if (is_list) {
      for (const std::uint32_t member : cycle) is_list_[id_at<SymbolId>(member)] = true;
      return;
    }
    for (const SymbolId entry : entries) found_[entry] = true;
  }

  /// Down from `sum` to `atom`, and up to a `comparison` that is not recursive.
  void spread_over_chains() {
    const IdVector<SymbolId, bool> recursive = found_;
    for (const bool goes_down : {true, false}) {
      std::vector<Edge> edges;
      for (const ProductionId production : grammar_.productions()) {
        const std::span<const SymbolId> rhs = grammar_.rhs(production);
        if (rhs.size() != 1 || grammar_.is_token(rhs[0])) continue;
        const Edge down{index_of(grammar_.lhs(production)), index_of(rhs[0])};
        edges.push_back(goes_down ? down : Edge{down.to, down.from});
      }
      spread(Digraph(grammar_.symbol_count(), edges), recursive);
    }
  }

  void spread(const Digraph& chains, IdVector<SymbolId, bool> is_seen) {
    std::vector<SymbolId> pending;
    for (const SymbolId rule : grammar_.nonterminals()) {
      if (is_seen[rule]) pending.push_back(rule);
    }
    while (!pending.empty()) {
      const SymbolId rule = pending.back();
      pending.pop_back();
      for (const std::uint32_t index : chains.successors(index_of(rule))) {
        const auto next = id_at<SymbolId>(index);
        if (is_seen[next] || is_list_[next]) continue;
        is_seen[next] = true;
        found_[next] = true;
        pending.push_back(next);
      }
    }
  }

  const Version& version_;
  const Grammar& grammar_ = version_.grammar();
  IdVector<SymbolId, bool> is_list_;
  IdVector<SymbolId, bool> found_;
};

/// The spans of two tokens or more, ascending. Ends of the input count for nothing.
std::vector<Span> spans_of(const Reading& reading, std::size_t length, const auto& counts) {
  std::vector<Span> spans;
  for (const Phrase& phrase : reading.phrases) {
    const Span span{phrase.tokens.begin, std::min<Offset>(phrase.tokens.end, length)};
    if (span.begin + 1 < span.end && counts(phrase.production)) spans.push_back(span);
  }
  sort_unique(spans);
  return spans;
}

}  // namespace

Grouping::Grouping(const Matching& matching)
    : matching_(matching),
      is_operator_rule_{OperatorRuleFinder(matching[Old]).run(),
                        OperatorRuleFinder(matching[New]).run()} {}

Nesting Grouping::compare(const BySide<Reading>& readings, std::size_t length) const {
  if (readings[Old].is_ambiguous || readings[New].is_ambiguous) return Nesting::Alike;
  const auto is_same = [&](const Phrase& before, const Phrase& after) {
    return matching_.twin[Old][before.production] == after.production &&
           before.tokens == after.tokens;
  };
  const std::vector<Phrase>& before = readings[Old].phrases;
  const std::vector<Phrase>& after = readings[New].phrases;
  if (std::equal(before.begin(), before.end(), after.begin(), after.end(), is_same)) {
    return Nesting::Alike;
  }
  BySide<std::vector<Span>> spans;
  bool has_only_twins = true;
  for (const Side side : both_sides) {
    spans[side] = spans_of(readings[side], length, [](ProductionId) { return true; });
    has_only_twins = has_only_twins && all_of(readings[side].phrases, [&](const Phrase& phrase) {
                       return matching_.twin[side][phrase.production].has_value();
                     });
  }
  if (has_only_twins) return spans[Old] == spans[New] ? Nesting::Relabelled : Nesting::Regrouped;

  std::vector<Span> common;
  std::set_intersection(spans[Old].begin(), spans[Old].end(), spans[New].begin(), spans[New].end(),
                        std::back_inserter(common));
  // The spans that differ must be rivals, which is to say that they part the same common span.
  std::set<Span> parted;
  for (const Side side : both_sides) {
    const auto is_operator = [&](ProductionId production) {
      return is_operator_rule(side, matching_.grammar(side).lhs(production));
    };
    for (const Span span : spans_of(readings[side], length, is_operator)) {
      Span around = span_between(0, length);
      for (const Span each : common) {
        if (each.contains(span) && each.size() < around.size()) around = each;
      }
      if (around == span) continue;
      if (side == Old) parted.insert(around);
      if (side == New && parted.contains(around)) return Nesting::Regrouped;
    }
  }
  return Nesting::Alike;
}

}  // namespace lookahead::diff
