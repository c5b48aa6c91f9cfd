#include <algorithm>
#include <set>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/dialects/menhir/refusals.hpp"
#include "analysis/reader/builders.hpp"

namespace lookahead::menhir {
namespace {

void check_spelling(const ReadFile& file, const Name& name, std::vector<Problem>& problems) {
  static const std::vector<std::string_view> keywords = split(reserved_names, ' ');
  const Severity severity = menhir_only_severity(file.document);
  if (is_lower(name.text[0]) &&
      std::binary_search(keywords.begin() + 1, keywords.end(), name.text)) {
    problems.push_back(
        problem_about(name, "is a keyword of OCaml, so Menhir refuses it as a name", severity));
  } else if (is_digit(name.text[0]) || any_of(name.text, [](char c) { return (c & 0x80) != 0; })) {
    problems.push_back(problem_about(
        name, "is no name to Menhir, which takes a letter, then ASCII letters, digits and '_'",
        severity));
  }
}

/// Each name is reported once, where it is first written.
void check_spellings(const ReadFile& file, std::vector<Problem>& problems) {
  std::set<std::string_view> reported;
  for (const Token& token : file.tokens) {
    const std::string_view word = text_in(file.text, token.span);
    if (token.kind != TokenKind::Name || reported.contains(word)) continue;
    const Rule* rule = word == "let" ? file.document.rule_at(token.span.end) : nullptr;
    if (word == "let" && (rule == nullptr || rule->broken || token.span < rule->name.span))
      continue;
    const std::size_t before = problems.size();
    check_spelling(file, {.text = std::string(word), .span = token.span}, problems);
    if (problems.size() > before) reported.insert(word);
  }
}

const Statement* statement_holding(const Document& document, Offset offset) {
  const auto found =
      std::partition_point(document.statements.begin(), document.statements.end(),
                           [&](const Statement& each) { return each.span.end < offset; });
  return found != document.statements.end() && found->span.touches(offset) ? &*found : nullptr;
}

bool takes_attribute(const ReadFile& file, const Token& token) {
  const bool ends_symbol = token.kind == TokenKind::Name || token.kind == TokenKind::String ||
                           is_among(file.text[token.span.begin], ")?*+");
  if (token.span.begin >= file.document.rules_section.begin) {
    return ends_symbol || token.kind == TokenKind::Code || token.kind == TokenKind::Type;
  }
  const Statement* statement = statement_holding(file.document, token.span.end);
  return ends_symbol && statement != nullptr &&
         (statement->keyword == "%token" || statement->keyword == "%attribute");
}

/// Whether an attribute between the two would stand before an alias, or on a label, a parameter or,
/// in the old syntax, a bare argument.
bool interrupts(const ReadFile& file, const Token& last, const Token& next) {
  const std::string_view sign = text_in(file.text, next.span);
  if (next.span.begin < file.document.rules_section.begin) return next.kind == TokenKind::String;
  if (sign != "," && sign != ")") return sign == "=";
  const Rule* rule = file.document.rule_at(next.span.begin);
  if (rule == nullptr || last.kind == TokenKind::Code) return false;
  return !is_let_rule(*rule) || next.span < rule->body.children[0].lead ||
         any_within(rule->body, [&](const Node& node) { return node.label.contains(next.span); });
}

/// The ends of the tokens that carry attributes.
std::set<Offset> check_attribute_places(const ReadFile& file, std::vector<Problem>& problems) {
  std::set<Offset> carriers;
  for (const Span comment : file.document.comments) {
    const bool is_of_grammar = has_at(file.text, comment.begin, "%[@");
    if (is_of_grammar && comment.begin >= file.document.rules_section.begin) {
      problems.push_back(
          {.span = comment, .message = "an attribute of the grammar belongs before the '%%'"});
    }
    if (!has_at(file.text, comment.begin, "[@")) continue;
    const auto next = std::partition_point(file.tokens.begin(), file.tokens.end(),
                                           [&](const Token& each) { return each.span < comment; });
    if (next != file.tokens.begin() && takes_attribute(file, next[-1]) &&
        !interrupts(file, next[-1], *next)) {
      carriers.insert(next[-1].span.end);
    } else {
      problems.push_back(
          {.span = comment,
           .message = "an attribute can follow only a rule's name, an element of an alternative, "
                      "an action, or a symbol in %token or %attribute"});
    }
  }
  return carriers;
}

/// An %inline rule is gone by the time that attributes are read.
void check_inline_carriers(const ReadFile& file, const std::set<Offset>& carriers,
                           std::vector<Problem>& problems) {
  std::set<std::string_view> inlined;
  for (const Document* document : {&standard_library(), &file.document}) {
    for (const Rule& rule : document->rules) {
      inlined.erase(rule.name.text);
      if (rule.is_inline) inlined.insert(rule.name.text);
    }
  }
  const auto check = [&](const Name& name, Offset end) {
    if (!carriers.contains(end) || !inlined.contains(name.text)) return;
    problems.push_back(problem_about(name, "is %inline, so it cannot carry an attribute",
                                     Severity::Error, Code::BadDeclaration));
  };
  for (const Rule& rule : file.document.rules) {
    check(rule.name, rule.name.span.end);
    walk(rule.body, [&](const Node& node) {
      const auto hides_it = [&](const Name& parameter) { return parameter.text == node.name.text; };
      if (node.kind == NodeKind::Symbol && none_of(rule.parameters, hides_it)) {
        check(node.name, node.span.end);
      }
    });
  }
}

}  // namespace

void check_words(const ReadFile& file, std::vector<Problem>& problems) {
  check_spellings(file, problems);
  const std::set<Offset> carriers = check_attribute_places(file, problems);
  if (!carriers.empty()) check_inline_carriers(file, carriers, problems);
  for (const Statement& statement : file.document.statements) {
    const bool has_semicolon = file.text[statement.span.end - 1] == ';';
    const auto carrier = carriers.lower_bound(statement.span.begin);
    if (statement.keyword == "%attribute" &&
        (carrier == carriers.end() || *carrier > statement.span.end ||
         (!has_semicolon && *carrier != statement.span.end))) {
      problems.push_back(
          {.span = statement.span, .message = "expected attributes at the end, such as [@cost 1]"});
    }
  }
}

}  // namespace lookahead::menhir
