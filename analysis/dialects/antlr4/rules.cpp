// Parser rules and lexer rules.

#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/dialects/antlr4/reader.hpp"
#include "analysis/reader/notation/characters.hpp"

namespace lookahead::antlr4 {

using namespace notation;

namespace {

/// All but the first are ANTLR 3's.
bool is_modifier(std::string_view word) {
  return word == "fragment" || word == "public" || word == "private" || word == "protected";
}

bool is_signature_word(std::string_view word) {
  return word == "returns" || word == "throws" || word == "locals" || word == "options";
}

}  // namespace

std::optional<RuleSignature> read_signature(std::string_view text, const Rule& rule,
                                            const Cancellation& stop) {
  RuleSignature signature;
  const Span colon = rule.body.children.front().lead;
  if (colon.empty()) return std::nullopt;
  const bool has_handlers = !rule.terminator.empty() && rule.span.end > rule.terminator.end;
  if (!has_handlers && trim(text_in(text, {rule.name.span.end, colon.begin})).empty())
    return signature;
  Document ignored;
  Reader reader(text, rule.name.span.end, ignored, stop);
  try {
    reader.read_rule_prequel(rule.kind != RuleKind::Syntax, signature);
    reader.take_until(has_handlers ? rule.terminator.end : colon.begin);
    reader.read_handlers(signature);
  } catch (const ReadError&) {
    return std::nullopt;
  }
  return signature;
}

void Reader::read_rule() {
  Rule rule{.span = here()};
  read_modifiers(rule);
  const bool is_lexer_rule = rule.kind != RuleKind::Syntax;
  if (is_lexer_rule) rule.mode = mode_;

  BodyTokens body;
  RuleSignature signature;
  Span colon;
  try {
    read_rule_prequel(is_lexer_rule, signature);
    colon = expect(':');
  } catch (const ReadError& error) {
    body.push_back(invalid_token(error.problem.span, error.problem.message));
    colon = {previous().end, previous().end};
  }
  while (!at_end() && !at(';') && !at_next_item()) {
    try {
      scan_token(is_lexer_rule, body);
    } catch (const ReadError& error) {
      body.push_back(invalid_token(error.problem.span, error.problem.message));
    }
  }
  fold_ranges(body);
  if (at(';')) rule.terminator = take();
  read_body(text_, colon, std::move(body), rule, document_.problems, stop_);
  rule.span.end = previous().end;
  require_terminator(text_, ";", rule, document_.problems);
  // `catch` and `finally` count as part of the rule, so that nothing is put between.
  try {
    const Span first = here();
    read_handlers(signature);
    if (is_lexer_rule && here() != first)
      throw ReadError(first, concat("only a parser rule can have ", in_quotes(text_of(first))));
  } catch (const ReadError& error) {
    mark_unfinished(rule, error.problem, document_.problems);
  }
  rule.span.end = previous().end;
  if (!rule.broken) check_place_of(rule);
  check_own_options(signature.options, is_lexer_rule);
  if (ignores_case(signature.options, ignores_case_)) ignore_case_in(rule);
  document_.rules.push_back(std::move(rule));
}

/// Reads through the name, which says what kind of rule it is.
void Reader::read_modifiers(Rule& rule) {
  const auto refuse = [&](Span word, std::string message) {
    document_.problems.push_back({.span = word, .message = std::move(message)});
  };
  Span fragment;
  for (rule.name = take_name(); at(TokenKind::Name) && is_modifier(rule.name.text);) {
    if (rule.name.text != "fragment" && is_signature_word(spelling())) break;
    if (rule.name.text == "fragment" && fragment.empty()) {
      fragment = rule.name.span;
    } else {
      refuse(rule.name.span, concat(in_quotes(rule.name.text), " cannot stand before this rule"));
    }
    rule.name = take_name();
  }
  if (is_token_name(rule.name.text)) {
    rule.kind = fragment.empty() ? RuleKind::Token : RuleKind::Fragment;
  } else if (!fragment.empty()) {
    refuse(fragment, "only a lexer rule, whose name starts with a capital, can be a fragment");
  }
}

/// All between a rule's name and the colon.
void Reader::read_rule_prequel(bool is_lexer_rule, RuleSignature& signature) {
  if (!is_lexer_rule) {
    if (at('[')) signature.arguments = take_arguments();
    if (accept("returns")) signature.returns = take_arguments();
    if (accept("throws")) {
      do {
        take_dotted_name();
      } while (accept(','));
    }
    if (accept("locals")) signature.locals = take_arguments();
  }
  read_options_and_actions(is_lexer_rule, signature);
  if (!is_signature_word(spelling()) && !(is_lexer_rule && at_any("[@"))) return;
  const Span stray = here();
  const char* fault =
      is_lexer_rule ? "a lexer rule can have one 'options' before its colon, and nothing else"
                    : "the order is: arguments, 'returns', 'throws', 'locals', then options and "
                      "actions";
  // The rest is passed over, so that the body can still be read.
  while (!at_end() && !at_any(":;")) at('[') ? take_arguments() : at('{') ? take_code() : take();
  accept(':');
  throw ReadError(stray, fault);
}

void Reader::read_options_and_actions(bool is_lexer_rule, RuleSignature& signature) {
  do {
    if (at_block("options")) {
      append(signature.options, read_options());
    } else if (at('@') && !is_lexer_rule) {
      const Span first = here();
      const NamedAction action = read_named_action();
      signature.actions.push_back(action.code);
      if (action.scope.empty()) continue;
      document_.problems.push_back(
          {.span = cover(first, action.name.span),
           .message = "an action with a scope belongs before the first rule, and not in one"});
    } else {
      return;
    }
  } while (!is_lexer_rule);
}

void Reader::read_handlers(RuleSignature& signature) {
  while (accept("catch")) {
    take_arguments();
    signature.actions.push_back(take_code());
  }
  if (accept("finally")) signature.actions.push_back(take_code());
}

void Reader::warn(Span span, std::string message) {
  document_.problems.push_back({Code::BadDeclaration, Severity::Warning, span, std::move(message)});
}

/// The options of a rule or a group.
void Reader::check_own_options(const std::vector<Option>& options, bool may_set_case) {
  for (const Option& option : options) {
    if (!may_set_case || option.name != "caseInsensitive") {
      warn(option.span, concat("ANTLR ignores the option ", in_quotes(option.name), " here"));
    } else if (option.value != "true" && option.value != "false") {
      warn(option.value_span, "'caseInsensitive' is either true or false");
    } else if ((option.value == "true") == ignores_case_) {
      warn(option.span, concat("'caseInsensitive' is ", option.value, " for all rules already"));
    }
  }
}

void Reader::check_place_of(const Rule& rule) {
  const bool is_lexer_rule = rule.kind != RuleKind::Syntax;
  if (document_.kind != (is_lexer_rule ? GrammarKind::Parser : GrammarKind::Lexer)) return;
  document_.problems.push_back(problem_about(
      rule.name,
      concat("is a ", is_lexer_rule ? "lexer" : "parser", " rule by its first letter, and a ",
             is_lexer_rule ? "parser" : "lexer", " grammar cannot have one")));
}

void Reader::scan_token(bool is_lexer_rule, BodyTokens& body) {
  const Span first = here();
  const char sign = text_[first.begin];
  const auto add = [&](BodyToken token) { body.push_back(std::move(token)); };
  if (at(TokenKind::Name) && !is_digit(sign)) return add(scan_name(is_lexer_rule));
  if (sign == '\'')
    return add(with_options(quoted_token(text_, take_quoted(), document_.problems)));
  if (sign == '"') return add(invalid_token(take_quoted(), "a literal takes single quotes"));
  if (sign == '{') return add(scan_code());
  if (sign == '[') {
    const Span set = take_char_set();
    return add(is_lexer_rule ? set_token(text_, set, document_.problems, stop_)
                             : invalid_token(set,
                                             "only a lexer rule, whose name starts with a capital, "
                                             "can have a set of characters"));
  }
  if (has_at(text_, first.begin, "->") ||
      (sign == ',' && !body.empty() && body.back().node.kind == NodeKind::Annotation)) {
    BodyToken command = scan_command();
    return add(is_lexer_rule
                   ? std::move(command)
                   : invalid_token(command.node.span, "only a lexer rule can have a command"));
  }
  if (sign == '<') {
    for (const Option& option : read_element_options()) {
      if (option.name == "assoc" && option.value != "left" && option.value != "right")
        warn(option.span, "'assoc' is either left or right");
    }
    return add(annotation(first, "<"));
  }
  if (accept_pair("..")) {
    if (body.empty() || !body.back().node.name.text.starts_with('\'') || !at('\''))
      return add(invalid_token(previous(), "a range needs one quoted character at each end"));
    return add(is_lexer_rule
                   ? sign_token(BodyKind::Ellipsis, previous())
                   : invalid_token(previous(), "only a lexer rule can have a range of characters"));
  }
  const Span span = take();
  if (sign == '|' || sign == '~')
    return add(sign_token(sign == '|' ? BodyKind::Bar : BodyKind::Not, span));
  if (sign == '.') return add(with_options(leaf_token(NodeKind::Not, text_, span)));
  if (sign == '#') {
    expect_free_name("a label");
    return add(annotation(first, "#"));
  }
  if (!is_among(sign, "()?*+")) return add(stray_token(text_, span));
  add(operator_token(sign, span));
  if (is_among(sign, "?*+") && accept('?')) {
    body.back().node.lazy = true;
    body.back().node.span = since(first);
  } else if (sign == '(' && (at_block("options") || at('@') || at(':'))) {
    const Span prequel = here();
    RuleSignature signature;
    read_options_and_actions(is_lexer_rule, signature);
    if (is_lexer_rule && here() == prequel) fail_expecting("a symbol or a group");
    check_own_options(signature.options, false);
    expect(':');
    add(annotation(prequel, "options"));
  }
}

BodyToken Reader::scan_name(bool is_lexer_rule) {
  Name name = expect_name("a name");
  if (accept('=') || accept_pair("+=")) {
    return {BodyKind::Label, {.span = since(name.span), .label = name.span}};
  }
  if (!is_lexer_rule && !is_token_name(name.text) && at('[')) take_arguments();
  return with_options(symbol_token(std::move(name)));
}

BodyToken Reader::scan_code() {
  const Span code = take_code();
  const bool is_predicate = here().begin == code.end && accept('?');
  return with_options({BodyKind::Element,
                       {.kind = is_predicate ? NodeKind::Predicate : NodeKind::Action,
                        .span = since(code),
                        .name = {.span = code}}});
}

/// `-> pushMode(X)`, or a further one after a comma.
BodyToken Reader::scan_command() {
  const Span first = here();
  if (!accept_pair("->")) take();
  std::string keyword = expect_free_name("a command, such as 'skip',").text;
  std::vector<Node> arguments;
  if (accept('(')) {
    arguments.push_back(symbol_token(expect_name("a name or a number")).node);
    expect(')');
  }
  BodyToken token = annotation(first, std::move(keyword));
  token.node.children = std::move(arguments);
  return token;
}

BodyToken Reader::annotation(Span first, std::string keyword) const {
  BodyToken token = leaf_token(NodeKind::Annotation, text_, since(first));
  token.node.name.value = std::move(keyword);
  return token;
}

/// Extends the token over what was read after it, and over any `<options>`.
BodyToken Reader::with_options(BodyToken token) {
  const NodeKind kind = token.node.kind;
  for (const Option& option : at('<') ? read_element_options() : std::vector<Option>()) {
    const bool is_known = kind == NodeKind::Predicate ? option.name == "fail" : option.name == "p";
    if (is_known || kind == NodeKind::Action) continue;
    warn(option.span, option.name == "assoc"
                          ? "ANTLR ignores 'assoc' here; it belongs at the start of the alternative"
                          : concat("ANTLR ignores the option ", in_quotes(option.name), " here"));
  }
  if (token.kind == BodyKind::Element) token.node.span.end = previous().end;
  return token;
}

/// `<assoc=right>`; returns those that have a value.
std::vector<Option> Reader::read_element_options() {
  take();
  std::vector<Option> options;
  if (accept('>')) return options;
  do {
    const Span name = take_dotted_name();
    if (name != previous() || !accept('=')) continue;
    const Span value = take_option_value();
    options.push_back({concat(text_of(name)), concat(text_of(value)), since(name), value});
  } while (accept(','));
  expect('>');
  return options;
}

}  // namespace lookahead::antlr4
