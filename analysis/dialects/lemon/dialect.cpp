#include "analysis/dialects/lemon/dialect.hpp"

#include "analysis/base/strings.hpp"
#include "analysis/reader/action_syntax.hpp"
#include "analysis/reader/host_code.hpp"
#include "analysis/reader/scanning.hpp"
#include "analysis/reader/sections.hpp"
#include "analysis/repair/repair_hooks.hpp"

namespace lookahead::lemon {
namespace {

/// Any word may be a label, and `@A` is the location of `A`.
bool read_reference(const Document& /*document*/, std::string_view code, Reference& reference) {
  const std::size_t at = reference.span.begin;
  set_reference_key(reference, ReferenceForm::Name, at, bytes_end(code, at, is_word_char));
  reference.is_location = byte_at(code, at - 1) == '@';
  if (reference.is_location) --reference.span.begin;
  return !is_word_char(byte_at(code, at - 1));
}

/// Whether `expr` or `expr(A)` is all that precedes `arrow` on its line.
bool has_left_side(std::string_view text, std::size_t arrow) {
  const auto is_in_left_side = [](char c) { return is_word_char(c) || c == '(' || c == ')'; };
  std::size_t at = arrow;
  while (at > 0 && is_blank(text[at - 1])) --at;
  while (at > 0 && is_in_left_side(text[at - 1])) --at;
  return is_lower(text[at]) && starts_line(text, at);
}

/// Whether only names, labels and `A|B` lead from `at` to a period.
bool has_right_side(std::string_view text, std::size_t at) {
  for (; at < text.size() && text[at] != '.'; ++at) {
    const char c = text[at];
    const bool joins_tokens =
        (c == '|' || c == '/') && at + 1 < text.size() && is_upper(text[at + 1]);
    if (!is_word_char(c) && !is_space(c) && c != '(' && c != ')' && !joins_tokens) return false;
  }
  return at < text.size();
}

/// By a majority of the rules, so that one half-typed rule changes nothing.
Likeness recognise(std::string_view text) {
  if (text.find("\n%%") != text.npos && find_section_evidence(text).has_separator)
    return Likeness::No;
  for (const std::string_view directive : {"\n%token_type", "\n%token_prefix", "\n%start_symbol",
                                           "\n%extra_argument", "\n%syntax_error", "\n%include"}) {
    if (text.starts_with(directive.substr(1)) || text.find(directive) != text.npos) {
      return Likeness::Certain;
    }
  }
  std::size_t arrows = 0;
  std::size_t left_sides = 0;
  std::size_t whole_rules = 0;
  for (std::size_t at = text.find("::="); at != text.npos; at = text.find("::=", at + 1)) {
    ++arrows;
    if (!has_left_side(text, at)) continue;
    ++left_sides;
    if (has_right_side(text, at + 3)) ++whole_rules;
  }
  if (whole_rules > 0 && 2 * whole_rules >= arrows) return Likeness::Certain;
  return left_sides > 0 ? Likeness::Possible : Likeness::No;
}

}  // namespace

// Names need not be unique, because the result may share the label of the first element.
const ActionSyntax action_syntax{
    .first_bytes = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz",
    .read_reference = read_reference,
    .refers_to_elements = true,
    .unknown_names_are_code = true};

const RepairHooks repair_hooks{.has_fixed_lr_method = true};

const Syntax syntax{
    .recognise = recognise, .read = read, .make_printer = make_printer, .elaborate = elaborate};

const Dialect& dialect() {
  static const Dialect dialect{
      .name = "lemon",
      .title = "Lemon",
      .extensions = {".lemon"},
      .settings = {{.name = "define",
                    .hint = "the names that hold in %ifdef",
                    .help = "The names that hold in Lemon's %ifdef",
                    .is_list = true}},
      .default_parsers = {{ParserKind::Lalr1}},
      .traits = {.generator = "Lemon",
                 .generates_lr_parser = true,
                 .case_marks_tokens = true,
                 .error_token = "error",
                 .end_token = "",
                 .prefers_ebnf_operators = false,
                 .declares_precedence = true,
                 .lr = {.precedence_source = PrecedenceSource::FirstRankedToken,
                        .ranks_reductions = true,
                        .keeps_unreachable_states = true,
                        .token_fallbacks = {"%fallback", "%wildcard"}}},
      .syntax = &syntax,
      .action_syntax = &action_syntax,
      .rewriting = &rewrite_hooks,
      .checks = &check_hooks,
      .repairs = &repair_hooks,
      .formatting = &format_traits,
      .editing = &editor_hooks};
  return dialect;
}

}  // namespace lookahead::lemon
