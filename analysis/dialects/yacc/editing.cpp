#include <array>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/dialects/yacc/dialect.hpp"
#include "analysis/ide/editor_hooks.hpp"
#include "analysis/reader/host_code.hpp"

namespace lookahead::yacc {
namespace {

constexpr KeywordList declaration_keywords = R"(%type the type of symbols' values
%nterm declare nonterminals
%union the types that values can have
%define set a variable of the generator
%expect the number of shift/reduce conflicts
%expect-rr the number of reduce/reduce conflicts
%glr-parser try all actions of a conflict
%code code for the parser
%initial-action code to run before parsing
%destructor code that frees a discarded value
%printer code that shows a value in traces
%param a parameter of the parser and the scanner
%parse-param a parameter of the parser
%lex-param a parameter of the scanner
%locations keep track of locations
%language the language of the parser
%skeleton the template of the parser
%require the least version of Bison
%header write a header file
%output the name of the parser's file
%file-prefix the start of the names of all files
%debug compile traces in
%verbose write a report of the automaton
%token-table write a table of token names
%no-lines write no #line directives
%no-default-prec take precedence from %prec alone)";

constexpr KeywordList rule_keywords = R"(%empty the empty alternative
%dprec the rank of this alternative in a GLR parser
%merge the function that merges ambiguous values
%expect the number of shift/reduce conflicts of this alternative
%expect-rr the number of reduce/reduce conflicts of this alternative)";

constexpr KeywordList variable_keywords = R"(lr.type the kind of tables
lr.default-reduction which states reduce without a lookahead
lr.keep-unreachable-state keep the states that precedence cuts off
parse.error how much a syntax error says
parse.lac check a lookahead before reducing
parse.trace compile traces in
parse.assert check the use of values
api.pure make the parser reentrant
api.push-pull let the caller push tokens
api.prefix the start of exported names
api.namespace the C++ namespace
api.parser.class the name of the parser's class
api.value.type the type of values
api.location.type the type of locations
api.token.prefix the start of the tokens' constants
api.token.constructor make a function for each token)";

constexpr auto variable_values = std::to_array<std::pair<std::string_view, KeywordList>>({
    {"lr.type", "lalr\nielr\ncanonical-lr"},
    {"lr.default-reduction", "most\nconsistent\naccepting"},
    {"parse.error", "simple\ndetailed\nverbose\ncustom"},
    {"parse.lac", "none\nfull"},
    {"api.pure", "full\ntrue\nfalse"},
    {"api.push-pull", "pull\npush\nboth"},
    {"api.value.type", "union\nvariant"},
});

std::vector<KeywordList> directives_at(const Snapshot& snapshot, Offset offset) {
  if (snapshot.document().rules_section.touches(offset) &&
      column_of(snapshot.source().text(), offset) > 0) {
    return {prec_directive, rule_keywords};
  }
  return {symbol_directives, precedence_directives, declaration_keywords};
}

/// `words` are those after `%define`.
KeywordList keywords_after_define(std::string_view words) {
  for (const auto& [variable, values] : variable_values) {
    if (variable == words) return values;
  }
  return words.empty() ? variable_keywords : "";
}

std::optional<ExpectedWords> expected_after(const Snapshot& snapshot, Offset word,
                                            std::string_view before) {
  if (auto common = after_common_directive(snapshot, word, before)) return common;
  const std::string_view directive = leading_directive(before);
  if (directive == "%define") {
    return ExpectedWords{.keywords = keywords_after_define(trim(before.substr(directive.size())))};
  }
  if (directive == "%nterm") return ExpectedWords{.names = {ide::BindingKind::Rule}};
  for (const std::string_view other : {"%expect", "%expect-rr", "%require", "%code", "%union"}) {
    if (directive == other) return ExpectedWords{};
  }
  return std::nullopt;
}

bool names_member_after(const Document& document, std::string_view rule) {
  const Option* type = document.option("api.value.type");
  return type != nullptr && type->value == "union" &&
         any_of(document.types,
                [&](const TypeDeclaration& each) { return each.name.text == rule; });
}

}  // namespace

const EditorHooks editor_hooks{.built_in_token = "error",
                               .label_scope = LabelScope::Alternative,
                               .reference_sigils = "$@",
                               .numbered_elements = NumberedElements::All,
                               .offers_named_references = true,
                               .offers_result_references = true,
                               .reserved_names = "error YYEOF YYUNDEF YYerror YYEMPTY",
                               .tokens_are_constants = true,
                               .token_prefix_option = "api.token.prefix",
                               .names_member_after = names_member_after,
                               .directives_at = directives_at,
                               .expected_after = expected_after};

}  // namespace lookahead::yacc
