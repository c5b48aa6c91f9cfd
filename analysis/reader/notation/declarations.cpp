#include "analysis/reader/notation/declarations.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/reader/notation/characters.hpp"
#include "analysis/reader/notation/literals.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::notation {
namespace {

constexpr auto declaration_keywords = std::to_array<std::string_view>(
    {"%left", "%right", "%nonassoc", "%precedence", "%token", "%start", "%%"});

/// A declared name is quoted, or runs to a blank or to one of `stops` after its first character.
std::size_t declared_name_end(std::string_view text, std::size_t at, std::string_view stops) {
  std::size_t end = std::max(quoted_end(text, at), angle_name_end(text, at));
  if (end > at && (!is_gap(text, at + 1) || is_quote(text, at))) return end;
  end = char_end(text, at);
  while (!is_gap(text, end) && !is_among(text[end], stops)) end = char_end(text, end);
  return end;
}

std::vector<Name> declared_names(std::string_view line, std::size_t at) {
  std::vector<Name> names;
  while ((at = blanks_end(line, at)) < line.size()) {
    const std::size_t end = declared_name_end(line, at, ",;");
    names.push_back(name_at(line, span_between(at, end)));
    at = is_among(byte_at(line, end), ",;") ? end + 1 : end;
  }
  return names;
}

void declare_tokens(const std::vector<Name>& names, Document& document) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    TokenDeclaration token{.name = names[i], .span = names[i].span};
    if (token.name.kind == NameKind::Identifier && i + 1 < names.size() &&
        names[i + 1].kind != NameKind::Identifier) {
      token.alias = names[++i];
      token.span.end = token.alias->span.end;
    }
    document.tokens.push_back(std::move(token));
  }
}

using RuleUses = std::unordered_map<std::string_view, std::vector<std::string_view>>;

std::size_t count_rules_reached(const RuleUses& uses, std::string_view start) {
  std::unordered_set<std::string_view> reached{start};
  for (std::vector<std::string_view> pending{start}; !pending.empty();) {
    const std::vector<std::string_view>& used = uses.at(pending.back());
    pending.pop_back();
    for (const std::string_view name : used) {
      if (uses.contains(name) && reached.insert(name).second) pending.push_back(name);
    }
  }
  return reached.size();
}

}  // namespace

bool starts_declaration(std::string_view text) {
  return text.starts_with('%') && is_letter(byte_at(text, 1)) && !text.starts_with("%empty") &&
         !text.starts_with("%prec ");
}

void read_declaration(std::string_view text, Span line, Document& document) {
  text = text.substr(0, line.end);
  const std::size_t keyword_end = byte_at(text, line.begin + 1) == '%'
                                      ? line.begin + 2
                                      : joined_word_end(text, line.begin + 1, "-");
  const Span keyword_span = span_between(line.begin, keyword_end);
  const std::string keyword(text_in(text, keyword_span));
  const std::vector<Name> names = declared_names(text, keyword_end);
  document.statements.push_back(
      {keyword, {line.begin, names.empty() ? keyword_span.end : names.back().span.end}});
  if (keyword == "%%") return;
  if (!contains(declaration_keywords, keyword)) {
    document.problems.push_back({Code::UnknownDirective, Severity::Warning, keyword_span,
                                 concat("'", keyword, "' is no declaration, so its line is skipped",
                                        did_you_mean(keyword, declaration_keywords))});
  } else if (names.empty()) {
    document.problems.push_back(
        {.span = keyword_span, .message = concat("expected a name after '", keyword, "'")});
  } else if (keyword == "%token") {
    declare_tokens(names, document);
  } else if (keyword == "%start") {
    append(document.starts, names);
  } else {
    document.precedence.push_back(
        {*associativity_of(keyword), document.statements.back().span, names});
  }
}

BodyToken precedence_token(std::string_view text, std::size_t at) {
  const std::size_t keyword_end = word_end(text, at + 1);
  const std::size_t begin = blanks_end(text, keyword_end);
  if (is_gap(text, begin) || bar_end(text, begin) > begin) {
    return invalid_token(span_between(at, keyword_end), "expected a token after '%prec'");
  }
  const std::size_t end = declared_name_end(text, begin, "|;.)]}");
  return {BodyKind::Element,
          {.kind = NodeKind::Precedence,
           .span = span_between(at, end),
           .name = name_at(text, span_between(begin, end))}};
}

void classify_pattern_rule(Rule& rule) {
  const std::vector<Node>& alternatives = rule.body.children;
  if (alternatives.size() == 1 && alternatives[0].children.size() == 1 &&
      alternatives[0].children[0].name.kind == NameKind::Pattern) {
    rule.kind = RuleKind::Token;
  }
}

void infer_entry_rules(const std::string& start_setting, Document& document) {
  // Exercises on useless symbols are smaller than this, and do start with their start symbol.
  constexpr std::size_t min_rules = 8;
  constexpr std::size_t min_rules_of_a_standard = 40;
  if (!start_setting.empty() || !document.starts.empty()) return;
  RuleUses uses;
  const Rule* first = nullptr;
  bool first_is_used = false;
  for (const Rule& rule : document.rules) {
    if (rule.kind != RuleKind::Syntax) continue;
    if (first == nullptr) first = &rule;
    std::vector<std::string_view>& used = uses[rule.name.key()];
    walk(rule.body, [&](const Node& node) {
      if (node.kind != NodeKind::Symbol || node.name.kind != NameKind::Identifier) return;
      used.push_back(node.name.key());
      first_is_used |= used.back() == first->name.key() && rule.name.key() != used.back();
    });
  }
  if (first == nullptr || first->broken) return;
  const std::size_t reached = count_rules_reached(uses, first->name.key());
  const bool is_building_block = first_is_used && reached == 1 && count_chars(first->name.text) > 2;
  const bool is_part =
      is_building_block || (first_is_used && uses.size() >= min_rules && reached * 2 < uses.size());
  // A standard may also open with a list of its characters, which no rule uses.
  const bool is_aside = uses.size() >= min_rules_of_a_standard && reached * 4 < uses.size();
  if (!is_part && !is_aside) return;
  document.conventions.many_entry_rules = true;
  note_guess(document, first->name.span,
             concat("the first rule, ", in_quotes(first->name.text),
                    is_part ? ", is a part of later ones" : ", leads to few of the others",
                    ", so each rule that no other uses is taken as a start; "
                    "the setting 'start=NAME' names one"));
}

const Name* sole_literal(const Rule& rule) {
  if (rule.body.children.size() != 1) return nullptr;
  const Name* literal = nullptr;
  for (const Node& node : rule.body.children[0].children) {
    if (!node.matches_input()) continue;
    if (literal != nullptr || node.kind != NodeKind::Symbol || !node.name.is_literal()) {
      return nullptr;
    }
    literal = &node.name;
  }
  return literal;
}

void make_foreign(Rule& rule, Span place) {
  rule.origin = RuleOrigin::Foreign;
  rule.span = rule.name.span = place;
  rule.terminator = {};
  walk(rule.body, [&](Node& node) {
    node.span = node.name.span = node.lead = place;
    node.label = {};
  });
}

void note_keyword_rules(Document& document) {
  for (const Rule& rule : document.rules) {
    const std::vector<Node>& first = rule.body.children.front().children;
    const auto is_namesake = [&](const Rule& other) { return other.name.text == rule.name.text; };
    if (rule.broken || rule.body.children.size() > 1 || first.size() < 2 ||
        rule.name.text.size() < 4 || !all_of(rule.name.text, is_lower) ||
        first[0].name.text != rule.name.text) {
      continue;
    }
    if (count_if(document.rules, is_namesake) > 1) return;
    note_guess(document, first[0].span,
               concat("this ", in_quotes(rule.name.text),
                      " is read as the rule itself; if the manual sets it as a keyword, quote it "
                      "here and wherever else it is one"));
    return;
  }
}

void declare_as_defined_elsewhere(const Rule& rule, Document& document) {
  const auto place_in = [&](auto& list) {
    return std::partition_point(list.begin(), list.end(),
                                [&](const auto& each) { return each.span < rule.span; });
  };
  document.tokens.insert(place_in(document.tokens), {.name = rule.name, .span = rule.span});
  document.statements.insert(place_in(document.statements), {"reference", rule.span});
}

void note_guess(Document& document, Span span, std::string message) {
  document.problems.push_back(
      {Code::NotationGuess, Severity::Information, span, std::move(message)});
}

}  // namespace lookahead::notation
