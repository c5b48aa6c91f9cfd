#include "analysis/findings/trial_messages.hpp"

#include <algorithm>

#include "analysis/base/strings.hpp"
#include "analysis/grammar/spelling.hpp"
#include "analysis/lexical/token_text.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

constexpr std::size_t most_expected_in_message = 10;
constexpr std::string_view end_in_words = "the end of the input";

}  // namespace

InputError TrialMessages::error(const Stuck& stuck) const {
  const Grammar& grammar = snapshot.grammar();
  TokenSet expected;
  for (const SymbolId token : stuck.expected) {
    if (grammar.role(token) != Role::Error && !grammar.is_hidden(token)) expected.insert(token);
  }
  if (const auto end = written_end(grammar); end && expected.contains(*end))
    expected.erase(end_of_input);

  const Offset at = reading.places[stuck.place].offset;
  InputError error{{at, at}, token_names(grammar, expected), "the input ends too soon"};
  std::string advice;
  if (stuck.place + 1 < reading.places.size()) {
    const auto edges = reading.edges_from(stuck.place);
    error.span =
        edges.size() == 1 ? edges[0].lexeme.span : Span{at, at + decode_char(input, at).size};
    const std::string_view text = input.substr(at, error.span.size());
    error.message = concat("unexpected ", quoted_input(text));
    if (edges.size() == 1 &&
        snapshot.source_map().origins().symbols[edges[0].lexeme.token].chars.empty()) {
      const std::string& name = grammar.name(edges[0].lexeme.token);
      if (name.find(on_one_line(text)) == std::string::npos ||
          (is_word_char(name[0]) && name != text)) {
        error.message += concat(" (", name, ")");
      }
    }
  } else if (reading.fault) {
    error.span = reading.fault->span;
    error.message = reading.fault->message;
    advice = suggestion(input.substr(at, error.span.size()), expected);
  }
  error.message += advice.empty() ? expectation(expected) : advice;
  return error;
}

std::string TrialMessages::expectation(const TokenSet& tokens) const {
  const Grammar& grammar = snapshot.grammar();
  std::vector<std::string> names;
  CharSet chars;
  bool has_end = false;
  for (const SymbolId token : tokens) {
    const CharSet& own = snapshot.source_map().origins().symbols[token].chars;
    chars.merge(own);
    has_end = has_end || is_end_token(grammar, token);
    if (own.empty() && !is_end_token(grammar, token))
      names.push_back(in_quotes(grammar.name(token)));
  }
  if (!chars.empty()) names.insert(names.begin(), clip(chars.to_string(), 80));
  if (has_end) names.emplace_back(end_in_words);
  if (names.empty()) return {};
  return concat("; expected ", list_in_words(names, "or", most_expected_in_message));
}

std::string TrialMessages::suggestion(std::string_view word, const TokenSet& expected) const {
  if (word.size() < 2) return {};
  std::vector<std::string> texts;
  for (const SymbolId token : expected) {
    texts.push_back(plain_text(snapshot.grammar(), snapshot.source_map().origins(), token));
  }
  const std::vector<std::string_view> candidates(texts.begin(), texts.end());
  const auto meant = closest_name(word, candidates);
  return meant && *meant != word ? concat("; did you mean ", quoted_input(*meant), "?") : "";
}

std::string TrialMessages::position(std::size_t place) const {
  if (place + 1 >= reading.places.size()) return concat("at ", end_in_words);
  return concat("at offset ", count_chars(input.substr(0, reading.places[place].offset)));
}

std::string TrialMessages::decision(const Decision& made) const {
  const Grammar& grammar = snapshot.grammar();
  const std::string token = in_quotes(grammar.name(made.token));
  const std::string first = spell(grammar, made.reduction);
  const std::string where = position(made.place);
  const Cell& cell = made.cell;
  if (cell.is_error || cell.size() == 0) {
    return concat(where, " it refuses ", token, " after ", first, ", as they are not associative");
  }
  if (cell.shift) return concat(where, " it shifts ", token, " rather than reduce by ", first);
  return concat(where, " it reduces by ", spell(grammar, cell.reductions[0]), " rather than ",
                cell.size() > 1 ? concat("by ", spell(grammar, cell.reductions[1]))
                                : concat("shift ", token));
}

std::string TrialMessages::cause_of_rejection(const LrRun& run) const {
  if (run.loops) return "its reductions never end";
  const std::optional<Decision>& made =
      run.last_conflict ? run.last_conflict : run.last_by_precedence;
  return made ? decision(*made) : "its table has no action left there";
}

}  // namespace lookahead
