#include "analysis/dialects/bnf/dialect.hpp"

#include "analysis/ide/editor_hooks.hpp"
#include "analysis/rewrite/edits/declarations.hpp"

namespace lookahead::bnf {

const RewriteHooks rewrite_hooks{.precedence_keyword = rewrite::usual_precedence_keyword};

const Dialect& dialect() {
  static const Dialect dialect{
      .name = "bnf",
      .title = "BNF",
      .extensions = {".bnf", ".cfg", ".grammar"},
      .shared_extensions = {".cfg"},
      .settings =
          {{"letters", "whether aSb is three symbols", "How BNF reads aSb", {"split", "whole"}},
           {"operators",
            "whether bare brackets and * + ? are EBNF",
            "How BNF reads bare ( ) * + ?",
            {"ebnf", "sql", "tokens"}}},
      .default_parsers = {{ParserKind::Ll}, {ParserKind::Lalr1}},
      .traits = {.declares_precedence = true},
      .syntax = &syntax,
      .rewriting = &rewrite_hooks,
      .repairs = &repair_hooks,
      .editing = &common_directive_hooks,
  };
  return dialect;
}

}  // namespace lookahead::bnf
