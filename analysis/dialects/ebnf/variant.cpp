// Which style of EBNF a file has, by counting the signs on which the styles differ:
//
//   list = item, { ",", item };      ISO 14977: commas join a sequence
//   list = item { "," item }.        Wirth: brackets make options and loops
//   list ::= item ("," item)*        W3C: suffixes do, and brackets hold classes

#include <optional>

#include "analysis/dialects/ebnf/reader.hpp"
#include "analysis/reader/notation/declarations.hpp"
#include "analysis/reader/notation/literals.hpp"

namespace lookahead::ebnf {
namespace {

using namespace notation;

struct SignCounts {
  std::size_t bars = 0;
  std::size_t commas = 0;
  std::size_t juxtapositions = 0;
  std::size_t suffixes = 0;
  std::size_t brackets = 0;  ///< Options and loops that can be nothing else.
  std::size_t classes = 0;
  std::optional<Span> first_doubtful_class;  ///< `[+-]` or `[.digits]`, which might be an option.
  std::optional<Span> first_comma;
  std::optional<Span> first_leading_comma;
};

bool ends_operand(const RawGrammar& grammar, const Token& token) {
  return token.is_operand() || is_among(sign_of(grammar.text, token), ")]}");
}

bool starts_operand(const RawGrammar& grammar, const Token& token) {
  return token.is_operand() || is_among(sign_of(grammar.text, token), "([{");
}

void count_signs(const RawGrammar& grammar, std::span<const Token> body, SignCounts& counts) {
  for (std::size_t at = 0; at < body.size(); ++at) {
    const Token& token = body[at];
    const char sign = sign_of(grammar.text, token);
    counts.bars += token.kind == TokenKind::Bar ? 1 : 0;
    counts.classes +=
        token.kind == TokenKind::CharClass || token.kind == TokenKind::CharCode ? 1 : 0;
    counts.brackets +=
        sign == '{' || (sign == '[' && !may_be_class(grammar, body.subspan(at))) ? 1 : 0;
    if (token.kind == TokenKind::CharClass && !counts.first_doubtful_class &&
        evident_class_end(grammar.text, token.span.begin) == token.span.begin) {
      counts.first_doubtful_class = token.span;
    }
    if (at == 0) continue;
    const Token& last = body[at - 1];
    if (sign == ',') {
      ++counts.commas;
      std::optional<Span>& first =
          ends_operand(grammar, last) || is_among(sign_of(grammar.text, last), "*+?-")
              ? counts.first_comma
              : counts.first_leading_comma;
      if (!first) first = token.span;
    }
    if (!ends_operand(grammar, last)) continue;
    counts.suffixes += is_among(sign, "*+?") && !is_digit(grammar.slice(last.span)[0]) ? 1 : 0;
    const bool may_be_one_name = last.kind == TokenKind::Name && token.kind == TokenKind::Name &&
                                 !(grammar.is_rule(last.span) && grammar.is_rule(token.span));
    counts.juxtapositions += starts_operand(grammar, token) && !may_be_one_name ? 1 : 0;
  }
}

std::string_view likeliest_style(const RawGrammar& grammar, const SignCounts& counts) {
  if (counts.first_comma && counts.commas >= counts.juxtapositions) return iso_style;
  if (grammar.arrow != "=" || counts.suffixes > counts.brackets) return w3c_style;
  return counts.juxtapositions == 0 && grammar.terminator == ";" ? iso_style : wirth_style;
}

}  // namespace

bool may_be_class(const RawGrammar& grammar, std::span<const Token> tokens) {
  return tokens.size() > 2 && grammar.spelling(tokens[0]) == "[" &&
         tokens[1].kind == TokenKind::Name && grammar.spelling(tokens[2]) == "]" &&
         tokens[2].span.begin - tokens[0].span.end == tokens[1].span.size() &&
         !grammar.is_rule(tokens[1].span);
}

Variant infer_variant(const RawGrammar& grammar, const Settings& settings, Document& document) {
  SignCounts counts;
  for (const RawRule& rule : grammar.rules) count_signs(grammar, rule.body, counts);
  Variant variant{.style = settings.value("style").empty() ? likeliest_style(grammar, counts)
                                                           : settings.value("style")};
  for (const std::string& name : grammar.rule_names) {
    variant.has_angle_names |= name.starts_with('<');
    variant.has_spaced_names |= !name.starts_with('<') && is_among(' ', name);
    variant.has_hyphenated_names |= is_among('-', name);
  }
  variant.has_bars = counts.bars > 0;
  variant.brackets_are_classes = variant.style == w3c_style &&
                                 (!settings.value("style").empty() ||
                                  (counts.brackets == 0 && counts.classes + counts.suffixes > 0));
  variant.classes_have_escapes = grammar.text.find("#x") == grammar.text.npos;
  if (settings.value("style").empty() && variant.style == iso_style && counts.first_comma &&
      (counts.juxtapositions * 3 >= counts.commas || counts.first_leading_comma)) {
    note_guess(document, counts.first_leading_comma.value_or(*counts.first_comma),
               "a bare comma only joins its neighbours, as in ISO EBNF; quote it if it is a token. "
               "The setting 'style=wirth' makes each bare comma an error");
  }
  if (counts.first_doubtful_class && counts.brackets > counts.classes) {
    note_guess(document, *counts.first_doubtful_class,
               "this is read as one of its characters, though other brackets here are options; "
               "quote its signs if it is an option too");
  }
  return variant;
}

}  // namespace lookahead::ebnf
