#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/yacc/reader.hpp"
#include "analysis/dialects/yacc/variables.hpp"
#include "analysis/reader/builders.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::yacc {
namespace {

/// Go's package clause has no semicolon, unlike Java's.
bool has_go_package(std::string_view code) {
  constexpr std::string_view keyword = "package ";
  for (std::size_t at = code.find(keyword); at != code.npos; at = code.find(keyword, at + 1)) {
    if (!starts_line(code, at) && at > std::string_view("%{ ").size()) continue;
    const std::size_t end = name_end(code, at + keyword.size());
    if (end < code.size() && is_space(code[end])) return true;
  }
  return false;
}

Span inside(Span span) { return span.size() < 2 ? span : Span{span.begin + 1, span.end - 1}; }

}  // namespace

void Reader::set_host_language(HostLanguage language) {
  document_.conventions.host_language = language;
  tokens_.set_language(language);
}

void Reader::read_declarations() {
  while (!at_end() && !at(TokenKind::Separator)) {
    // What is left of a broken declaration is not reported again.
    if (at(TokenKind::Directive) || at(TokenKind::Prologue)) start_item();
    if (at(TokenKind::Directive)) {
      read_declaration();
    } else if (at(TokenKind::Prologue)) {
      if (has_go_package(spelling())) set_host_language(HostLanguage::Go);
      document_.code_blocks.push_back(take());
    } else if (at(TokenKind::RuleName) && starts_line(text_, here().begin) &&
               !rules_follow_separator()) {
      return fail(here(), "expected a line with '%%' before the first rule");
    } else if (at(TokenKind::RuleName)) {
      fail(take(), "a rule cannot stand before '%%'");
    } else if (!accept(';')) {
      fail_with_hint("among the declarations");
    }
  }
}

bool Reader::rules_follow_separator() {
  if (!rules_follow_separator_) {
    Document ignored;
    Lexer ahead(text_, ignored, here().end);
    do {
      stop_.check();
      ahead.advance();
    } while (ahead.peek().kind != TokenKind::Separator && ahead.peek().kind != TokenKind::End);
    ahead.advance();
    rules_follow_separator_ = ahead.peek().kind == TokenKind::RuleName;
  }
  return *rules_follow_separator_;
}

void Reader::read_declaration() {
  const std::optional<Directive> directive = look_up_directive();
  const bool is_known = directive_named(spelling()).has_value();
  const Span keyword = take();
  const bool is_read = directive && (is_known || directive->form < Form::Define);
  if (is_read) read_arguments(*directive, keyword);
  while (!is_known && !at_next_item() && !at(';')) {
    if (at(TokenKind::Code)) document_.code_blocks.push_back(here());
    take();
  }
  accept(';');
  document_.statements.push_back(
      {is_read ? concat("%", directive->name) : std::string(text_of(keyword)), since(keyword)});
}

void Reader::read_arguments(const Directive& directive, Span keyword) {
  if (directive.form < Form::Define) {
    read_symbols(directive, keyword);
  } else if (directive.form == Form::Define) {
    read_define(keyword);
  } else if (directive.form < Form::Code) {
    read_option(directive, keyword);
  } else if (directive.form < Form::ErrorMessage) {
    read_code(directive.form, keyword);
  } else if (directive.form == Form::ErrorMessage) {
    read_error_message(keyword);
  } else {
    fail(keyword, concat(in_quotes(text_of(keyword)), " can only stand inside a rule"));
    while (!at_next_item()) take();
  }
}

void Reader::read_symbols(const Directive& directive, Span keyword) {
  const Form form = directive.form;
  const std::optional<Associativity> associativity = associativity_of(concat("%", directive.name));
  std::vector<Name> names;
  std::string type;
  Span wants_symbol = keyword;
  while (!at(';')) {
    // A colon typed by mistake does not end the declaration.
    const bool is_name = at(TokenKind::RuleName) && !starts_line(text_, here().begin) &&
                         document_.rules.empty() && rules_follow_separator();
    if (at(TokenKind::Type) && form != Form::Start) {
      wants_symbol = take();
      type = trim(text_of(inside(wants_symbol)));
    } else if (at_symbol() || is_name) {
      wants_symbol = {};
      const Name& name = names.emplace_back(take_symbol());
      if (!type.empty() || form == Form::Type || form == Form::Nonterminal) {
        document_.types.push_back({name, type});
      }
      if (form == Form::Token) read_token(name);
      if (associativity && read_token_code(name)) {
        document_.tokens.push_back({name, std::nullopt, since(name.span), true});
      }
    } else if (at_next_item()) {
      break;
    } else if (at(TokenKind::Number) && !is_digit(spelling().back())) {
      take_number();
    } else {
      fail_with_hint(concat("in ", in_quotes(text_of(keyword))));
    }
  }
  // goyacc and byacc allow a type with no symbols after it.
  require_after(wants_symbol != keyword, "a symbol", keyword);
  if (form == Form::Start) {
    append(document_.starts, names);
  } else if (associativity) {
    document_.precedence.push_back({*associativity, since(keyword), std::move(names)});
  }
}

void Reader::read_token(const Name& name) {
  TokenDeclaration token{.name = name};
  token.is_end = read_token_code(name) || name.text == "YYEOF";
  if (at(TokenKind::String) && name.kind != NameKind::String) token.alias = take_symbol();
  token.span = since(name.span);
  document_.tokens.push_back(std::move(token));
}

/// Reads the number after a token's name, if any. True if it is 0, the end of input.
bool Reader::read_token_code(const Name& name) {
  const Span span = here();
  const std::optional<std::uint32_t> code = at(TokenKind::Number) ? take_number() : std::nullopt;
  if (!code) return false;
  const std::uint32_t own = name.kind == NameKind::Character
                                ? only_char(name.value).value_or(*code)
                                : code_of_token_.emplace(name.text, *code).first->second;
  const std::string& owner = token_of_code_.emplace(*code, name.text).first->second;
  if (own != *code) {
    report(span, concat(in_quotes(name.text), " already has the number ", own));
  } else if (owner != name.text) {
    report(span, concat("the number ", *code, " already belongs to ", in_quotes(owner)));
  }
  return *code == 0;
}

void Reader::read_define(Span keyword) {
  if (!require_after(at(TokenKind::Name) || at(TokenKind::String), "a variable", keyword)) return;
  const Name name = take_symbol();
  Option option{.name = std::string(current_variable_name(name.key()))};
  if (at(TokenKind::String) || at(TokenKind::Code)) {
    if (at(TokenKind::Code)) document_.code_blocks.push_back(here());
    option.value_span = inside(take());
  } else if (at(TokenKind::Name) || at(TokenKind::Number)) {
    option.value_span = take();
  }
  option.value = name.key() == "variant" ? name.key() : trim(text_of(option.value_span));
  option.span = since(keyword);
  document_.options.push_back(std::move(option));
}

void Reader::read_option(const Directive& directive, Span keyword) {
  Option option{.name = std::string(directive.name)};
  if (directive.form == Form::Expect) {
    if (!require_after(at(TokenKind::Number), "a number", keyword)) return;
    option.value_span = here();
    const std::optional<std::uint32_t> count = take_number();
    if (!count) return;
    option.value = concat(*count);
  } else if (directive.form != Form::Flag) {
    accept('=');
    if (directive.form == Form::Text && !require_after(at(TokenKind::String), "a string", keyword))
      return;
    if (at(TokenKind::String)) option.value_span = inside(take());
    option.value = text_of(option.value_span);
  }
  if (option.name.ends_with("default-prec")) {
    document_.conventions.default_precedence = option.name == "default-prec";
  }
  if ((option.name == "language" && ascii_lower(option.value) == "d") ||
      (option.name == "skeleton" && option.value.ends_with(".d"))) {
    set_host_language(HostLanguage::D);
  }
  option.span = since(keyword);
  document_.options.push_back(std::move(option));
}

void Reader::read_code(Form form, Span keyword) {
  if (form == Form::Code) accept(TokenKind::Name);
  if (!require_after(at(TokenKind::Code), "code in braces", keyword)) return;
  do {
    document_.code_blocks.push_back(take());
  } while (form == Form::Parameters && at(TokenKind::Code));
  if (form != Form::CodeForSymbols) return;
  if (!require_after(at_symbol() || at(TokenKind::Type), "code, then symbols or types,", keyword))
    return;
  while (at_symbol() || at(TokenKind::Type)) {
    if (!accept(TokenKind::Type)) document_.mentions.push_back(take_symbol());
  }
}

void Reader::read_error_message(Span keyword) {
  while (at_symbol() || at(TokenKind::RuleName)) document_.mentions.push_back(take_symbol());
  const bool has_message = accept(':') && accept(TokenKind::String);
  require_after(has_message, "tokens, ':' and a message", keyword);
}

}  // namespace lookahead::yacc
