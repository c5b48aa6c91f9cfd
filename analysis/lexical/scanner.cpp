// Turns text into tokens by running the lazy DFA of a Lexicon.
//
// `scan` works as Flex does: the longest match wins, and then the first pattern. So with `if` and
// `[a-z]+`, the text `iffy` is one name, and `if` is the keyword. A pattern with trailing context
// is matched whole, and then cut at the last place where both of its parts match.
//
// Flex reads bytes, so its patterns may spell out UTF-8, as in `\xE2\x82\xAC`. Such a pattern is
// matched against bytes too, and its match must end between two characters.
//
// A grammar over characters has no scanner to choose. For it, all matches at every place are kept
// as the edges of a lattice, and the Earley parser takes those that fit.

#include "analysis/lexical/scanner.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/lexical/flex_steps.hpp"
#include "analysis/lexical/token_text.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

/// Matches that read nothing new could otherwise go round for ever.
constexpr int max_idle_matches = 2'000;
/// So could an <<EOF>> rule.
constexpr int max_end_rules = 200;
constexpr std::size_t modes_at_hand = 16;

ScanFault useless_match(const ScanStep& step, std::string_view text, Span span) {
  const std::string matched = quoted_input(text.substr(span.begin, span.size()));
  if (step.effect == Effect::Fail) {
    return {span, concat("the scanner's rule ", step.name, " gives no token for ", matched)};
  }
  if (step.effect == Effect::OwnChar) return {span, concat("no rule uses ", matched)};
  return {span, concat(matched, " is the token ", step.name, ", which no rule uses")};
}

bool has_word_char(std::string_view text, std::size_t at) {
  return at < text.size() && is_word_char(text[at]);
}

bool is_inside_char(std::string_view text, std::size_t at) {
  return at < text.size() && (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80;
}

/// The word or character at `at`, which no token matches.
ScanFault unknown_text(std::string_view text, Offset at) {
  Offset end = at + decode_char(text, at).size;
  while (is_word_char(text[at]) && has_word_char(text, end)) ++end;
  return {{at, end}, concat("no token matches ", quoted_input(text.substr(at, end - at)))};
}

}  // namespace

/// A Flex scanner collects a string in a start condition, and returns it at the closing quote.
/// This finds the opening quote, where that token begins.
class TokenStart {
 public:
  void leave(const std::string& mode, Offset at) {
    if (offset_) return;
    offset_ = at;
    outer_mode_ = mode;
  }

  /// The start of the token, if a match has led back to the outer mode.
  std::optional<Offset> after(Effect effect, const std::string& mode) {
    if (mode == outer_mode_) return std::exchange(offset_, std::nullopt);
    if (effect != Effect::Skip) offset_.reset();
    return std::nullopt;
  }

  std::optional<Offset> offset() const { return offset_; }

 private:
  std::optional<Offset> offset_;
  std::string outer_mode_;
};

std::string quoted_input(std::string_view text) {
  const std::string_view quote = text.find('\'') == std::string_view::npos ? "'" : "\"";
  return concat(quote, on_one_line(clip(text, 40)), quote);
}

Lattice lattice_of(const Scan& scan, OtherTokens others) {
  Lattice lattice{.fault = scan.fault};
  const auto add_place = [&](Offset offset) {
    lattice.places.push_back({offset, static_cast<std::uint32_t>(lattice.edges.size())});
  };
  for (std::uint32_t index = 0; index < scan.tokens.size(); ++index) {
    const InputToken& input_token = scan.tokens[index];
    add_place(input_token.span.begin);
    lattice.edges.push_back({input_token, index + 1});
    if (others == OtherTokens::Without) continue;
    for (auto [other, end] = scan.other_tokens.equal_range(index); other != end; ++other) {
      lattice.edges.push_back({{other->second, input_token.span}, index + 1});
    }
  }
  add_place(scan.fault ? scan.fault->span.begin : scan.end);
  return lattice;
}

DfaStateId Scanner::start_of(const std::string& mode, bool at_line_start) {
  const auto [entry, is_new] = starts_.try_emplace({mode, at_line_start});
  if (is_new) entry->second = dfa_.start(lexicon_.starts(mode, at_line_start));
  return entry->second;
}

Offset Scanner::run(DfaStateId state, std::string_view text, Offset at, const auto& visit,
                    Units units) {
  for (bool is_past_end = false; state != dead_dfa_state;) {
    if (!dfa_.accepted(state).empty()) visit(state, at);
    if (is_past_end) break;
    is_past_end = at == text.size();
    DecodedChar next = is_past_end ? DecodedChar{} : decode_char(text, at);
    if (units == Units::Bytes && !is_past_end) next = {static_cast<unsigned char>(text[at]), 1};
    const Nfa& nfa = lexicon_.nfa;
    state = dfa_.step(state, is_past_end ? nfa.end_block() : nfa.block_of(next.code));
    at += next.size;
  }
  return at;
}

void Scanner::for_each_match(DfaStateId start, std::string_view text, Offset at,
                             const auto& visit) {
  Units units = Units::Chars;
  const auto visit_state = [&](DfaStateId state, Offset end) {
    if (units == Units::Bytes && is_inside_char(text, end)) return;
    for (const PatternId id : dfa_.accepted(state)) {
      const TokenPattern& pattern = lexicon_.patterns[id];
      if (units == Units::Bytes && !pattern.is_of_bytes) continue;
      if (pattern.is_whole_word && has_word_char(text, end)) continue;
      if (end > at || !pattern.changes.empty()) visit(Match{id, end});
    }
  };

  const std::string_view seen = text.substr(at, run(start, text, at, visit_state) - at);
  if (!program_ || none_of(seen, [](unsigned char c) { return c >= 0x80; })) return;
  run(start, text, at, visit_state, units = Units::Bytes);
}

Offset Scanner::without_context(Match match, std::string_view text, Offset at) {
  const auto& context = lexicon_.patterns[match.pattern].context;
  if (!context) return match.end;
  std::vector<Offset> ends;
  run(dfa_.start({&context->first, 1}), text.substr(0, match.end), at,
      [&](DfaStateId, Offset end) { ends.push_back(end); });
  const DfaStateId trailing = dfa_.start({&context->second, 1});
  for (auto split = ends.rbegin(); split != ends.rend(); ++split) {
    bool fits = false;
    run(trailing, text, *split, [&](DfaStateId, Offset end) { fits = fits || end == match.end; });
    if (fits) return *split;
  }
  return match.end;
}

/// One scan of one text.
class Scanner::Pass {
 public:
  Pass(Scanner& scanner, std::string_view input) : scanner_(scanner), input_(input), text_(input) {
    if (!scanner.program_) return;
    text_ = flex_.emplace(*scanner.program_, scanner.names_, input, scanner.stop_).text();
  }

  Scan run() {
    if (!lexicon_.start_tokens.empty()) add_token(lexicon_.start_tokens, {});
    Offset furthest = 0;
    for (int idle = 0; !is_done_ && !scan_.fault; ++idle) {
      if (at_ > furthest) idle = 0;
      furthest = std::max(furthest, at_);
      if (idle > max_idle_matches) {
        if (at_ < text_.size()) scan_.fault = unknown_text(input_, char_start(at_));
        break;
      }
      if (flex_ && std::exchange(is_between_tokens_, false)) {
        take(flex_->run_prologue(at_, modes_), {at_, at_});
      } else if (at_ < text_.size()) {
        read_match();
      } else {
        read_end();
      }
    }
    return std::move(scan_);
  }

 private:
  static bool is_better(Match a, Match b) {
    return a.end != b.end ? a.end > b.end : a.pattern < b.pattern;
  }

  /// An action may stop within a character.
  Offset char_start(Offset at) const {
    while (at > 0 && is_inside_char(input_, at)) --at;
    return at;
  }

  ScanStep step_for(const TokenPattern& pattern, Span match) {
    ScanStep step = declared_step(pattern, scanner_.names_, text_, match, modes_);
    return flex_ ? flex_->run_action(pattern, {begin_, match.end}, modes_, std::move(step)) : step;
  }

  /// False if its action rejects it.
  bool try_match(Match match) {
    const Span span{at_, scanner_.without_context(match, text_, at_)};
    ScanStep step = step_for(lexicon_.patterns[match.pattern], span);
    if (step.rejects) return false;
    // What an action gives back still counts as read, so `^.*` with `yyless(0)` matches only once.
    const Offset read = std::max(span.end, step.next);
    if (read > at_) at_line_start_ = input_[read - 1] == '\n';
    take(std::move(step), span);
    return true;
  }

  void read_match() {
    const DfaStateId start = scanner_.start_of(modes_.back(), at_line_start_);
    std::optional<Match> best;
    scanner_.for_each_match(start, text_, at_, [&](Match match) {
      if (!best || is_better(match, *best)) best = match;
    });
    if (best && try_match(*best)) return;
    std::vector<Match> others;
    scanner_.for_each_match(start, text_, at_, [&](Match match) {
      if (is_better(*best, match)) others.push_back(match);
    });
    sort(others, is_better);
    if (any_of(others, [&](Match match) { return try_match(match); })) return;
    // Flex passes over what no rule matches, and a comment's start condition may rely on that.
    if (flex_ && !modes_.back().empty()) {
      at_line_start_ = text_[at_] == '\n';
      begin_ = at_ += decode_char(text_, at_).size;
    } else {
      scan_.fault = unknown_text(input_, char_start(at_));
    }
  }

  void read_end() {
    const auto rule = lexicon_.at_end.find(modes_.back());
    if (begin_ < at_ && !flex_) scan_.fault = {{begin_, at_}, "the input ends inside a token"};
    is_done_ = rule == lexicon_.at_end.end();
    if (is_done_) return;
    if (end_rules_++ == 0) tokens_before_end_ = scan_.tokens.size();
    ScanStep step = step_for(rule->second, {at_, at_});
    if (step.effect == Effect::Fail && !modes_.back().empty()) {
      scan_.fault = {{char_start(token_start_.offset().value_or(begin_)), at_},
                     concat("the input ends in the start condition ", modes_.back())};
    }
    const bool is_idle = step.modes == modes_ && step.next == at_ && step.tokens.empty();
    is_done_ = is_idle || step.effect == Effect::End || step.effect == Effect::Fail;
    if (!is_done_) take(std::move(step), {at_, at_});
    if (end_rules_ == max_end_rules) keep_one_end_token();
  }

  /// The rule gives its token for ever, and a parser stops after the first.
  void keep_one_end_token() {
    const std::vector<InputToken>& tokens = scan_.tokens;
    std::size_t size = tokens.size();
    while (size > std::max<std::size_t>(tokens_before_end_, 1) &&
           tokens[size - 1].token == tokens[size - 2].token)
      --size;
    scan_.tokens.resize(size);
    scan_.other_tokens.erase(scan_.other_tokens.lower_bound(size), scan_.other_tokens.end());
    is_done_ = true;
  }

  /// Each step copies the stack of modes, so only its top is kept at hand.
  void set_modes(std::vector<std::string> modes) {
    modes_ = std::move(modes);
    for (; modes_.size() > modes_at_hand; modes_.erase(modes_.begin()))
      deeper_modes_.push_back(modes_.front());
    for (; modes_.size() < modes_at_hand && !deeper_modes_.empty(); deeper_modes_.pop_back())
      modes_.insert(modes_.begin(), deeper_modes_.back());
  }

  void take(ScanStep step, Span match) {
    if (flex_ && step.modes != modes_) token_start_.leave(modes_.back(), begin_);
    set_modes(std::move(step.modes));
    at_ = step.next;
    begin_ = std::min(begin_, at_);
    if (step.effect == Effect::More) return;
    const Offset begin = token_start_.after(step.effect, modes_.back()).value_or(begin_);
    begin_ = at_;
    if (step.effect == Effect::Skip) return;
    // Text that is put back may be read again as part of a later token.
    const Offset earliest = scan_.tokens.empty() ? 0 : scan_.tokens.back().span.end;
    const Span span{std::max(char_start(std::min(begin, at_)), earliest),
                    std::max(char_start(at_), earliest)};
    if (step.effect == Effect::End) {
      scan_.end = span.begin;
      is_done_ = true;
    } else if (!step.tokens.empty()) {
      add_token(step.tokens, span);
    } else if (!trim(text_.substr(match.begin, match.size())).empty()) {
      scan_.fault = useless_match(step, input_, span);
    }
  }

  void add_token(const std::vector<SymbolId>& choices, Span span) {
    // The start token that the input or the code gives stands for the one that was assumed.
    if (scan_.tokens.size() == 1 && contains(lexicon_.start_tokens, choices[0])) {
      scan_.tokens.clear();
      scan_.other_tokens.clear();
    }
    for (std::size_t other = 1; other < choices.size(); ++other)
      scan_.other_tokens.emplace(scan_.tokens.size(), choices[other]);
    scan_.tokens.push_back({choices.front(), span});
    enforce(input_token_limit, scan_.tokens.size() + scan_.other_tokens.size());
    is_between_tokens_ = true;
  }

  Scanner& scanner_;
  const Lexicon& lexicon_ = scanner_.lexicon_;
  std::string_view input_;
  std::string_view text_;  ///< As the actions have left it.
  std::optional<FlexSteps> flex_;
  Scan scan_{.end = static_cast<Offset>(input_.size())};
  std::vector<std::string> modes_{""};
  std::vector<std::string> deeper_modes_;
  TokenStart token_start_;
  Offset at_ = 0;
  Offset begin_ = 0;  ///< Of the text that is collected for the next token.
  bool at_line_start_ = true;
  bool is_between_tokens_ = true;
  bool is_done_ = false;
  int end_rules_ = 0;
  std::size_t tokens_before_end_ = 0;
};

Scan Scanner::scan(std::string_view text) {
  if (!program_ && !lexicon_.flex_text.empty())
    program_ = compile_flex_file(lexicon_.flex_text, names_, lexicon_.token_prefix);
  return Pass(*this, text).run();
}

Lattice Scanner::all_tokenisations(std::string_view text) {
  Lattice lattice;
  std::vector<std::uint32_t> place_at(text.size() + 1);
  for (Offset at = 0;; at += decode_char(text, at).size) {
    place_at[at] = static_cast<std::uint32_t>(lattice.places.size());
    lattice.places.push_back({at, static_cast<std::uint32_t>(lattice.edges.size())});
    if (at == text.size()) break;
    std::map<PatternId, Offset> ends;
    run(start_of("", at == 0 || text[at - 1] == '\n'), text, at, [&](DfaStateId state, Offset end) {
      for (const PatternId id : dfa_.accepted(state)) ends[id] = end;
    });
    for (const auto& [id, longest] : ends) {
      const TokenPattern& pattern = lexicon_.patterns[id];
      const Offset end = without_context({id, longest}, text, at);
      if (pattern.source == PatternSource::Blank) lattice.places.back().is_blank = true;
      if (pattern.token && end > at) lattice.edges.push_back({{*pattern.token, {at, end}}});
    }
    enforce(input_token_limit, std::max(lattice.edges.size(), lattice.places.size()));
  }
  for (Lattice::Edge& edge : lattice.edges) edge.to = place_at[edge.input_token.span.end];
  mark_blanks(text, lattice);
  return lattice;
}

/// A blank between two characters of classes is not skipped, because "1 2" is not the number 12.
/// Next to a keyword it is.
void Scanner::mark_blanks(std::string_view text, Lattice& lattice) const {
  std::vector<Lattice::Place>& places = lattice.places;
  std::vector<bool> borders_word(places.size());
  for (std::size_t place = 0; place < places.size(); ++place) {
    for (const Lattice::Edge& edge : lattice.edges_from(place)) {
      if (edge.to > place + 1) borders_word[place] = borders_word[edge.to] = true;
    }
  }
  const auto is_spelled = [&](std::size_t place) {
    const Offset at = places[place].offset;
    return has_word_char(text, at) && lexicon_.class_chars.contains(decode_char(text, at).code);
  };
  for (std::size_t first = 1, last = 1; first < places.size(); first = ++last) {
    while (places[last].is_blank) ++last;
    if (last > first && is_spelled(first - 1) && is_spelled(last) && !borders_word[first] &&
        !borders_word[last]) {
      places[last - 1].is_blank = false;
    }
  }
}

}  // namespace lookahead
