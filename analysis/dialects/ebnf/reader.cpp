// The reader for EBNF in the styles of ISO 14977, the W3C and Wirth, and for the mixtures that real
// manuals use. Files do not say which they are, so it works in passes over the whole file:
//
//   1. Cut the text into tokens.                             lexer.cpp
//   2. Find where each rule starts and ends.                 rule_boundaries.cpp
//   3. Infer the style, and so what doubtful signs mean.     variant.cpp
//   4. Give each body's tokens that meaning, and parse it.   body_scanner.cpp
//   5. Find the rules that define tokens.                    token_rules.cpp

#include "analysis/dialects/ebnf/reader.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "analysis/dialects/bnf/dialect.hpp"
#include "analysis/reader/notation/declarations.hpp"
#include "analysis/reader/notation/literals.hpp"
#include "analysis/reader/notation/statistics.hpp"
#include "analysis/reader/notation/well_known_names.hpp"

namespace lookahead::ebnf {
namespace {

using namespace notation;

/// The comment that is all of a body, as in Go's `newline = /* the code point U+000A */ .`
std::optional<BodyToken> description_after(Span arrow, std::string_view text,
                                           const std::vector<Span>& comments) {
  const std::size_t begin = blanks_end(text, arrow.end);
  const auto comment =
      std::lower_bound(comments.begin(), comments.end(), span_between(begin, begin));
  if (comment == comments.end() || comment->begin != begin || text[begin + 1] != '*') return {};
  const BodyToken prose = prose_token(text, *comment, 2);
  const std::string words = ascii_lower(prose.node.name.value);
  const auto says = [&](std::string_view word) { return words.find(word) != words.npos; };
  const bool is_remark = words.empty() || is_epsilon(words) || may_mean_empty(words) ||
                         says("empty") || says("nothing") || says("lookahead:");
  return is_remark ? std::nullopt : std::optional(prose);
}

void read_rules(const RawGrammar& grammar, const Variant& variant, Document& document,
                const Cancellation& stop) {
  const std::string_view text = grammar.text;
  std::vector<Span> descriptions;
  for (const RawRule& raw : grammar.rules) {
    Rule rule{.name = name_at(text, raw.name), .span = raw.span, .terminator = raw.terminator};
    BodyTokens body = scan_body(grammar, variant, raw.body, stop);
    if (raw.arrow.empty()) {
      const bool may_continue =
          grammar.terminator.empty() && !document.rules.empty() && !body.empty();
      body.insert(body.begin(), missing_arrow_token(text, raw.name, grammar.arrow, may_continue));
    } else if (auto prose = body.empty() ? description_after(raw.arrow, text, document.comments)
                                         : std::nullopt) {
      descriptions.push_back(body.emplace_back(std::move(*prose)).node.span);
    }
    read_body(text, raw.arrow, std::move(body), rule, document.problems, stop);
    if (!grammar.terminator.empty())
      require_terminator(text, grammar.terminator, rule, document.problems);
    if (!rule.broken && raw.body.size() == 1 &&
        link_end(text, raw.body[0].span.begin) == raw.body[0].span.end) {
      declare_as_defined_elsewhere(rule, document);
      continue;
    }
    if (!rule.broken) classify_pattern_rule(rule);
    document.rules.push_back(std::move(rule));
  }
  if (descriptions.empty()) return;
  std::erase_if(document.comments, [&](Span comment) {
    return std::binary_search(descriptions.begin(), descriptions.end(), comment);
  });
  note_guess(document, descriptions.front(),
             "a body that is only a comment is read as a token that the comment describes; write "
             "\"\" before it if the rule is empty");
}

/// Books set tokens in bold, which a text file loses: `expr -> term { + term }`.
bool has_bare_tokens(const Statistics& seen) {
  return seen.bare_tokens > seen.quoted && seen.codes_and_negations == 0;
}

/// Where tokens are quoted, a name with no rule is likely a mistake, unless keywords are bare too.
UndeclaredNames undeclared_names_in(const Document& document, const RuleNames& rule_names,
                                    const Cancellation& stop) {
  bool has_literal = false;
  bool has_bare_keyword = false;
  walk_rules(document, stop, [&](const Rule&, const Node& node) {
    has_literal |= node.name.is_literal();
    has_bare_keyword |=
        is_statement_keyword(node.name.text) && !rule_names.contains(node.name.text);
  });
  return has_literal && !has_bare_keyword ? UndeclaredNames::CapitalisedTokens
                                          : UndeclaredNames::Tokens;
}

Likeness recognise(std::string_view text) {
  const Statistics seen = gather_statistics(text);
  if (seen.rules == 0) return Likeness::No;
  if (seen.quoted <= seen.bare_tokens)
    return seen.codes_and_negations > 0 && seen.bare_tokens == 0 ? Likeness::Likely
                                                                 : Likeness::Possible;
  const bool is_closed = seen.is_most(seen.equals_rules) && seen.is_most(seen.terminated_rules);
  const bool has_operators = seen.brackets + seen.suffixes > 0;
  // The BNF reader would take commas, exceptions and codes for tokens.
  if ((is_closed && (seen.commas > 0 || has_operators)) || seen.codes_and_negations > 0)
    return Likeness::Certain;
  return has_operators && !seen.is_most(seen.arrow_rules) ? Likeness::Likely : Likeness::Possible;
}

Document read(const SourceText& source, const Settings& settings, const Cancellation& stop) {
  const Statistics seen = gather_statistics(source.text());
  if (settings.value("style").empty() && has_bare_tokens(seen)) {
    // The BNF reader takes bare signs for tokens.
    Document document =
        bnf::read(source, overlay(settings, {.of_dialects = {{"operators", {"ebnf"}}}}), stop);
    document.conventions.dialect = &dialect();
    return document;
  }
  Document document{.rules_section = {0, source.size()}, .conventions = {.dialect = &dialect()}};
  const bool has_specials = settings.value("style").empty() ? seen.is_most(seen.equals_rules)
                                                            : settings.value("style") == iso_style;
  const Tokens tokens = tokenize(source.text(), has_specials, document, stop);
  RawGrammar grammar = find_rules(source.text(), tokens, document, stop);
  drop_opening_bars(grammar, document);
  const Variant variant = infer_variant(grammar, settings, document);
  document.notation = variant.style;
  read_rules(grammar, variant, document, stop);
  document.conventions.undeclared = undeclared_names_in(document, grammar.rule_names, stop);
  if (document.conventions.undeclared == UndeclaredNames::Tokens) note_keyword_rules(document);
  if (settings.value("letters") != "split") find_token_rules(document);
  infer_entry_rules(settings.start, document);
  return document;
}

}  // namespace

const Syntax syntax{
    .recognise = recognise, .read = read, .make_printer = make_printer, .elaborate = elaborate};

}  // namespace lookahead::ebnf
