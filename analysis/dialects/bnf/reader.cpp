// The reader for BNF as books, slides and exercises write it. There is no standard, so a lexer and
// a parser cannot run in step. Each pass settles one question for the whole file:
//
//   1. What is a comment?                                  comments.cpp
//   2. Where does each rule start and end?                 rule_boundaries.cpp
//   3. Where does each token of a body end?                lexer.cpp
//   4. Are `;`, brackets and `* + ?` terminals?            inference.cpp
//   5. Is `aSb` one symbol or three?                       letters.cpp
//
// Only then are the bodies parsed, by the parser that all notations with EBNF operators share.

#include "analysis/dialects/bnf/reader.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/bnf/dialect.hpp"
#include "analysis/reader/notation/declarations.hpp"
#include "analysis/reader/notation/literals.hpp"
#include "analysis/reader/notation/statistics.hpp"
#include "analysis/reader/notation/well_known_names.hpp"

namespace lookahead::bnf {
namespace {

using namespace notation;

class RuleReader {
 public:
  RuleReader(const RawGrammar& grammar, std::string_view source, Document& document)
      : grammar_(grammar), source_(source), document_(document) {
    for (const TokenDeclaration& token : document.tokens) declared_.emplace(token.name.key());
    for (const RawRule& rule : grammar.rules) {
      for (const Token& token : rule.body) quotes_nothing_ &= token.kind != TokenKind::String;
    }
  }

  Rule read(RawRule& raw, const Cancellation& stop) {
    Rule rule{.name = name_at(source_, raw.name), .span = raw.span, .terminator = raw.terminator};
    Tokens& tokens = raw.body;
    if (!tokens.empty() && tokens.back().kind == TokenKind::Terminator) {
      rule.terminator = tokens.back().span;
      tokens.pop_back();
    }
    if (is_sql_) join_signs(tokens);
    BodyTokens body;
    if (raw.arrow.empty()) body.push_back(missing_arrow(raw));
    for (std::size_t at = 0; at < tokens.size(); ++at) body.push_back(body_token(tokens, at));
    fold_ranges(body);
    for (BodyToken& token : body) {
      if (token.kind != BodyKind::Ellipsis) continue;
      const bool repeats =
          has_operators_ && &token != body.data() && (&token - 1)->kind != BodyKind::Bar;
      token = repeats ? operator_token('+', token.node.span)
                      : symbol_token(name_at(source_, token.node.span));
    }
    read_body(source_, raw.arrow, std::move(body), rule, document_.problems, stop);
    if (!rule.broken) classify_pattern_rule(rule);
    return rule;
  }

 private:
  /// The rules that name signs need no quotes: `<vertical bar> ::= |`, `<left trigraph> ::= ??(`.
  static void join_signs(Tokens& tokens) {
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      if (tokens[at].is_operand() || (at > 0 && tokens[at - 1].span.end < tokens[at].span.begin)) {
        return;
      }
    }
    if (!tokens.empty()) tokens = {{TokenKind::Name, cover(tokens[0].span, tokens.back().span)}};
  }

  BodyToken missing_arrow(const RawRule& raw) const {
    const Tokens& tokens = raw.body;
    const std::string name = in_quotes(grammar_.slice(raw.name));
    const bool has_later_arrow = any_of(tokens, [&](const Token& token) {
      return strong_arrow_end(grammar_.spelling(token), 0) > 0;
    });
    if (has_later_arrow) {
      return invalid_token(raw.name, concat("expected the arrow right after ", name,
                                            ": a rule has one name on its left, "
                                            "and a name with blanks needs <angle brackets>"));
    }
    return missing_arrow_token(grammar_.text, raw.name, grammar_.arrow,
                               !document_.rules.empty() && !tokens.empty());
  }

  BodyToken body_token(const Tokens& tokens, std::size_t at) {
    const Token& token = tokens[at];
    const std::string_view text = grammar_.spelling(token);
    if (token.kind == TokenKind::Bar) return sign_token(BodyKind::Bar, token.span);
    if (token.kind == TokenKind::Invalid) return stray_token(source_, token.span);
    if (token.kind == TokenKind::Precedence) {
      return precedence_token(grammar_.text.substr(0, token.span.end), token.span.begin);
    }
    if (token.kind == TokenKind::Prose) {
      return symbol_token({std::string(text), std::string(text), token.span, NameKind::Prose});
    }
    if (token.kind == TokenKind::Label) {
      BodyToken option = operator_token('?', token.span);
      option.node.name.text = concat(is_gap(source_, token.span.begin - 1) ? " " : "", text);
      return option;
    }
    if (token.kind == TokenKind::CharClass) return class_token(source_, token.span);
    if (is_empty(tokens, at)) return leaf_token(NodeKind::Empty, source_, token.span);
    if (token.kind == TokenKind::Sign) {
      if (ellipsis_end(text, 0) == text.size()) return sign_token(BodyKind::Ellipsis, token.span);
      if (static_cast<unsigned char>(text[0]) < ' ') return stray_token(source_, token.span);
      const bool is_operator =
          has_operators_ && text.size() == 1 && is_among(text[0], is_sql_ ? "[]{}" : "()[]{}*+?");
      const char sign = !is_sql_ || is_among(text[0], "[]") ? text[0] : text[0] == '{' ? '(' : ')';
      if (is_operator && !is_bare_token(tokens, at)) return operator_token(sign, token.span);
    }
    return symbol_token(name_at(source_, token.span));
  }

  /// With `operators=ebnf` and no quotes, `{ + term }` and `op -> ( | )` still have tokens.
  bool is_bare_token(const Tokens& tokens, std::size_t at) const {
    return quotes_nothing_ && (stands_alone(tokens, at) || is_arithmetic(grammar_, tokens, at));
  }

  bool is_empty(const Tokens& tokens, std::size_t at) {
    const std::string_view text = grammar_.spelling(tokens[at]);
    if (!is_epsilon(text) && !(stands_alone(tokens, at) && may_mean_empty(text))) return false;
    if (grammar_.is_rule(text) || declared_.contains(text)) return false;
    const bool is_doubtful = text == "empty" || text == "EMPTY" || text == "lambda" ||
                             text == "LAMBDA" || text == "∈" || text == "€";
    if (is_doubtful && !std::exchange(has_noted_empty_, true)) {
      note_guess(document_, tokens[at].span,
                 concat("'", text, "' is read as the empty string; the line '%token ", text,
                        "' makes it a token"));
    }
    return true;
  }

  const RawGrammar& grammar_;
  std::string_view source_;
  Document& document_;
  const bool has_operators_ = !document_.notation.empty();
  const bool is_sql_ = document_.notation == sql_style;
  RuleNames declared_;
  bool has_noted_empty_ = false;
  bool quotes_nothing_ = true;
};

/// `+` and `'+'` in one file are one token.
void unify_signs(Document& document, const Cancellation& stop) {
  const auto for_each_name = [&](const auto& visit) {
    walk_rules(document, stop, [&](const Rule&, Node& node) {
      if (node.kind == NodeKind::Symbol || node.kind == NodeKind::Precedence) visit(node.name);
    });
    for (PrecedenceDeclaration& level : document.precedence)
      std::for_each(level.tokens.begin(), level.tokens.end(), visit);
    for (TokenDeclaration& token : document.tokens) visit(token.name);
  };
  RuleNames quoted_signs;
  for_each_name([&](const Name& name) {
    if (name.is_literal() && rule_name_end(name.value, 0) == 0 && name.value != "$")
      quoted_signs.insert(name.value);
  });
  if (quoted_signs.empty()) return;
  for_each_name([&](Name& name) {
    if (name.kind != NameKind::Identifier || !quoted_signs.contains(name.key())) return;
    name.value = std::string(name.key());
    name.kind = NameKind::String;
  });
}

Likeness recognise(std::string_view text) {
  const Statistics seen = gather_statistics(text);
  if (seen.rules == 0) return Likeness::No;
  const bool has_own_arrows = seen.is_most(seen.arrow_rules) || seen.is_most(seen.angle_rules);
  return has_own_arrows ? Likeness::Likely : Likeness::Possible;
}

}  // namespace

Document read(const SourceText& source, const Settings& settings, const Cancellation& stop) {
  Document document{.rules_section = {0, source.size()}, .conventions = {.dialect = &dialect()}};
  std::string text = without_comments(source.text(), document, stop);
  RawGrammar grammar = find_rules(source.text(), text, document, stop);
  tokenize_bodies(grammar, stop);
  infer_terminators(grammar, document);
  split_listed_alternatives(grammar, document);
  find_opt_suffixes(grammar, document);
  drop_opening_bars(grammar, document);
  note_doubtful_text(grammar, source.text(), document);
  const bool is_split = split_letters(grammar, settings, document, stop);
  document.notation = infer_operators(grammar, settings, document);
  document.conventions.symbols_are_letters = is_split && document.notation.empty();

  RuleReader reader(grammar, source.text(), document);
  for (RawRule& raw : grammar.rules) {
    Rule rule = reader.read(raw, stop);
    if (!rule.broken && raw.body.size() == 1 && raw.body[0].kind == TokenKind::Prose) {
      declare_as_defined_elsewhere(rule, document);
    } else {
      document.rules.push_back(std::move(rule));
    }
  }
  unify_signs(document, stop);
  // Where signs are quoted, keywords stand out only by their type.
  if (document.notation == operators_style) note_keyword_rules(document);
  if (!document.rules.empty() && !is_letter_name(document.rules[0].name.text))
    infer_entry_rules(settings.start, document);
  return document;
}

const Syntax syntax{.recognise = recognise, .read = read, .make_printer = make_printer};

}  // namespace lookahead::bnf
