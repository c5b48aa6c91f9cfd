#include "analysis/dialects/menhir/reader.hpp"

#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/dialects/menhir/modules.hpp"
#include "analysis/reader/builders.hpp"
#include "analysis/reader/redeclarations.hpp"
#include "analysis/reader/sections.hpp"

namespace lookahead::menhir {
namespace {

/// A file may be one module of a grammar, whose other names are in files that are not known here.
UndeclaredNames undeclared_names(const Document& document) {
  const bool has_public_rule =
      any_of(document.rules, [](const Rule& rule) { return rule.is_public; });
  if (has_public_rule) return UndeclaredNames::Warnings;
  return document.tokens.empty() ? UndeclaredNames::CapitalisedTokens : UndeclaredNames::Errors;
}

/// Whether the file has syntax that ocamlyacc lacks.
bool needs_menhir(std::string_view text, std::span<const Token> tokens, const Document& document) {
  static const std::vector<std::string_view> own =
      split("= ( ? * + %inline %public %parameter %on_error_reduce %attribute", ' ');
  std::string_view last;
  std::string_view before_last;
  for (const Token& token : tokens) {
    const std::string_view word = text_in(text, token.span);
    const bool shares_an_action =
        word == "|" && !last.empty() && is_word_char(last[0]) && before_last != "%prec";
    if (token.kind == TokenKind::Arrow || token.kind == TokenKind::String || shares_an_action ||
        (token.kind == TokenKind::Type && last == "%start") ||
        (token.kind != TokenKind::Name && contains(own, word))) {
      return true;
    }
    before_last = std::exchange(last, word);
  }
  return any_of(document.comments, [&](Span span) { return is_among(text[span.begin], "[%"); });
}

Likeness recognise(std::string_view text) {
  const SectionEvidence evidence = find_section_evidence(text);
  if (!evidence.has_separator && !evidence.has_declarations) return Likeness::No;
  if (evidence.suggests_c && !evidence.suggests_ocaml) return Likeness::Possible;
  return evidence.suggests_ocaml && evidence.has_separator ? Likeness::Certain : Likeness::Likely;
}

}  // namespace

void Reader::run() {
  while (!at_end() && !at(Kind::Separator) && !at_rule_start()) {
    if (at(Kind::Directive) || at(Kind::Prologue)) start_item();
    if (at(Kind::Directive)) {
      read_declaration();
    } else if (at(Kind::Prologue)) {
      document_.code_blocks.push_back(take());
    } else if (!accept(';')) {
      fail_unexpected("among the declarations");
    }
  }
  document_.rules_section.begin = here().begin;
  if (at(Kind::Separator)) {
    document_.rules_section.begin = take().end;
  } else {
    fail(here(), "expected a line with '%%' before the rules");
  }
  while (!at_end() && !at(Kind::Separator)) {
    start_item();
    read_rule();
  }
  const Span last = here();
  document_.rules_section.end = last.begin;
  if (!last.empty()) document_.code_blocks.push_back(span_between(last.begin + 2, text_.size()));
}

bool Reader::at_end_of_declaration() const {
  return at_end() || at(Kind::Separator) || at(Kind::Directive) || at(Kind::Prologue) || at(';') ||
         at_rule_start();
}

/// For what Menhir refuses though its meaning is clear, and ocamlyacc may take.
void Reader::refuse(Span span, std::string message, Code code) {
  if (item_failed()) return;
  document_.problems.push_back({code, menhir_only_severity(document_), span, std::move(message)});
}

Name Reader::take_symbol() {
  const bool is_alias = at(Kind::String);
  Name name = take_name();
  if (is_alias) {
    name.kind = NameKind::String;
    name.value = name.text.substr(1, name.text.size() - 2);
  }
  return name;
}

void Reader::read_declaration() {
  static const std::vector<std::string_view> known = split(
      "%token %type %start %left %right %nonassoc %parameter %on_error_reduce %attribute", ' ');
  const std::string_view of_yacc = at("%term") ? "%token" : at("%binary") ? "%nonassoc" : "";
  const std::string_view directive = of_yacc.empty() ? directive_among(known) : of_yacc;
  const Span keyword = take();
  if (!of_yacc.empty())
    refuse(keyword, concat("Menhir needs ", of_yacc, " here"), Code::Deprecated);
  if (directive.empty()) {
    while (!at_end_of_declaration()) take();
  } else if (directive == "%parameter") {
    if (require(at(Kind::Type), "<Module : Type>")) document_.code_blocks.push_back(take());
  } else {
    std::vector<Name> names = read_symbols(directive);
    if (directive == "%start") {
      append(document_.starts, names);
    } else if (directive == "%on_error_reduce" || directive == "%attribute") {
      append(document_.mentions, names);
    } else if (const std::optional<Associativity> associativity = associativity_of(directive)) {
      document_.precedence.push_back({*associativity, since(keyword), std::move(names)});
    }
  }
  accept(';');
  document_.statements.push_back({std::string(text_of(keyword)), since(keyword)});
}

std::optional<std::string> Reader::read_type(std::string_view directive) {
  if (!at(Kind::Type)) {
    require(directive != "%type", "a type in '< >'");
    return std::nullopt;
  }
  const Span span = take();
  if (directive != "%token" && directive != "%type" && directive != "%start") {
    refuse(span, concat("Menhir takes no type in ", directive), Code::BadDeclaration);
  }
  return std::string(trim(text_of({span.begin + 1, span.end - 1})));
}

/// Gives the plain names, and enters tokens and types. The names in `list(x)` are mentions.
std::vector<Name> Reader::read_symbols(std::string_view directive) {
  const std::optional<std::string> type = read_type(directive);
  std::vector<Name> names;
  bool needs_symbol = true;
  while (!at_end_of_declaration()) {
    if (at(',')) {
      if (std::exchange(needs_symbol, true)) refuse(here(), "Menhir needs a name before this ','");
      take();
      continue;
    }
    needs_symbol = false;
    if (!at_symbol()) {
      fail_unexpected(concat("in ", in_quotes(directive)));
      continue;
    }
    Node actual = read_actual();
    check_declared(directive, actual);
    if (actual.span != actual.name.span) {
      walk(actual, [&](const Node& node) {
        if (node.kind == NodeKind::Symbol) document_.mentions.push_back(node.name);
      });
    } else {
      const Name& name = names.emplace_back(actual.name);
      if (type && (!type->empty() || directive != "%token"))
        document_.types.push_back({name, *type});
      if (directive == "%token") {
        TokenDeclaration& token = document_.tokens.emplace_back(TokenDeclaration{.name = name});
        if (at(Kind::String)) token.alias = take_symbol();
        token.span = since(name.span);
      }
    }
    const bool is_about_rules = directive != "%token" && !associativity_of(directive);
    if (is_about_rules && (type || directive != "%start") && !item_failed()) {
      declared_.push_back({directive, std::move(actual)});
    }
  }
  if (needs_symbol) {
    refuse(previous(), concat("Menhir needs a name after ", in_quotes(text_of(previous()))));
  }
  return names;
}

void Reader::check_declared(std::string_view directive, const Node& actual) {
  const bool is_token = directive == "%token";
  const bool is_start = directive == "%start";
  const char first = text_[actual.span.begin];
  if (!actual.children.empty() && (is_token || is_start || associativity_of(directive))) {
    fail(actual.span, concat("a name in ", directive, " cannot have arguments or a suffix"));
  } else if (is_token && actual.name.is_literal()) {
    fail(actual.span, "an alias needs a token's name before it");
  } else if (is_token && (is_lower(first) || first == '_')) {
    refuse(actual.span,
           concat("Menhir needs a capital at the start of the token ", in_quotes(actual.name.text)),
           Code::BadDeclaration);
  } else if (is_start && is_upper(first)) {
    refuse(actual.span,
           concat("Menhir needs a small letter at the start of the start symbol ",
                  in_quotes(actual.name.text)),
           Code::BadDeclaration);
  }
}

Document read(const SourceText& source, const Settings& /*settings*/, const Cancellation& stop) {
  Document document{.conventions = {.dialect = &dialect(),
                                    .host_language = HostLanguage::OCaml,
                                    .many_entry_rules = true}};
  const std::vector<Token> tokens = tokenize(source.text(), document, stop);
  if (!needs_menhir(source.text(), tokens, document)) document.notation = ocamlyacc_notation;
  Reader reader(source.text(), TokenList<>(tokens), document, stop);
  reader.run();
  document.conventions.undeclared = undeclared_names(document);
  std::vector<Problem> problems = find_redeclarations(document, Retyping::AnyType);
  // Ocamlyacc only warns of a second precedence.
  for (Problem& problem : problems) {
    if (problem.span.begin < document.rules_section.begin)
      problem.severity = menhir_only_severity(document);
  }
  for (FileCheck* check : {check_words, check_definitions, check_actions}) {
    check({source.text(), tokens, document, reader.declared(), stop}, problems);
  }
  append(document.problems, problems);
  return document;
}

bool is_let_rule(const Rule& rule) { return rule.body.children[0].lead.size() == 2; }

bool shares_next_action(const Node& sequence) {
  return !sequence.children.empty() && sequence.children.back().kind == NodeKind::Annotation &&
         sequence.children.back().name.value == shares_action;
}

const Syntax syntax{.recognise = recognise,
                    .read = read,
                    .make_printer = make_printer,
                    .elaborate = elaborate,
                    .link = link};

}  // namespace lookahead::menhir
