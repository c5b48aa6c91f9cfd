#include "analysis/compare/replay.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/compare/omissions.hpp"
#include "analysis/lexical/token_text.hpp"
#include "analysis/snapshot/lexical_queries.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::diff {
namespace {

bool has_spelling(const Snapshot& snapshot, const Lexicon& lexicon, SymbolId token) {
  const Origins& origins = snapshot.source_map().origins();
  if (snapshot.grammar().role(token) != Role::Token) return false;
  // In a mere notation, a token's name is all the text that it has.
  return !snapshot.traits().has_generator() || literal_of(origins, token) != nullptr ||
         !origins.symbols[token].chars.empty() ||
         any_of(lexicon.patterns, [&](const TokenPattern& pattern) {
           return pattern.token == token && pattern.is_written();
         });
}

std::set<Span> spans_in(const Tree& tree, std::size_t length) {
  std::set<Span> spans;
  for (const Span range : leaf_ranges(tree)) {
    const Span span{range.begin, std::min<Offset>(range.end, length)};
    if (span.begin + 1 < span.end && span.size() < length) spans.insert(span);
  }
  return spans;
}

std::vector<std::string> bracketed(const DifferenceWitness& witness) {
  std::vector<std::string> plain = witness.tokens;
  if (const std::string line = witness.shown(); split(line, ' ').size() == plain.size()) {
    const std::vector<std::string_view> words = split(line, ' ');
    plain.assign(words.begin(), words.end());
  }
  const bool has_parentheses = join(plain, "").find_first_of("()") != std::string::npos;
  std::vector<std::string> lines;
  for (const Side side : both_sides) {
    const std::set<Span> others = spans_in(witness.trees[opposite(side)], plain.size());
    std::vector<std::string> words = plain;
    for (const Span span : spans_in(witness.trees[side], plain.size())) {
      if (others.contains(span)) continue;
      words[span.begin].insert(0, has_parentheses ? "⟦" : "(");
      words[span.end - 1] += has_parentheses ? "⟧" : ")";
    }
    lines.push_back(join(words, " "));
  }
  return lines;
}

}  // namespace

void Replay::spell_witness(const Candidate& candidate, DifferenceWitness& witness) {
  const Version& version = matching_[candidate.side];
  const Snapshot& snapshot = version.snapshot();
  const TokenString& tokens = candidate.sentence.tokens;
  for (const SymbolId token : tokens) witness.tokens.push_back(version.grammar().name(token));
  if (version.is_over_characters()) {
    std::string& text = witness.input.emplace();
    for (const SymbolId token : tokens) {
      const std::optional<SymbolId> written = version.written(token);
      if (written)
        text += plain_text(snapshot.grammar(), snapshot.source_map().origins(), *written);
      if (!written) append_utf8(text, sample_char(version.chars(token)));
    }
    witness.is_text = true;
    return;
  }
  const Lexicon& lexicon = lexicon_of(snapshot, stop_);
  std::unique_ptr<Unlexer>& unlexer = unlexers_[candidate.side];
  if (!unlexer) {
    unlexer = std::make_unique<Unlexer>(snapshot.grammar(), snapshot.source_map().origins(),
                                        lexicon, stop_);
  }
  witness.input = unlexer->text_of(tokens);
  witness.is_text = witness.input && all_of(tokens, [&](SymbolId token) {
                      return has_spelling(snapshot, lexicon, token);
                    });
}

DifferenceWitness Replay::spelled(const Candidate& candidate) {
  DifferenceWitness witness{
      .rule = matching_.grammar(candidate.side).name(candidate.sentence.start),
      .change = candidate.change};
  spell_witness(candidate, witness);
  return witness;
}

bool Replay::accepts_text(Side side, SymbolId start, const std::string& text) const {
  const Version& version = matching_[side];
  return parse_input(version.snapshot(), text, {.rule = version.written(start), .stop = stop_})
      .accepted();
}

std::optional<DifferenceWitness> Replay::confirm(const Candidate& candidate) {
  const auto& [start, tokens] = candidate.sentence;
  const Side side = candidate.side;
  const Side other = opposite(side);
  const bool is_of_trees = candidate.difference >= Difference::Regrouped;
  // A token such as `~x` stands for others, so the other side may have its input without having it.
  const auto is_unsure = [&](SymbolId token) {
    return !matching_.partner[side][token] && matching_[side].chars(token).empty() &&
           matching_[side].entity(token) == nullptr;
  };
  if (any_of(tokens, is_unsure)) return std::nullopt;
  BySide<ParseResult> results;
  results[side] = matching_[side].replay(start, tokens);
  const TokenString translated = matching_.translate(side, tokens);
  const std::vector<SymbolId> other_starts = matching_.opposite_starts(side, start);
  for (const SymbolId each : other_starts) {
    if (translated.size() < tokens.size() || results[other].accepted()) break;
    results[other] = matching_[other].replay(each, translated);
  }
  if (!results[side].accepted() || results[other].accepted() != is_of_trees) return std::nullopt;

  DifferenceWitness witness = spelled(candidate);
  if (is_of_trees) {
    for (const Side each : both_sides) witness.trees.push_back(std::move(results[each].trees[0]));
    witness.groupings = bracketed(witness);
    return witness;
  }
  // Exceptions and blanks between characters show only in text.
  const bool is_over_characters = matching_[side].is_over_characters();
  if (!is_over_characters && !has_exceptions(matching_[side].snapshot())) return witness;
  if (!witness.input || !accepts_text(side, start, *witness.input)) return std::nullopt;
  const auto accepts_too = [&](SymbolId each) { return accepts_text(other, each, *witness.input); };
  if (is_over_characters && any_of(other_starts, accepts_too)) return std::nullopt;
  return witness;
}

}  // namespace lookahead::diff
