#include <array>
#include <map>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/yacc/bison_checks.hpp"
#include "analysis/dialects/yacc/directives.hpp"
#include "analysis/reader/scanning.hpp"

namespace lookahead::yacc {
namespace {

bool is_one_of(std::string_view word, std::string_view list) {
  return contains(split(list, ' '), word);
}

class DirectiveCheck {
 public:
  explicit DirectiveCheck(BisonCheck& check) : check_(check) {}

  void run() {
    for (const Declaration& each : check_.declarations) {
      if (!check_repetition(each)) check_spelling(each);
      check_place(each);
      const Form form = directive_named(each.keyword)->form;
      if (form < Form::Start) check_symbol_list(each, form);
      if (form == Form::Parameters) check_parameters(each);
      if (each.keyword == "%require") check_version(each.arguments.back().span);
      if (each.keyword == "%output") check_output(each.arguments.back().span);
    }
    for (const Span code : check_.document.code_blocks) {
      if (!check_.document.rules_section.contains(code) || !check_.text(code).starts_with("%{"))
        continue;
      check_.refuse({code.begin, code.begin + 2}, "Bison takes '%{' only before the first '%%'");
    }
  }

 private:
  std::string_view string_at(Span span) const {
    return check_.text({span.begin + 1, span.end - 1});
  }

  Finding& deprecate(Span span, std::string_view what, std::string_view successor) {
    Finding& finding = check_.warn(
        span, concat(in_quotes(what), " is deprecated: Bison now writes ", in_quotes(successor)),
        Code::Deprecated);
    finding.corrections = {check_.replacement(span, successor)};
    return finding;
  }

  bool check_repetition(const Declaration& declaration) {
    const std::string_view keyword = declaration.keyword;
    const bool is_refused = keyword == "%language" || keyword == "%skeleton";
    if (!is_refused && keyword != "%file-prefix" && keyword != "%name-prefix") return false;
    const auto [first, is_new] = first_of_.emplace(keyword, declaration.span);
    if (is_new) return false;
    Finding& finding = check_.warn(declaration.span, concat(in_quotes(keyword), " is given twice"));
    if (is_refused) finding.severity = Severity::Error;
    finding.related = {{first->second, "first given here"}};
    finding.corrections = {check_.removal(declaration.span)};
    return true;
  }

  void check_spelling(const Declaration& declaration) {
    const auto& [keyword, span, keyword_span, arguments] = declaration;
    const std::string_view written = check_.text(keyword_span);
    const bool has_equals = !arguments.empty() && check_.text(arguments[0].span) == "=";
    const Span head = has_equals ? Span{span.begin, arguments.back().span.begin} : keyword_span;
    const std::string plain_head = concat(keyword, has_equals ? " " : "");
    const bool had_underscores =
        written == ascii_lower(written) &&
        is_one_of(keyword,
                  "%default-prec %no-default-prec %error-verbose %expect-rr %fixed-output-files "
                  "%name-prefix %no-lines %pure-parser %token-table");
    if (written != keyword && !had_underscores && written != "%term" && written != "%binary") {
      check_
          .refuse(keyword_span,
                  concat("Bison knows ", in_quotes(written), " only as ", in_quotes(keyword)))
          .corrections = {check_.replacement(keyword_span, keyword)};
    } else if (keyword == "%error-verbose") {
      deprecate(keyword_span, written, "%define parse.error verbose");
    } else if (keyword == "%pure-parser") {
      deprecate(keyword_span, written, "%define api.pure");
    } else if (keyword == "%fixed-output-files") {
      deprecate(keyword_span, written, "%output \"y.tab.c\"");
    } else if (keyword == "%name-prefix") {
      const Span prefix = arguments.back().span;
      Finding& finding = deprecate(cover(keyword_span, prefix), written,
                                   concat("%define api.prefix {", string_at(prefix), "}"));
      finding.notes = {"help: that also renames YYSTYPE, YYLTYPE and YYDEBUG"};
      finding.corrections[0].is_users_choice = true;
    } else if (has_equals) {
      Finding& finding = check_.warn(arguments[0].span, concat(in_quotes(keyword), " takes no '='"),
                                     Code::Deprecated);
      if (keyword != "%file-prefix" && keyword != "%output") {
        finding.severity = Severity::Error;
        finding.code = Code::BadDeclaration;
      }
      finding.corrections = {{"Remove the '='",
                              {{arguments.size() > 1 ? head : arguments[0].span,
                                arguments.size() > 1 ? plain_head : ""}}}};
    } else if (written != keyword && had_underscores) {
      deprecate(keyword_span, written, keyword);
    }
  }

  void check_place(const Declaration& declaration) {
    const Span span = declaration.span;
    if (!check_.document.rules_section.contains(span)) return;
    if (directive_named(declaration.keyword)->form >= Form::Define &&
        !is_one_of(declaration.keyword,
                   "%code %union %destructor %printer %default-prec %no-default-prec")) {
      check_.refuse(declaration.keyword_span,
                    concat(in_quotes(declaration.keyword), " must stand before the first '%%'"));
    } else if (!check_.text(span).ends_with(';')) {
      check_
          .refuse(declaration.keyword_span,
                  concat("among the rules, ", in_quotes(declaration.keyword), " must end with ';'"))
          .corrections = {{"Add the ';'", {{{span.end, span.end}, ";"}}}};
    }
  }

  void check_symbol_list(const Declaration& declaration, Form form) {
    const std::vector<Token>& all = declaration.arguments;
    for (std::size_t index = 0; index < all.size(); ++index) {
      const TokenKind kind = all[index].kind;
      const Span span = all[index].span;
      const std::string_view text = check_.text(span);
      const TokenKind before = index == 0 ? TokenKind::Type : all[index - 1].kind;
      const bool follows_name = before != TokenKind::Type && before != TokenKind::String;
      if (text == "<>" || text == "<*>") {
        check_.refuse(span, concat(text, " is no type: it is only for %destructor and %printer"));
      } else if (kind == TokenKind::Type &&
                 (index + 1 == all.size() || all[index + 1].kind == TokenKind::Type)) {
        check_.refuse(span, concat("no symbol follows the type ", clip(text, 40))).corrections = {
            check_.removal(all.size() == 1 ? declaration.span : span)};
      } else if (kind == TokenKind::String && form == Form::Token && !follows_name) {
        check_.refuse(span, concat(clip(text, 40), " can only be an alias, after a token's name"));
      } else if (kind == TokenKind::Number && !follows_name) {
        check_.refuse(span, "a token's number must follow its name, not a string");
      } else if (kind == TokenKind::String && form != Form::Token && text.starts_with('_')) {
        check_.refuse(span, "a string can be translated only where %token makes it an alias");
      }
    }
  }

  void check_parameters(const Declaration& declaration) {
    for (const Token& code : declaration.arguments) {
      if (any_of(check_.text(code.span), [](char c) { return is_letter(c) || c == '_'; })) continue;
      check_.refuse(code.span, "a parameter needs a type and a name, as in {int *count}");
    }
  }

  void check_version(Span string) {
    constexpr std::array<std::uint32_t, 3> newest{3, 8, 2};
    constexpr std::uint32_t max_part = 99;
    const std::vector<std::string_view> parts = split(string_at(string), '.');
    std::array<std::uint32_t, 3> version{};
    std::size_t count = 0;
    for (; count < std::min(parts.size(), version.size()); ++count) {
      const std::optional<std::uint32_t> number = parse_number(parts[count]);
      if (!number || (count > 0 && *number > max_part)) break;
      version[count] = *number;
    }
    if (count < 2 || count < std::min(parts.size(), version.size()) ||
        string_at(string).ends_with('.')) {
      Finding& finding =
          check_.refuse(string, concat(clip(check_.text(string), 40),
                                       " is no version: it must be like \"3.2\" or \"3.8.2\""));
      if (count == 1 && parts.size() == 1)
        finding.corrections = {check_.replacement(string, concat('"', version[0], ".0\""))};
    } else if (version > newest || (version == newest && parts.size() > version.size())) {
      check_.refuse(string, concat(clip(check_.text(string), 40),
                                   " is later than Bison 3.8.2, the last that Lookahead knows"));
    }
  }

  void check_output(Span string) {
    if (string_at(string) == file_name_in(check_.snapshot.input().path))
      check_.refuse(string, "the parser would overwrite this grammar");
  }

  BisonCheck& check_;
  std::map<std::string_view, Span> first_of_;
};

}  // namespace

void check_directives(BisonCheck& check) { DirectiveCheck(check).run(); }

}  // namespace lookahead::yacc
