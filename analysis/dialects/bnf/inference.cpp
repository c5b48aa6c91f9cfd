// What the punctuation of a BNF file means. The same sign is a terminal in one book and an operator
// in the next, so each question is settled once for the file, by counting evidence:
//
//   stmt -> id = e ;         `;` ends the rule if all rules end with one, and is a terminal
//   otherwise args -> e ( ',' e )*     `( ) *` are operators if more terminals are quoted than bare
//
// Where the answer could be wrong, a `notation-guess` says so, and names the setting that overrules
// it.

#include <algorithm>
#include <optional>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/bnf/dialect.hpp"
#include "analysis/dialects/bnf/reader.hpp"
#include "analysis/reader/notation/declarations.hpp"
#include "analysis/reader/notation/literals.hpp"

namespace lookahead::bnf {
namespace {

using namespace notation;

bool is_sign(const RawGrammar& grammar, const Token& token, std::string_view signs) {
  return token.kind == TokenKind::Sign && token.span.size() == 1 &&
         is_among(grammar.spelling(token)[0], signs);
}

/// How a file writes its tokens.
struct Quoting {
  std::size_t quoted = 0;
  std::size_t bare = 0;  ///< Signs that can only be tokens.
  bool has_quoted_sign = false;
  std::optional<Span> first_operator;
  std::optional<Span> first_likely_operator;

  bool is_usual() const { return quoted > bare; }
};

/// `x*`, `( + | - )` and `{ , x }` look like EBNF even where nothing is quoted.
bool is_likely_operator(const RawGrammar& grammar, const Tokens& tokens, std::size_t at) {
  const Token& token = tokens[at];
  if (is_sign(grammar, token, "*+?")) {
    return at > 0 && tokens[at - 1].span.end == token.span.begin &&
           tokens[at - 1].span.size() + at > 2 && tokens[at - 1].kind != TokenKind::Bar &&
           is_gap(grammar.text, token.span.end);
  }
  if (!is_sign(grammar, token, "([{") || at + 2 >= tokens.size() ||
      tokens[at + 1].kind == TokenKind::Bar)
    return false;
  if (!is_sign(grammar, token, "(") && is_sign(grammar, tokens[at + 1], ",;+*(")) return true;
  if (grammar.spelling(tokens[at + 1]) == "else") return true;
  // `[Modifiers] class`, as Java's specification writes it.
  const Span inside = tokens[at + 1].span;
  if (!is_sign(grammar, token, "(") && is_sign(grammar, tokens[at + 2], "]}") &&
      inside.size() > 3 && grammar.is_rule(inside) && is_gap(grammar.text, token.span.begin - 1) &&
      tokens[at + 2].span.begin - token.span.end == inside.size()) {
    return true;
  }
  return tokens[at + 2].kind == TokenKind::Bar && !is_sign(grammar, tokens[at + 1], ")]}") &&
         at + 4 < tokens.size() && is_sign(grammar, tokens[at + 4], ")]}");
}

void observe_quoting(const RawGrammar& grammar, const Tokens& tokens, std::size_t at,
                     Quoting& quoting) {
  const Token& token = tokens[at];
  const std::string_view text = grammar.spelling(token);
  const bool touches_dots = (at > 0 && grammar.spelling(tokens[at - 1]) == "..") ||
                            (at + 1 < tokens.size() && grammar.spelling(tokens[at + 1]) == "..");
  if (token.kind == TokenKind::String && !touches_dots) {
    // These need quotes even in a file that quotes nothing else.
    const std::string value = name_at(grammar.text, token.span).value;
    if (value.empty() || value == "|" || value == "#" || value == "//" || value == "->") return;
    ++quoting.quoted;
    quoting.has_quoted_sign |= value.size() == 1 && is_among(value[0], "()[]{}*+?,-=");
  } else if (is_sign(grammar, token, "()[]{}*+?")) {
    if (!quoting.first_operator) quoting.first_operator = token.span;
    if (!quoting.first_likely_operator && is_likely_operator(grammar, tokens, at))
      quoting.first_likely_operator = token.span;
    if (is_arithmetic(grammar, tokens, at)) ++quoting.bare;
  } else if (token.kind == TokenKind::Sign && text != "$" && !is_epsilon(text) &&
             ellipsis_end(text, 0) == 0) {
    ++quoting.bare;
  }
}

Quoting quoting_of(const RawGrammar& grammar) {
  Quoting quoting;
  for (const RawRule& rule : grammar.rules) {
    for (std::size_t at = 0; at < rule.body.size(); ++at)
      observe_quoting(grammar, rule.body, at, quoting);
  }
  return quoting;
}

/// Dots after a brace, or after a name in angle brackets that ends its alternative or option. C's
/// `<parameters> , ...` and a list such as `<x> ... <x>` are none.
std::optional<Span> first_sql_loop(const RawGrammar& grammar) {
  if (none_of(grammar.rule_names, [](auto& name) { return name.starts_with('<'); })) return {};
  for (const RawRule& rule : grammar.rules) {
    const Tokens& tokens = rule.body;
    for (std::size_t at = 1; at < tokens.size(); ++at) {
      if (grammar.spelling(tokens[at]) != "..." && grammar.spelling(tokens[at]) != "…") continue;
      const bool is_last = at + 1 == tokens.size() || tokens[at + 1].kind == TokenKind::Bar ||
                           is_sign(grammar, tokens[at + 1], "]}");
      if (is_sign(grammar, tokens[at - 1], "}") ||
          (tokens[at - 1].kind == TokenKind::AngleName && is_last &&
           (at == 1 || is_sign(grammar, tokens[at - 2], "[")))) {
        return tokens[at].span;
      }
    }
  }
  return {};
}

bool has_terminator(const RawRule& rule) {
  return !rule.body.empty() && rule.body.back().kind == TokenKind::Terminator;
}

struct TerminatorUse {
  std::string_view sign;  ///< The first one.
  Span first;
  std::size_t closed = 0;
  std::size_t open = 0;
  Span first_open;  ///< A rule's name.
  bool is_token_too = false;
  bool stands_on_own_line = false;
  bool separates_rules = false;
};

TerminatorUse terminator_use(const RawGrammar& grammar) {
  TerminatorUse seen;
  const auto first = std::find_if(grammar.rules.begin(), grammar.rules.end(), has_terminator);
  if (first == grammar.rules.end()) return seen;
  seen.first = first->body.back().span;
  seen.sign = grammar.spelling(first->body.back());
  for (const RawRule& rule : grammar.rules) {
    const Tokens& tokens = rule.body;
    seen.separates_rules |= grammar.slice(rule.terminator) == seen.sign;
    if (has_terminator(rule) && grammar.spelling(tokens.back()) == seen.sign) {
      ++seen.closed;
      const std::string_view body = grammar.slice({rule.arrow.end, tokens.back().span.begin});
      seen.stands_on_own_line |= is_line_break(byte_at(body, body.find_last_not_of(' ')));
    } else if (!rule.arrow.empty() && rule.terminator.empty() && seen.open++ == 0) {
      seen.first_open = rule.name;
    }
    seen.is_token_too |=
        any_of(tokens, [&](const Token& token) { return is_sign(grammar, token, seen.sign); });
  }
  return seen;
}

bool holds_only_rules_and_signs(const RawGrammar& grammar, std::string_view text) {
  bool has_rule = false;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = rule_name_end(text, at);
    if (end > at && grammar.is_rule(text.substr(at, end - at))) {
      has_rule = true;
    } else if (end > at + 1) {
      return false;
    }
    at = std::max(end, char_end(text, at));
  }
  return has_rule;
}

}  // namespace

bool is_arithmetic(const RawGrammar& grammar, const Tokens& tokens, std::size_t at) {
  if (!is_sign(grammar, tokens[at], "*+?")) return false;
  if (at == 0 || tokens[at - 1].kind == TokenKind::Bar || is_sign(grammar, tokens[at - 1], "([{"))
    return true;
  if (at + 1 == tokens.size() ||
      (tokens[at + 1].kind > TokenKind::String && !is_sign(grammar, tokens[at + 1], "(")))
    return false;
  const bool touches_left = tokens[at - 1].span.end == tokens[at].span.begin;
  const bool touches_right = tokens[at].span.end == tokens[at + 1].span.begin;
  return touches_left == touches_right && tokens[at - 1].kind != TokenKind::Sign &&
         tokens[at + 1].kind != TokenKind::String;
}

void infer_terminators(RawGrammar& grammar, Document& document) {
  const TerminatorUse seen = terminator_use(grammar);
  if (seen.closed == 0) return;
  const bool is_quoted = quoting_of(grammar).is_usual();
  const bool is_evident = is_quoted || seen.stands_on_own_line || seen.separates_rules;
  // One unfinished rule must not turn the terminators of all the others into tokens.
  const bool closes =
      seen.open == 0 || seen.separates_rules || (is_evident && seen.closed > seen.open);
  const std::string sign = concat("'", seen.sign, "'");
  if (closes && !is_evident && (seen.is_token_too || (seen.closed == 1 && seen.sign == ";"))) {
    note_guess(
        document, seen.first,
        concat(
            "every rule ends with ", sign,
            ", so it is read as the end of the rule; write it twice or quote it if it is a token"));
  } else if (!closes && (seen.closed > seen.open || is_evident)) {
    note_guess(document, seen.first,
               concat("this ", sign, " is read as a token, because ",
                      in_quotes(grammar.slice(seen.first_open)),
                      " does not end with one; end every rule with it to make it a closer"));
  }
  for (RawRule& rule : grammar.rules) {
    if (has_terminator(rule) && (!closes || grammar.spelling(rule.body.back()) != seen.sign))
      rule.body.back().kind = TokenKind::Sign;
  }
}

std::string_view infer_operators(const RawGrammar& grammar, const Settings& settings,
                                 Document& document) {
  if (const std::string_view set = settings.value("operators"); !set.empty()) {
    return set == "ebnf" ? operators_style : set == sql_style ? sql_style : "";
  }
  const Quoting quoting = quoting_of(grammar);
  if (const std::optional<Span> dots = first_sql_loop(grammar); dots && !quoting.is_usual()) {
    note_guess(document, *dots,
               "as in the SQL standard, '...' repeats, [ ] is an option and { } only a group; the "
               "setting 'operators=tokens' makes them tokens");
    return sql_style;
  }
  const std::string_view notation = quoting.is_usual() ? operators_style : "";
  if (!quoting.first_operator) return notation;
  if (quoting.is_usual() && (!quoting.has_quoted_sign || quoting.bare > 0)) {
    note_guess(document, *quoting.first_operator,
               "tokens are quoted here, so bare brackets and * + ? are read as EBNF operators; the "
               "setting 'operators=tokens' makes them tokens");
  } else if (!quoting.is_usual() && (quoting.first_likely_operator || quoting.has_quoted_sign)) {
    note_guess(
        document, quoting.first_likely_operator.value_or(*quoting.first_operator),
        "tokens are not quoted here, so bare brackets and * + ? are read as tokens; the setting "
        "'operators=ebnf' makes them options, loops and groups");
  }
  return notation;
}

void note_doubtful_text(const RawGrammar& grammar, std::string_view source, Document& document) {
  const auto comment =
      std::find_if(document.comments.begin(), document.comments.end(), [&](Span span) {
        const std::string_view text = text_in(source, span);
        return (text.starts_with('#') || text.starts_with("//")) && span.begin > 1 &&
               !is_space(source[span.begin - 2]) && source[span.begin - 1] == ' ' &&
               holds_only_rules_and_signs(grammar, text);
      });
  if (comment != document.comments.end()) {
    note_guess(document, *comment,
               "this is read as a comment; quote its first sign if that is a token");
  }
  for (const RawRule& rule : grammar.rules) {
    for (const Token& token : rule.body) {
      const std::string_view text = grammar.spelling(token);
      if (token.kind != TokenKind::Sign || text != grammar.arrow || strong_arrow_end(text, 0) == 0)
        continue;
      note_guess(
          document, token.span,
          "this arrow is read as a token; start a new line if it begins a rule, or quote it");
      return;
    }
  }
}

}  // namespace lookahead::bnf
