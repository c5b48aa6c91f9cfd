#include "analysis/syntax/bnf/dialect.hpp"

#include "analysis/base/strings.hpp"

namespace lookahead::bnf {
namespace {

// PLACEHOLDER: reads only symbols that blanks separate.
std::vector<Name> words_of(const SourceText& source, Span line, Document& document) {
  const std::string_view text = source.text().substr(0, line.end);
  std::vector<Name> words;
  for (std::size_t at = text.find_first_not_of(" \t", line.begin); at < text.size();) {
    if (text[at] == '#' || text.substr(at).starts_with("//")) {
      document.comments.push_back(span_between(at, line.end));
      break;
    }
    const Span span = span_between(at, std::min(text.find_first_of(" \t", at), text.size()));
    Name name{.text = std::string(source.slice(span)), .span = span};
    if (name.text.size() > 2 && name.text[0] == name.text.back() &&
        std::string_view("'\"/").find(name.text[0]) != std::string_view::npos) {
      name.kind = name.text[0] == '/' ? NameKind::Pattern : NameKind::String;
      name.value = name.text.substr(1, name.text.size() - 2);
    }
    words.push_back(name);
    at = text.find_first_not_of(" \t", span.end);
  }
  return words;
}

void read_declaration(const std::vector<Name>& words, Document& document) {
  const std::string& keyword = words[0].text;
  const Span span = cover(words[0].span, words.back().span);
  const std::vector<Name> names(words.begin() + 1, words.end());
  document.statements.push_back({keyword, span});
  if (keyword == "%start") {
    document.starts = names;
  } else if (keyword == "%token") {
    for (const Name& name : names) document.tokens.push_back({.name = name, .span = name.span});
  } else {
    document.precedence.push_back({keyword == "%left"       ? Associativity::Left
                                   : keyword == "%right"    ? Associativity::Right
                                   : keyword == "%nonassoc" ? Associativity::NonAssociative
                                                            : Associativity::Unspecified,
                                   span, names});
  }
}

void read_body(const std::vector<Name>& words, std::size_t first, Rule& rule) {
  for (std::size_t i = first; i < words.size(); ++i) {
    const Name& word = words[i];
    if (word.text == "|" || word.text == "¦" || rule.body.children.empty()) {
      rule.body.children.push_back({.span = {word.span.end, word.span.end}, .lead = word.span});
    } else {
      Node node{.kind = word.text == "ε" ? NodeKind::Empty : NodeKind::Symbol,
                .span = word.span,
                .name = word};
      if (word.text == "%prec" && i + 1 < words.size()) {
        node.kind = NodeKind::Precedence;
        node.name = words[++i];
        node.span.end = node.name.span.end;
      }
      if (word.kind == NameKind::Pattern) rule.kind = RuleKind::Token;
      Node& sequence = rule.body.children.back();
      sequence.span = sequence.children.empty() ? node.span : cover(sequence.span, node.span);
      sequence.children.push_back(node);
    }
    rule.body.span = cover(rule.body.children[0].span, rule.body.children.back().span);
    rule.span.end = rule.body.span.end;
  }
}

Document read(const SourceText& source, const Settings&) {
  Document document;
  document.rules_section = {0, source.size()};
  for (std::uint32_t line = 0; line < source.line_count(); ++line) {
    const std::vector<Name> words = words_of(source, source.line_span(line), document);
    if (words.empty()) continue;
    if (words[0].text.starts_with('%')) {
      read_declaration(words, document);
    } else if (words.size() > 1 &&
               (words[1].text == "->" || words[1].text == "→" || words[1].text == "::=")) {
      document.rules.push_back(
          {.name = words[0], .span = words[0].span, .body = {.kind = NodeKind::Choice}});
      read_body(words, 1, document.rules.back());
    } else if (words[0].text == "|" && !document.rules.empty()) {
      read_body(words, 0, document.rules.back());
    } else {
      document.problems.push_back(
          {.span = words[0].span, .message = "expected an arrow after this name"});
    }
  }
  return document;
}

}  // namespace

const Dialect& dialect() {
  static const Dialect dialect{.name = "bnf",
                               .extensions = {".bnf", ".cfg", ".grammar"},
                               .default_parsers = {{ParserKind::Ll}, {ParserKind::Lalr1}},
                               .recognise = [](std::string_view) { return Likeness::No; },
                               .read = read};
  return dialect;
}

}  // namespace lookahead::bnf
