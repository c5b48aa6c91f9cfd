#include "analysis/dialects/menhir/dialect.hpp"

#include "analysis/diagnostics/check_hooks.hpp"
#include "analysis/diagnostics/reference_findings.hpp"
#include "analysis/dialects/menhir/checks.hpp"
#include "analysis/reader/action_syntax.hpp"
#include "analysis/reader/scanning.hpp"

namespace lookahead::menhir {
namespace {

/// `$2`, `$startpos($2)` or `$startpos(x)`. A bare `x` is an OCaml variable, which may be shadowed.
bool read_reference(const Document& document, std::string_view code, Reference& reference) {
  const std::size_t at = reference.span.end;
  if (read_reference_number(document, code, at, reference)) return true;
  const std::size_t open = bytes_end(code, at, is_word_char);
  const std::string_view keyword = code.substr(at, open - at);
  reference.is_location = keyword == "startpos" || keyword == "endpos" || keyword == "startofs" ||
                          keyword == "endofs" || keyword == "loc";
  if (!reference.is_location || byte_at(code, open) != '(') return false;
  const std::size_t key = bytes_end(code, open + 1, is_blank);
  if (byte_at(code, key) != '$' || !read_reference_number(document, code, key + 1, reference)) {
    set_reference_key(reference, ReferenceForm::Name, key, bytes_end(code, key, is_word_char, "'"));
  }
  const std::size_t close = bytes_end(code, reference.span.end, is_blank);
  if (byte_at(code, close) != ')' || reference.key.empty()) return false;
  reference.span.end = static_cast<Offset>(close + 1);
  return true;
}

}  // namespace

const ActionSyntax action_syntax{.first_bytes = "$",
                                 .read_reference = read_reference,
                                 .refers_to_elements = true,
                                 .label_hides_number = true,
                                 .punning_label = "~"};

const CheckHooks check_hooks{
    .actions = [](const Snapshot& snapshot, const CheckOptions&,
                  Findings& findings) { check_references(snapshot, {}, findings); },
    .generator = check_grammar,
    .unused_token = Severity::Warning};

const Dialect& dialect() {
  static const Dialect dialect{.name = "menhir",
                               .title = "Menhir",
                               .aliases = {"ocamlyacc", "ocaml.menhir"},
                               .extensions = {".mly"},
                               .default_parsers = {{ParserKind::Ielr1}},
                               .traits = {.generator = "Menhir",
                                          .generates_lr_parser = true,
                                          .case_marks_tokens = true,
                                          .error_token = "error",
                                          .end_token = "",
                                          .prefers_ebnf_operators = false,
                                          .declares_precedence = true,
                                          .lr = {.reductions_yield_together = true}},
                               .syntax = &syntax,
                               .action_syntax = &action_syntax,
                               .rewriting = &rewrite_hooks,
                               .checks = &check_hooks,
                               .repairs = &repair_hooks,
                               .formatting = &format_traits,
                               .editing = &editor_hooks};
  return dialect;
}

}  // namespace lookahead::menhir
