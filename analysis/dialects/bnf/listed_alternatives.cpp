// The notation of the standards of C and C++, and of the many manuals that follow them:
//
//   argument-list:                       unary-operator: one of
//       argument                             & * + - ~ !
//       argument-list , argument
//   call: name ( argument-listopt )

#include <algorithm>
#include <optional>
#include <utility>

#include "analysis/dialects/bnf/reader.hpp"
#include "analysis/reader/notation/declarations.hpp"

namespace lookahead::bnf {
namespace {

using namespace notation;

bool is_in_manual_style(const RawGrammar& grammar) {
  return grammar.arrow == ":" && none_of(grammar.rules, [](const RawRule& rule) {
           return !rule.body.empty() && rule.body.back().kind == TokenKind::Terminator;
         });
}

/// After these words, which count as a comment, only blanks part the tokens, so `|` is one too.
void split_one_of(const RawGrammar& grammar, RawRule& rule, Document& document) {
  const std::string_view text = grammar.text.substr(0, rule.span.end);
  const std::size_t begin = space_end(text, rule.arrow.end);
  const std::string_view line = trim(text.substr(begin, end_of_line(text, begin) - begin));
  const std::size_t end = begin + line.size();
  if (end == text.size() || (!line.starts_with("one") && !line.starts_with("(one"))) return;
  if (const std::string words = normal_name(line); words != "one of" && words != "(one of)") return;
  const Span phrase = span_between(begin, end);
  document.comments.insert(
      std::lower_bound(document.comments.begin(), document.comments.end(), phrase), phrase);
  rule.body.clear();
  for (std::size_t at = space_end(text, end); at < text.size();) {
    std::size_t past = at;
    while (!is_gap(text, past)) past = char_end(text, past);
    if (!rule.body.empty()) rule.body.push_back({TokenKind::Bar, span_between(at, at)});
    rule.body.push_back({TokenKind::Name, span_between(at, past)});
    at = space_end(text, past);
  }
}

/// The size of the `opt` or `_opt` that the word ends with, unless the word names a rule.
Offset opt_size(const RawGrammar& grammar, const Token& token) {
  const std::string_view word = grammar.spelling(token);
  if (token.kind != TokenKind::Name || !word.ends_with("opt") || grammar.is_rule(word)) return 0;
  return word.ends_with("_opt") ? 4 : 3;
}

}  // namespace

void split_listed_alternatives(RawGrammar& grammar, Document& document) {
  for (RawRule& rule : grammar.rules) split_one_of(grammar, rule, document);
  if (!is_in_manual_style(grammar)) return;
  const std::string_view text = grammar.text;
  std::optional<Span> first;
  for (RawRule& rule : grammar.rules) {
    Tokens listed;
    Offset previous_end = rule.arrow.end;
    bool is_list = true;
    for (const Token& token : rule.body) {
      const bool starts_line =
          end_of_line(text.substr(0, token.span.begin), previous_end) < token.span.begin;
      is_list &= starts_line ? token.kind != TokenKind::Bar &&
                                   (listed.empty() || listed.back().kind != TokenKind::Bar)
                             : !listed.empty();
      if (starts_line && !listed.empty())
        listed.push_back({TokenKind::Bar, {token.span.begin, token.span.begin}});
      listed.push_back(token);
      previous_end = token.span.end;
    }
    if (!is_list || listed.size() == rule.body.size()) continue;
    rule.body = std::move(listed);
    if (!first) first = rule.name;
  }
  if (!first) return;
  note_guess(document, *first,
             "each line under a rule's name is read as one alternative; start the body on the "
             "name's line to make its lines one sequence");
}

void find_opt_suffixes(RawGrammar& grammar, Document& document) {
  if (!is_in_manual_style(grammar)) return;
  std::optional<Span> evidence;
  for (const RawRule& rule : grammar.rules) {
    for (std::size_t at = 0; at < rule.body.size() && !evidence; ++at) {
      const Span word = rule.body[at].span;
      const Offset size = opt_size(grammar, rule.body[at]);
      const bool is_apart = size == word.size() && at > 0;
      const Span stem = is_apart ? rule.body[at - 1].span : Span{word.begin, word.end - size};
      if (size > 0 && grammar.is_rule(stem)) evidence = cover(stem, word);
    }
  }
  if (!evidence) return;
  for (RawRule& rule : grammar.rules) {
    Tokens tokens;
    for (const Token& token : rule.body) {
      const Span stem{token.span.begin, token.span.end - opt_size(grammar, token)};
      const bool has_operand =
          !stem.empty() || (!tokens.empty() && tokens.back().kind != TokenKind::Bar);
      if (stem == token.span || !has_operand) {
        tokens.push_back(token);
        continue;
      }
      if (!stem.empty()) tokens.push_back({TokenKind::Name, stem});
      tokens.push_back({TokenKind::Label, {stem.end, token.span.end}});
    }
    rule.body = std::move(tokens);
  }
  note_guess(document, *evidence,
             "'opt' after a symbol is read as making it optional; quote a token that ends so");
}

}  // namespace lookahead::bnf
