// The reader for ANTLR 4: the file as a whole, and all that is not a rule.
//
// It is recursive descent that recovers by unwinding. An error in a declaration skips to the next
// thing that can only start an item. An error in a rule's body (rules.cpp) becomes an Invalid
// token, so that the shared parser of bodies breaks only that alternative.

#include "analysis/dialects/antlr4/reader.hpp"

#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/dialects/antlr4/dialect.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::antlr4 {
namespace {

Document empty_document() {
  return {.conventions = {.dialect = &dialect(),
                          .undeclared = UndeclaredNames::CapitalisedTokens,
                          .many_entry_rules = true}};
}

}  // namespace

bool ignores_case(const std::vector<Option>& options, bool otherwise) {
  for (const Option& option : options) {
    if (option.name == "caseInsensitive") otherwise = option.value == "true";
  }
  return otherwise;
}

Document read(const SourceText& source, const Settings& /*settings*/, const Cancellation& stop) {
  Document document = empty_document();
  Reader(source.text(), 0, document, stop).read_items({}, "", [](Offset) { return false; });
  return document;
}

Document read_imported(const SourceText& source, bool ignores_case, const Cancellation& stop) {
  Document document = empty_document();
  Reader reader(source.text(), 0, document, stop);
  reader.ignores_case_ = ignores_case;
  reader.is_imported_ = true;
  while (!reader.at_end()) reader.read_item();
  return document;
}

Declarations read_declarations(std::string_view text, const Document& document,
                               const Cancellation& stop) {
  Document ignored;
  Reader reader(text, 0, ignored, stop);
  for (const Statement& statement : document.statements) {
    if (statement.keyword == "broken") continue;
    reader.take_until(statement.span.begin);
    reader.read_item();
  }
  reader.declarations_.option_words = reader.dotted_names();
  return std::move(reader.declarations_);
}

void Reader::read_items(const Document& previous, std::string mode, const IsKnownRule& is_known) {
  document_.kind = previous.kind;
  ignores_case_ = ignores_case(previous.options);
  mode_ = std::move(mode);
  while (!at_end() && !is_known(here().begin)) read_item();
  document_.rules_section.end = static_cast<Offset>(text_.size());
}

void Reader::read_item() {
  const Span first = here();
  std::string_view keyword = "broken";
  try {
    keyword = read_declaration();
    if (keyword.empty()) return read_rule();
  } catch (const ReadError& error) {
    document_.problems.push_back(error.problem);
    skip_to_next_item(first);
  }
  document_.statements.push_back({std::string(keyword), since(first)});
  if (document_.rules.empty()) document_.rules_section.begin = previous().end;
}

std::string_view Reader::read_declaration() {
  if (at('@')) {
    declarations_.actions.push_back(read_named_action());
    document_.code_blocks.push_back(declarations_.actions.back().code);
    return "@";
  }
  const std::string_view word = spelling();
  if (!at(TokenKind::Name) || is_digit(word[0])) {
    const Span stray = take();
    throw ReadError(stray, concat("unexpected ", in_quotes(clip(text_of(stray), 30)),
                                  "; expected a rule, such as 'list : item+ ;'"));
  }
  if (is_before(':')) return {};
  if (word == "grammar" || word == "lexer" || word == "parser") {
    read_header();
    return "grammar";
  }
  if (accept("import")) {
    read_imports();
  } else if (accept("mode")) {
    declarations_.modes.push_back(expect_name("the mode's name"));
    mode_ = declarations_.modes.back().text;
    if (mode_ == "DEFAULT_MODE") mode_.clear();
    expect(';');
  } else if (at_block("options")) {
    read_file_options();
  } else if (at_block("tokens")) {
    for (const Name& name : read_name_block())
      document_.tokens.push_back({.name = name, .span = name.span});
  } else if (at_block("channels")) {
    const std::vector<Name> names = read_name_block();
    if (names.empty()) throw ReadError(previous(), "expected a channel's name before '}'");
    append(declarations_.channels, names);
  } else {
    return {};
  }
  return word;
}

void Reader::read_header() {
  if (!at("grammar")) {
    document_.kind = text_of(take()) == "lexer" ? GrammarKind::Lexer : GrammarKind::Parser;
  }
  if (!accept("grammar")) fail_expecting("'grammar'");
  Name name = expect_free_name("the grammar's name");
  if (declarations_.grammar.text.empty()) declarations_.grammar = std::move(name);
  expect(';');
}

void Reader::read_imports() {
  do {
    Name name = expect_free_name("a grammar's name");
    if (accept('=')) name = expect_name("a grammar's name");
    document_.imports.push_back({std::move(name)});
  } while (accept(','));
  expect(';');
}

void Reader::read_file_options() {
  for (Option& option : read_options()) {
    if (option.name == "tokenVocab") {
      const Name name{.text = std::string(text_of(option.value_span)),
                      .value = option.value,
                      .span = option.value_span};
      document_.imports.push_back({name, /*tokens_only=*/true});
    }
    document_.options.push_back(std::move(option));
  }
  if (!is_imported_) ignores_case_ = ignores_case(document_.options);
}

std::vector<Option> Reader::read_options() {
  take();
  expect('{');
  std::vector<Option> options;
  while (!accept('}')) {
    if (at_next_item()) fail_expecting("'}'");
    const Name name = expect_name("an option or '}'");
    expect('=');
    const bool is_wrapped = at('\'') || at('{');
    const Span value = take_option_value();
    expect(';');
    const std::string_view bare =
        text_of(is_wrapped ? Span{value.begin + 1, value.end - 1} : value);
    options.push_back({name.text, std::string(bare), since(name.span), value});
  }
  return options;
}

std::vector<Name> Reader::read_name_block() {
  take();
  expect('{');
  std::vector<Name> names;
  while (!accept('}')) {
    if (at_next_item()) fail_expecting("'}'");
    names.push_back(expect_name("a name or '}'"));
    if (at('}')) continue;
    if (!accept(',')) fail_expecting("',' or '}'");
    if (at('}')) declarations_.trailing_commas.push_back(previous());
  }
  return names;
}

/// `@parser::members {...}`
NamedAction Reader::read_named_action() {
  take();
  NamedAction action{.name = expect_name("the action's name")};
  if (accept_pair("::"))
    action.scope = std::exchange(action.name, expect_name("the action's name")).text;
  action.code = take_code();
  return action;
}

void Reader::skip_to_next_item(Span failed_item) {
  if (here() == failed_item) take();
  while (!at_end() && !at_next_item() && !at('@') && !at("import") && !at_block("options") &&
         !at_block("tokens") && !at_block("channels")) {
    try {
      at('\'') ? take_quoted() : take();
    } catch (const ReadError&) {  // One error is enough for this passage.
    }
  }
}

}  // namespace lookahead::antlr4
