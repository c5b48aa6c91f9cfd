#include "analysis/dialects/yacc/dialect.hpp"

#include "analysis/dialects/yacc/reader.hpp"
#include "analysis/dialects/yacc/unexpanded.hpp"
#include "analysis/reader/action_syntax.hpp"
#include "analysis/reader/sections.hpp"

namespace lookahead::yacc {
namespace {

bool read_reference(const Document& document, std::string_view code, Reference& reference) {
  const bool has_locations = document.conventions.host_language != HostLanguage::Go;
  return (has_locations || code[reference.span.begin] != '@') &&
         read_dollar_reference(document, code, reference);
}

/// GameMaker keeps its resources as JSON, in files named `.yy`.
bool is_other_format(std::string_view text) {
  const std::size_t open = bytes_end(text, text.starts_with("\uFEFF") ? 3 : 0, is_space);
  return byte_at(text, open) == '{' && byte_at(text, bytes_end(text, open + 1, is_space)) == '"';
}

Likeness recognise(std::string_view text) {
  const SectionEvidence evidence = find_section_evidence(text);
  if (!evidence.has_separator && !evidence.has_declarations) return Likeness::No;
  if (evidence.suggests_ocaml && !evidence.suggests_c) return Likeness::Possible;
  if (evidence.has_separator) return Likeness::Certain;
  return Likeness::Likely;
}

Document read(const SourceText& source, const Settings& /*settings*/, const Cancellation& stop) {
  Document document{.conventions = {.dialect = &dialect(), .undeclared = UndeclaredNames::Errors}};
  if (is_other_format(source.text())) {
    document.problems.push_back({.span = {0, 1}, .message = "this file is JSON, not a grammar"});
  } else {
    Reader(source.text(), 0, document, stop).read_file();
  }
  return document;
}

std::optional<Document> reread(const Document& previous, const SourceText& previous_source,
                               const SourceText& source, const Settings& /*settings*/,
                               const Cancellation& stop) {
  const TextEdit edit = edit_between(previous_source.text(), source.text());
  if (find_unexpanded(previous, previous_source.text())) return std::nullopt;
  // The text after the second `%%` is not read at all.
  if (previous.rules_section.end + 2 <= edit.span.begin && !has_error_outside(previous, {})) {
    Document document = previous;
    document.code_blocks.back().end = source.size();
    return document;
  }
  // With no `%%` before them, where the rules begin depends on all the text.
  if (previous.rules.empty() || previous.rules[0].span.begin == previous.rules_section.begin)
    return std::nullopt;
  return reread_rules(previous, edit, [&](const Rule& first, const IsKnownRule& is_known) {
    Document fresh{.conventions = previous.conventions};
    Reader(source.text(), first.span.begin, fresh, stop).read_rules(is_known);
    return find_unexpanded(fresh, source.text()) ? std::nullopt : std::optional(std::move(fresh));
  });
}

std::optional<Parser> declared_parser(const Document& document) {
  const Option* option = document.option("lr.type");
  const std::string type = option == nullptr ? "" : option->value;
  if (type == "ielr") return Parser{ParserKind::Ielr1};
  if (type == "canonical-lr") return Parser{ParserKind::Lr1};
  if (type == "lr(0)") return Parser{ParserKind::Lr0};
  return std::nullopt;
}

}  // namespace

const ActionSyntax action_syntax{.first_bytes = "$@",
                                 .read_reference = read_reference,
                                 .refers_to_elements = true,
                                 .numbers_reach_stack = true,
                                 .symbols_name_values = true,
                                 .names_must_be_unique = true};

const Syntax syntax{.recognise = recognise,
                    .read = read,
                    .make_printer = make_printer,
                    .elaborate = elaborate,
                    .reread = reread};

const Dialect& dialect() {
  static const Dialect dialect{
      .name = "yacc",
      .title = "Yacc and Bison",
      .aliases = {"bison"},
      .extensions = {".y", ".yy", ".ypp", ".yxx", ".y++"},
      .settings = {{"yacc",
                    "whether the file is for Bison",
                    "Whether a .y file is held to Bison's rules",
                    {"bison", "other"}}},
      .default_parsers = {{ParserKind::Lalr1}},
      .declared_parser = declared_parser,
      .is_other_format = is_other_format,
      .traits = {.generator = "Bison",
                 .generates_lr_parser = true,
                 .error_token = "error",
                 .end_token = "",
                 .end_marker = "$end",
                 .prefers_ebnf_operators = false,
                 .mid_rule_actions_are_symbols = true,
                 .declares_precedence = true,
                 .shows_aliases = true,
                 .precedence_marks_declare = true,
                 .has_flex_scanner = true,
                 .lr = {.keep_unreachable_option = "lr.keep-unreachable-state",
                        .glr_options = {"glr-parser"},
                        .glr_tie_breakers = {"%dprec", "%merge"},
                        .counts_final_state = true,
                        .orders_tokens_by_declaration = true}},
      .syntax = &syntax,
      .action_syntax = &action_syntax,
      .rewriting = &rewrite_hooks,
      .checks = &check_hooks,
      .repairs = &repair_hooks,
      .formatting = &format_traits,
      .editing = &editor_hooks};
  return dialect;
}

}  // namespace lookahead::yacc
