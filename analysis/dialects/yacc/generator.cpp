// Many generators read `.y` files, and each takes something that Bison refuses. A file is held to
// Bison's rules unless it shows that it is for another, or the setting `yacc` says so.

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/yacc/bison_checks.hpp"
#include "analysis/dialects/yacc/directives.hpp"
#include "analysis/reader/scanning.hpp"

namespace lookahead::yacc {
namespace {

constexpr std::string_view directives_of_others =
    "%ident %error "                                                             // Old Yaccs.
    "%lex %options %ebnf %parser-type %include %import "                         // Jison.
    "%rule %error-token %no-stdlib %after-shift %before-reduce %after-reduce "   // Lrama.
    "%name %tokentype %monad %lexer %partial "                                   // Happy.
    "%actiontype %avoid_insert %epp %grmtools %implicit_tokens %expect-unused "  // grmtools.
    "%namespace %parsertype %valuetype %visibility %using %YYSTYPE "             // GPPG.
    "%class-name %baseclass-preinclude %scanner %stype %polymorphic "            // Bisonc++.
    "%package %class %interface %semantic";                                      // jacc.

constexpr std::string_view directives_of_bison =
    "%define %code %language %skeleton %require %glr-parser %nterm %precedence %printer %param";

/// Java, C#, JavaScript, PHP, Perl and others, for which Bison would need `%language` at least.
bool is_in_other_language(std::string_view prologue) {
  for (const std::string_view line : split(prologue.substr(2), '\n')) {
    for (const std::string_view word :
         {"import ", "package ", "using System", "var ", "function ", "<?php", "use ", "module "}) {
      if (trim(line).starts_with(word)) return true;
    }
  }
  return false;
}

/// The BSDs build with byacc, and their files say where they are from.
bool has_bsd_identifier(std::string_view text) {
  constexpr std::size_t header_size = 4096;
  const std::string_view header = text.substr(0, header_size);
  return any_of(split("$OpenBSD $NetBSD $FreeBSD $DragonFly", ' '),
                [&](std::string_view keyword) { return header.find(keyword) != header.npos; });
}

bool has_habit_of_others(const Document& document, std::string_view text) {
  const auto has_old_keyword = [&](const Statement& statement) {
    const std::string_view keyword = text.substr(statement.span.begin, 2);
    return directive_named(statement.keyword) && !is_lower(keyword.back());
  };
  if (has_bsd_identifier(text) || any_of(document.statements, has_old_keyword)) return true;
  const bool is_c = text.find("#include") != text.npos;
  const auto is_other_prologue = [&](Span code) {
    return has_at(text, code.begin, "%{") && is_in_other_language(text_in(text, code));
  };
  if (!is_c && any_of(document.code_blocks, is_other_prologue)) return true;
  // The first Yacc wrote `= { action }`, and Jison quotes the names of tokens.
  const auto is_habit = [&](const Node& node) {
    if (node.is_code()) return text[node.span.begin] == '=';
    return !is_c && node.name.kind == NameKind::Character && node.name.value.size() > 2 &&
           all_of(node.name.value, [](char c) { return is_upper(c) || c == '_'; });
  };
  return any_of(document.rules, [&](const Rule& rule) { return any_within(rule.body, is_habit); });
}

bool has_any(const Document& document, std::string_view directives) {
  const std::vector<std::string_view> keywords = split(directives, ' ');
  return any_of(document.statements,
                [&](const Statement& each) { return contains(keywords, each.keyword); });
}

}  // namespace

bool has_directive_of_bison(const Document& document) {
  return has_any(document, directives_of_bison);
}

Generator intended_generator(const Snapshot& snapshot) {
  if (const std::string_view setting = snapshot.settings().value("yacc"); !setting.empty())
    return setting == "bison" ? Generator::Bison : Generator::Other;
  const Document& document = snapshot.document();
  if (document.conventions.host_language == HostLanguage::Go ||
      has_any(document, directives_of_others))
    return Generator::Other;
  if (has_directive_of_bison(document)) return Generator::Bison;
  return has_habit_of_others(document, snapshot.source().text()) ? Generator::Unsure
                                                                 : Generator::Bison;
}

}  // namespace lookahead::yacc
