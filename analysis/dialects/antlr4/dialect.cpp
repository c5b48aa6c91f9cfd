#include "analysis/dialects/antlr4/dialect.hpp"

#include "analysis/dialects/antlr4/reader.hpp"
#include "analysis/model/printer.hpp"
#include "analysis/reader/action_syntax.hpp"
#include "analysis/reader/reread.hpp"
#include "analysis/text/text_edit.hpp"

namespace lookahead::antlr4 {
namespace {

Likeness recognise(std::string_view text) {
  Document ignored;
  Cursor cursor(text, 0, ignored, {});
  if (!cursor.accept("lexer")) cursor.accept("parser");
  const bool has_header =
      cursor.accept("grammar") && cursor.at(TokenKind::Name) && cursor.is_before(';');
  return has_header ? Likeness::Certain : Likeness::No;
}

std::optional<Document> elaborate(const Document& written, const Cancellation& stop) {
  bool has_wildcard = false;
  walk_rules(written, stop, [&](const Rule& rule, const Node& node) {
    has_wildcard |= rule.kind == RuleKind::Syntax && node.kind == NodeKind::Not;
  });
  if (!has_wildcard) return std::nullopt;
  Document plain = written;
  spell_out_wildcards(plain, stop);
  return plain;
}

std::optional<Document> reread(const Document& previous, const SourceText& previous_source,
                               const SourceText& source, const Settings& /*settings*/,
                               const Cancellation& stop) {
  const std::vector<Statement>& statements = previous.statements;
  if (statements.empty() || statements[0].keyword != "grammar") return std::nullopt;
  const auto read_rules = [&](const Rule& first,
                              const IsKnownRule& is_known) -> std::optional<Document> {
    for (const Statement& statement : statements) {
      // A late option changes how rules are read, and only a lexer rule records its mode.
      const bool is_unknown =
          statement.keyword == "mode"
              ? statement.span.begin <= first.span.begin && first.kind == RuleKind::Syntax
              : statement.span.begin > previous.rules[0].span.begin;
      if (is_unknown) return std::nullopt;
    }
    Document fresh;
    Reader(source.text(), first.span.begin, fresh, stop).read_items(previous, first.mode, is_known);
    return fresh;
  };
  return reread_rules(previous, edit_between(previous_source.text(), source.text()), read_rules);
}

}  // namespace

// `$x` may also be an argument, a local or an attribute, so it is not resolved to an element.
const ActionSyntax action_syntax{.first_bytes = "$@", .read_reference = read_dollar_reference};

const Syntax syntax{.recognise = recognise,
                    .read = read,
                    .make_printer = make_printer,
                    .elaborate = elaborate,
                    .reread = reread,
                    .link = link};

const Dialect& dialect() {
  static const Dialect dialect{.name = "antlr4",
                               .title = "ANTLR 4",
                               .aliases = {"antlr"},
                               .extensions = {".g4"},
                               .default_parsers = {{ParserKind::AllStar}},
                               .own_parser = {{ParserKind::AllStar, "antlr", "ANTLR"}},
                               .traits = {.generator = "ANTLR",
                                          .case_marks_tokens = true,
                                          .end_token = "EOF",
                                          .precedence_by_order = true,
                                          .token_rules_are_complete = true},
                               .syntax = &syntax,
                               .action_syntax = &action_syntax,
                               .rewriting = &rewrite_hooks,
                               .checks = &check_hooks,
                               .formatting = &format_traits,
                               .editing = &editor_hooks};
  return dialect;
}

}  // namespace lookahead::antlr4
