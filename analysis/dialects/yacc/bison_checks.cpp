#include "analysis/dialects/yacc/bison_checks.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/byte_order_mark.hpp"
#include "analysis/dialects/yacc/directives.hpp"
#include "analysis/dialects/yacc/lexer.hpp"
#include "analysis/dialects/yacc/unexpanded.hpp"

namespace lookahead::yacc {
namespace {

/// A removal reads its whole line, and a hostile file can ask for millions on one.
constexpr std::size_t max_removals = 1000;

std::vector<Declaration> declarations_of(const Snapshot& snapshot) {
  const Document& document = snapshot.document();
  std::vector<Offset> errors;
  for (const Problem& problem : document.problems) {
    if (problem.severity == Severity::Error) errors.push_back(problem.span.begin);
  }
  sort(errors);
  std::vector<Declaration> declarations;
  Document ignored{.conventions = document.conventions};
  for (const auto& [keyword, span] : document.statements) {
    const auto error = std::lower_bound(errors.begin(), errors.end(), span.begin);
    // What is left open after a declaration may be its argument.
    if (error != errors.end() &&
        *error <= Lexer(snapshot.source().text(), ignored).skip_trivia(span.end)) {
      continue;
    }
    const std::string_view text = snapshot.source().text().substr(0, span.end);
    std::vector<Token> tokens = Lexer(text, ignored, span.begin).tokenize({});
    const Span first = tokens.front().span;
    if (!directive_named(text_in(text, first))) continue;
    tokens.erase(tokens.begin());
    if (text.ends_with(';') && !tokens.empty()) tokens.pop_back();
    declarations.push_back({keyword, span, first, std::move(tokens)});
  }
  return declarations;
}

constexpr std::string_view advice_for_other_yaccs =
    "help: if this file is not for Bison, say so with the setting yacc=other";

/// The reader warns of what only some Yaccs refuse.
bool is_tolerated(const Finding& finding) {
  return finding.severity == Severity::Warning &&
         (finding.code == Code::SyntaxError || finding.code == Code::Deprecated);
}

void add_correction_to_problem(const BisonCheck& check, Finding& finding) {
  const std::string_view text = check.text(finding.span);
  const auto declaration = std::partition_point(
      check.declarations.begin(), check.declarations.end(),
      [&](const Declaration& each) { return each.span.end < finding.span.end; });
  const bool is_typing = declaration != check.declarations.end() &&
                         declaration->span.contains(finding.span) &&
                         declaration->keyword == "%type";
  if (finding.code == Code::UnknownDirective) {
    if (const std::optional<Directive> meant = directive_like(text))
      finding.corrections = {check.replacement(finding.span, concat("%", meant->name))};
  } else if (text == ",") {
    const bool is_spaced = is_space(byte_at(check.snapshot.source().text(), finding.span.end));
    finding.corrections = {{"Remove the comma", {{finding.span, is_spaced ? "" : " "}}}};
  } else if (wide_space_size(text, 0) > 0) {
    finding.corrections = {{"Write a plain blank", {{finding.span, " "}}}};
  } else if (text == ";") {
    finding.corrections = {check.removal(finding.span)};
  } else if (is_typing) {
    finding.corrections = {check.removal(*declaration, finding.span)};
  }
}

void review_problems(const BisonCheck& check, Generator generator, Findings& findings) {
  std::erase_if(findings, [&](const Finding& finding) {
    const bool is_mere_warning = finding.code == Code::Deprecated;
    return is_tolerated(finding) && generator != Generator::Bison &&
           (generator == Generator::Other || is_mere_warning);
  });
  const bool may_be_for_another = !has_directive_of_bison(check.document);
  for (Finding& finding : findings) {
    if (!is_tolerated(finding) && finding.code != Code::UnknownDirective) continue;
    if (generator == Generator::Bison && finding.code != Code::Deprecated) {
      finding.severity = Severity::Error;
      if (may_be_for_another) finding.notes.emplace_back(advice_for_other_yaccs);
    }
    if (generator != Generator::Other) add_correction_to_problem(check, finding);
  }
}

/// Bison looks for the ends of strings and comments even there.
void check_epilogue(BisonCheck& check) {
  const std::vector<Span>& code = check.document.code_blocks;
  if (code.empty() || code.back().begin < check.document.rules_section.end) return;
  static constexpr CodeStops backquote(HostLanguage::C, "`");
  CodeScanner scanner(check.snapshot.source().text(), check.document.conventions.host_language);
  for (std::size_t at = code.back().begin; at < code.back().end; ++at)
    at = scanner.find(at, code.back().end, backquote);
  if (const auto fault = scanner.take_fault()) check.refuse(fault->span, fault->message);
}

/// Elaboration gives a `%nterm` with no rule an empty one.
void report_missing_rules(const Document& plain, Findings& findings) {
  for (const Rule& rule : plain.rules) {
    if (!rule.body.children.empty()) continue;
    const bool is_start =
        any_of(plain.starts, [&](const Name& each) { return each.text == rule.name.text; });
    findings.push_back(
        {.code = Code::UndefinedSymbol,
         .severity = is_start ? Severity::Error : Severity::Warning,
         .span = rule.name.span,
         .message = concat(in_quotes(rule.name.text),
                           " has no rule, so no alternative that needs it can be used"),
         .cause = rule.name.text});
  }
}

}  // namespace

bool has_broken_declaration(const Document& document) {
  return any_of(document.problems, [&](const Problem& each) {
    return each.severity == Severity::Error && document.rule_at(each.span.begin) == nullptr;
  });
}

BisonCheck::BisonCheck(const Snapshot& snapshot)
    : snapshot(snapshot), declarations(declarations_of(snapshot)), types_(names.entities().size()) {
  for (const auto& [name, type] : document.types) {
    const std::optional<EntityId> entity = names.find(name);
    if (entity && !type.empty()) types_[*entity] = type;
  }
}

const Declaration* BisonCheck::find(std::string_view keyword) const {
  return find_first(declarations, [&](const Declaration& each) { return each.keyword == keyword; });
}

std::string_view BisonCheck::type_of(const Name& symbol) const {
  const std::optional<EntityId> entity = names.find(symbol);
  return entity ? types_[*entity] : "";
}

std::string_view BisonCheck::type_of(const Node& element) const {
  if (!element.is_code()) return types_[names.of_node(element.id)];
  const std::string_view prefix = text({element.span.begin, element.name.span.begin});
  return prefix.starts_with('<') ? trim(prefix.substr(1, prefix.rfind('>') - 1)) : "";
}

Finding& BisonCheck::refuse(Span span, std::string message, Code code) {
  return findings.emplace_back(Finding{code, Severity::Error, span, std::move(message)});
}

Finding& BisonCheck::warn(Span span, std::string message, Code code) {
  return findings.emplace_back(Finding{code, Severity::Warning, span, std::move(message)});
}

Correction BisonCheck::replacement(Span span, std::string_view replacement) const {
  return {concat("Write ", replacement), {{span, std::string(replacement)}}};
}

Correction BisonCheck::removal(Span span) const {
  if (++removals_ > max_removals) return {};
  const std::string_view written = text(span);
  const std::string_view line = trim(written.substr(0, end_of_line(written, 0)));
  return {concat("Remove ", in_quotes(clip(line, 40))), delete_tidily(snapshot.source(), {span})};
}

Correction BisonCheck::removal(const Declaration& declaration, Span argument) const {
  if (removals_ > max_removals) return {};
  const bool lists_types =
      declaration.keyword == "%printer" || declaration.keyword == "%destructor";
  const std::vector<Token>& all = declaration.arguments;
  const auto is_other = [&](const Token& each) {
    return !argument.contains(each.span) && each.kind != TokenKind::Code &&
           (lists_types || each.kind != TokenKind::Type);
  };
  if (none_of(all, is_other)) return removal(declaration.span);
  // A type with no symbol after it would be refused.
  const auto at = std::partition_point(
      all.begin(), all.end(), [&](const Token& each) { return each.span.begin < argument.begin; });
  const auto next =
      std::find_if(at, all.end(), [&](const Token& each) { return !argument.contains(each.span); });
  if (!lists_types && at != all.begin() && (at - 1)->kind == TokenKind::Type &&
      (next == all.end() || next->kind == TokenKind::Type)) {
    argument.begin = (at - 1)->span.begin;
  }
  return removal(argument);
}

void check_as_bison(const Snapshot& snapshot, const CheckOptions& options, Findings& findings) {
  if (const std::optional<Span> cause =
          find_unexpanded(snapshot.document(), snapshot.source().text())) {
    // Any other error may be gone once the file is expanded.
    std::erase_if(findings, [&](const Finding& each) {
      return each.severity == Severity::Error && each.span != *cause;
    });
    return;
  }
  const Generator generator = intended_generator(snapshot);
  BisonCheck check(snapshot);
  review_problems(check, generator, findings);
  report_missing_rules(check.document, findings);
  if (generator == Generator::Bison) refuse_byte_order_mark(snapshot, findings);
  for (const auto part : {check_directives, check_variables, check_symbols, check_values,
                          check_destructors, check_epilogue}) {
    options.stop.check();
    part(check);
  }
  const bool may_be_for_another = !has_directive_of_bison(check.document);
  for (Finding& finding : check.findings) {
    const bool is_error = finding.severity == Severity::Error;
    const bool holds_for_all = finding.code == (is_error ? Code::SyntaxError : Code::TypeClash);
    if (generator != Generator::Bison && !holds_for_all) {
      if (generator == Generator::Other || !is_error) continue;
      finding.severity = Severity::Warning;
    }
    if (is_error && may_be_for_another) finding.notes.emplace_back(advice_for_other_yaccs);
    findings.push_back(std::move(finding));
  }
  for (Finding& finding : findings)
    std::erase_if(finding.corrections, [](const Correction& each) { return each.edits.empty(); });
}

}  // namespace lookahead::yacc
