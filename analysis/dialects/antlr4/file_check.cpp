#include "analysis/dialects/antlr4/file_check.hpp"

#include <array>

#include "analysis/base/ranges.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::antlr4 {
namespace {

constexpr std::size_t max_suggestion_searches = 50;

constexpr auto keywords_of_antlr =
    std::to_array<std::string_view>({"catch", "finally", "fragment", "grammar", "import", "lexer",
                                     "locals", "mode", "parser", "returns", "throws"});

constexpr auto lexer_constants =
    std::to_array<std::string_view>({"DEFAULT_MODE", "DEFAULT_TOKEN_CHANNEL", "EOF", "HIDDEN",
                                     "MAX_CHAR_VALUE", "MIN_CHAR_VALUE", "MORE", "SKIP"});

/// The signs and the punctuation beyond ASCII, which the reader lets into a word.
constexpr auto never_in_names = std::to_array<CharRange>({{0x80, 0xB6},
                                                          {0xB8, 0xBF},
                                                          {0xD7, 0xD7},
                                                          {0xF7, 0xF7},
                                                          {0x2000, 0x200B},
                                                          {0x200E, 0x203E},
                                                          {0x2041, 0x206F},
                                                          {0x2190, 0x2BFF},
                                                          {0x10000, last_code_point}});

}  // namespace

FileCheck::FileCheck(const Snapshot& snapshot, const Cancellation& stop, Findings& findings)
    : snapshot(snapshot),
      stop(stop),
      findings(findings),
      knows_all_names_(plain.conventions.undeclared != UndeclaredNames::Tokens &&
                       none_of(written.statements,
                               [](const Statement& each) { return each.keyword == "broken"; })),
      has_imports_(any_of(written.imports, [](const Import& each) { return !each.tokens_only; })) {
  for (const Rule& rule : written.rules)
    signatures_.try_emplace(rule.name.text, read_signature(text, rule, stop));
}

const Rule* FileCheck::rule_named(std::string_view name) const {
  const NameTable& names = snapshot.source_map().names();
  const std::optional<EntityId> id = names.find(NameKind::Identifier, name);
  return id && !names[*id].rules.empty() ? &plain.rules[names[*id].rules.front()] : nullptr;
}

const RuleSignature* FileCheck::signature_of(std::string_view rule) const {
  const auto found = signatures_.find(rule);
  return found != signatures_.end() && found->second ? &*found->second : nullptr;
}

/// ANTLR allows only a little after the literal: code, or two commands with one argument in all.
const Name* FileCheck::alias_of(const Rule& rule) const {
  if (rule.kind != RuleKind::Token || rule.broken || rule.body.children.size() != 1) return nullptr;
  const std::span<const Node> elements = rule.body.children[0].children;
  if (elements.empty() || !elements[0].name.is_literal()) return nullptr;
  const RuleSignature* signature = signature_of(rule.name.text);
  if (signature != nullptr && !signature->options.empty()) return nullptr;
  const std::span<const Node> rest = elements.subspan(1);
  const bool has_few_commands =
      rest.size() <= 2 && all_of(rest, is_command) &&
      count_if(rest, [](const Node& command) { return !command.children.empty(); }) <= 1;
  return has_few_commands || (rest.size() == 1 && rest[0].is_code()) ? &elements[0].name : nullptr;
}

bool FileCheck::is_token_type(std::string_view name) const {
  const NameTable& names = snapshot.source_map().names();
  const std::optional<EntityId> id = names.find(NameKind::Identifier, name);
  // The `tokens` of a combined grammar go to its parser alone.
  const bool sees_declarations =
      written.kind != GrammarKind::Combined || written.option("tokenVocab") != nullptr;
  if (id && names[*id].declaration && sees_declarations) return true;
  const Rule* rule = rule_named(name);
  if (rule == nullptr || rule->kind != RuleKind::Token) return false;
  return alias_of(*rule) != nullptr || !any_within(rule->body, [](const Node& node) {
           return is_command(node) && (node.name.value == "type" || node.name.value == "more");
         });
}

Span FileCheck::arguments_of(const Node& call) {
  if (call.span.end == call.name.span.end) return {};
  Cursor cursor(text, call.name.span.end, scratch_, stop);
  return cursor.at('[') ? cursor.take_arguments() : Span();
}

bool FileCheck::has_list_label(const Node& node) {
  return text[node.label.end] != '=' && Cursor(text, node.label.end, scratch_, stop).at('+');
}

bool FileCheck::may_suggest() const { return searches_ < max_suggestion_searches; }

void FileCheck::suggest(Finding& finding, Span word, std::span<const std::string_view> known) {
  if (!may_suggest()) return;
  ++searches_;
  const std::optional<std::string_view> meant = closest_name(text_of(word), known);
  if (!meant || *meant == text_of(word)) return;
  finding.cause = finding.message;
  finding.message += concat("; did you mean ", in_quotes(*meant), "?");
  finding.corrections.push_back(replacement(word, *meant));
}

Correction FileCheck::replacement(Span span, std::string_view with) const {
  return {concat("Change ", in_quotes(clip(text_of(span), 40)), " to ", in_quotes(clip(with, 40))),
          {{span, concat(with)}}};
}

Correction FileCheck::removal(Span span, std::string_view what) const {
  while (span.begin > 0 && is_blank(text[span.begin - 1])) --span.begin;
  return {concat("Remove ", what), {{span, ""}}};
}

bool is_command(const Node& node) {
  return node.kind == NodeKind::Annotation && is_among(node.name.text[0], "-,");
}

Name label_of(const Node& alternative) {
  if (alternative.children.empty()) return {};
  const Node& last = alternative.children.back();
  if (last.kind != NodeKind::Annotation || last.name.value != "#") return {};
  std::size_t start = last.name.text.size();
  while (is_word_char(last.name.text[start - 1])) --start;
  Name label{.text = last.name.text.substr(start), .span = last.span};
  if (last.span.size() == last.name.text.size()) label.span.begin += static_cast<Offset>(start);
  return label;
}

bool is_left_recursive(const Rule& rule) {
  return any_of(rule.body.children, [&](const Node& alternative) {
    const Node* first = find_first(
        alternative.children, [](const Node& each) { return each.kind != NodeKind::Annotation; });
    return first != nullptr && first->name.text == rule.name.text;
  });
}

bool is_lexer_constant(std::string_view name) { return contains(lexer_constants, name); }

void check_spelling(FileCheck& file, const Name& name) {
  const std::string& word = name.text;
  if (word.empty()) return;
  const auto refuse = [&](const auto&... reason) {
    file.error(Code::SyntaxError, name.span, in_quotes(word), " cannot be a name, as ", reason...);
  };
  if (contains(keywords_of_antlr, word)) return refuse("it is a keyword of ANTLR");
  if (word[0] == '_' || is_digit(word[0])) return refuse("it does not start with a letter");
  for (std::size_t at = 0; at < word.size();) {
    const auto next = decode_char(word, at);
    if (in_ranges(never_in_names, next.code))
      return refuse(in_quotes(word.substr(at, next.size)), " is no letter");
    at += next.size;
  }
}

}  // namespace lookahead::antlr4
