// The reader for Lemon, SQLite's parser generator. There are no sections and no bars:
//
//   %left PLUS.
//   expr(A) ::= expr(B) PLUS|MINUS expr(C). [PLUS] { A = B + C; }
//
// A rule that lacks its period ends where the next `name ::=` or directive starts.

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/lemon/dialect.hpp"
#include "analysis/reader/builders.hpp"
#include "analysis/reader/host_code.hpp"
#include "analysis/reader/recovering_reader.hpp"
#include "analysis/reader/redeclarations.hpp"

namespace lookahead::lemon {

const std::vector<std::string_view>& known_directives() {
  static const std::vector<std::string_view> names = split(
      "%token %type %left %right %nonassoc %fallback %wildcard %token_class %destructor "
      "%start_symbol %code %default_destructor %default_type %extra_argument %extra_context %free "
      "%include %name %parse_accept %parse_failure %realloc %stack_overflow %stack_size "
      "%stack_size_limit %syntax_error %token_destructor %token_prefix %token_type",
      ' ');
  return names;
}

namespace {

bool is_token_name(const Name& name) { return is_upper(name.text[0]); }

void add_member(Node& choice, Name name, Span joiner) {
  Node sequence{.lead = joiner};
  append_child(sequence, named_node(NodeKind::Symbol, std::move(name)));
  append_child(choice, std::move(sequence));
}

class LemonReader : public RecoveringReader<TokenList<>> {
 public:
  using RecoveringReader::RecoveringReader;

  void run() {
    while (!at_end()) {
      if (at_next_item() || starts_line(text_, here().begin)) start_item();
      if (at(Kind::Directive)) {
        read_declaration();
      } else if (at(Kind::Name) && !item_failed()) {
        read_rule();
      } else if (at_rest_of_last_rule()) {
        read_precedence_and_action(document_.rules.back().body.children[0].children);
      } else {
        fail_unexpected("where a rule or a directive should be");
        while (!at_next_item()) take();
      }
    }
    if (failures() == 0 && all_of(document_.rules, [](const Rule& each) { return each.is_inline; }))
      document_.problems.push_back({.message = "the grammar has no rules"});
  }

 private:
  Span take_word(bool may_be_number = false) {
    const std::string_view word = spelling();
    if (any_of(word, [](char c) { return static_cast<unsigned char>(c) >= 0x80; })) {
      fail(here(), concat("Lemon refuses ", in_quotes(word), ": a name must be in ASCII"));
    } else if (!is_letter(word[0]) && !(may_be_number && is_digit(word[0]))) {
      fail(here(), concat("Lemon refuses ", in_quotes(word), ": a name must start with a letter"));
    }
    return take();
  }
  Name take_name() { return {.text = std::string(spelling()), .span = take_word()}; }

  bool at_rule_start() const {
    const bool is_labelled = at('(', 1) && at(Kind::Name, 2) && at(')', 3);
    return at(Kind::Name) && at(Kind::Arrow, is_labelled ? 4 : 1);
  }
  bool at_next_item() const { return at_end() || at(Kind::Directive) || at_rule_start(); }
  bool at_free_name() const { return at(Kind::Name) && !at_rule_start(); }

  bool is_action(Span code) const { return text_of(code) != "{NEVER-REDUCE}"; }

  bool has_action(const std::vector<Node>& nodes) const {
    return any_of(nodes, [&](const Node& node) { return node.is_code() && is_action(node.span); });
  }

  /// Lemon lets declarations come between a rule and its precedence or action.
  bool at_rest_of_last_rule() const {
    if (document_.rules.empty() || document_.rules.back().is_inline) return false;
    return at('[')
               ? !item_failed()
               : at(Kind::Code) && !has_action(document_.rules.back().body.children[0].children);
  }

  void read_rule() {
    Rule rule{.name = take_name()};
    if (is_token_name(rule.name)) {
      fail(rule.name.span,
           concat(in_quotes(rule.name.text),
                  " starts with a capital, so it is a token and cannot have a rule"));
    }
    rule.label = read_label();
    Node sequence{.lead = {previous().end, previous().end}};
    if (require(at(Kind::Arrow), "'::='")) sequence.lead = take();
    read_symbols(sequence.children);
    if (require(at('.'), "'.' to end the rule")) rule.terminator = take();
    const bool is_empty = sequence.children.empty();
    read_precedence_and_action(sequence.children);

    sequence.span = {sequence.lead.end, sequence.lead.end};
    if (!sequence.children.empty()) {
      sequence.span = cover(sequence.children.front().span, sequence.children.back().span);
      if (is_empty && !rule.terminator.empty()) sequence.span.begin = rule.terminator.begin;
    }
    rule.broken = sequence.broken = item_failed();
    rule.span = since(rule.name.span);
    rule.body = {.kind = NodeKind::Choice, .span = sequence.span};
    rule.body.children.push_back(std::move(sequence));
    if (!is_token_name(rule.name)) document_.rules.push_back(std::move(rule));
  }

  Span read_label() {
    if (!accept('(') || !require(at_free_name(), "a label")) return {};
    const Span label = take_word();
    require(accept(')'), "')'");
    return label;
  }

  void read_symbols(std::vector<Node>& nodes) {
    while (!at_next_item() && !at('.') && !at(Kind::Code) && !at('[')) {
      if (at(Kind::Name)) {
        nodes.push_back(read_symbol());
      } else if (at('|')) {
        fail(take(), "Lemon has no alternatives within a rule: write a rule for each");
      } else {
        fail_unexpected("in a rule");
      }
    }
  }

  bool at_joined_name() const {
    return at_any("|/") && at(Kind::Name, 1) && here().end == here(1).begin;
  }

  Node read_symbol() {
    Node node = named_node(NodeKind::Symbol, take_name());
    Span label = read_label();
    if (at_joined_name()) {
      Node choice{.kind = NodeKind::Choice};
      add_token_member(choice, std::move(node.name), {});
      while (at_joined_name()) {
        const Span joiner = take();
        add_token_member(choice, take_name(), joiner);
      }
      if (at('(')) label = read_label();
      node = std::move(choice);
    }
    node.label = label;
    node.span = since(node.span);
    return node;
  }

  void add_token_member(Node& choice, Name name, Span joiner) {
    require_token(name);
    add_member(choice, std::move(name), joiner);
  }

  void require_token(const Name& name) {
    if (is_token_name(name)) return;
    fail(name.span,
         concat("expected a token, which starts with a capital, not ", in_quotes(name.text)));
  }

  Node read_action() { return named_node(NodeKind::Action, {.span = take()}); }

  void read_precedence_and_action(std::vector<Node>& nodes) {
    bool has_code = has_action(nodes);
    bool has_precedence =
        any_of(nodes, [](const Node& node) { return node.kind == NodeKind::Precedence; });
    while (at(Kind::Code) || at('[')) {
      const Span first{here().begin, here().begin + 1};
      if (at(Kind::Code)) {
        if (has_code) fail(first, "a rule can have only one action");
        has_code = is_action(here());
        nodes.push_back(read_action());
        continue;
      }
      take();
      if (std::exchange(has_precedence, true)) fail(first, "a rule can have only one precedence");
      if (!require(at_free_name(), "a token")) return;
      Name name = take_name();
      require_token(name);
      require(accept(']'), "']'");
      nodes.push_back(
          {.kind = NodeKind::Precedence, .span = since(first), .name = std::move(name)});
    }
  }

  void read_declaration() {
    if (contains(split("%if %ifdef %ifndef %else %endif", ' '), spelling())) {
      const Span keyword = here();
      fail(keyword, concat(in_quotes(spelling()), " must stand at the very start of its line"));
      do take();
      while (!at_end() && !starts_line(text_, here().begin));
      return;
    }
    const std::string_view directive = directive_among(known_directives());
    const Span keyword = take();
    if (directive != text_of(keyword) && (directive.empty() || at_next_item())) {
      while (!at_next_item()) take();
    } else if (const std::optional<Associativity> associativity = associativity_of(directive)) {
      std::vector<Name> tokens = read_token_list();
      document_.precedence.push_back({*associativity, since(keyword), std::move(tokens)});
    } else if (directive == "%token") {
      for (const Name& name : read_token_list()) document_.tokens.push_back({name, {}, name.span});
    } else if (directive == "%fallback" || directive == "%wildcard") {
      read_substitutes(directive, keyword);
    } else if (directive == "%token_class") {
      read_token_class(keyword);
    } else if (directive == "%type" || directive == "%destructor") {
      read_symbol_property(directive);
    } else if (directive == "%start_symbol") {
      read_start();
    } else if (const std::optional<Span> value = read_value()) {
      document_.options.push_back(
          {std::string(directive.substr(1)),
           text_[previous().begin] == '{' ? "" : std::string(text_of(*value)), since(keyword),
           *value});
    }
    document_.statements.push_back({std::string(text_of(keyword)), since(keyword)});
  }

  std::vector<Name> read_token_list(bool allows_joiners = false) {
    std::vector<Name> names;
    while (!at_next_item() && !at('.')) {
      if (at(Kind::Name)) {
        require_token(names.emplace_back(take_name()));
        if (!is_token_name(names.back())) names.pop_back();
      } else if (allows_joiners && at_joined_name()) {
        take();
      } else {
        fail_unexpected("in a list of tokens");
      }
    }
    require(accept('.'), "'.' to end the list");
    return names;
  }

  /// %fallback and %wildcard act as the parser runs, and leave its tables as they are.
  void read_substitutes(std::string_view directive, Span keyword) {
    const std::vector<Name> names = read_token_list();
    if (names.empty()) return;
    const bool is_wildcard = directive == "%wildcard";
    if (is_wildcard && (names.size() > 1 || std::exchange(has_wildcard_, true))) {
      fail(names.back().span, "a grammar can have only one wildcard");
    }
    std::vector<std::string> words;
    for (const Name& name : names) {
      if (!words.empty() && !falling_back_.insert(name.text).second) {
        fail(name.span, concat(in_quotes(name.text), " already has a fallback"));
      }
      words.push_back(name.text);
    }
    append(document_.mentions, names);
    document_.options.push_back({std::string(directive.substr(1)), join(words, " "), since(keyword),
                                 cover(names.front().span, names.back().span)});
  }

  void read_token_class(Span keyword) {
    if (!require(at_free_name() && !is_upper(spelling()[0]), "a lower-case name")) {
      while (!at_next_item()) take();
      return;
    }
    Rule rule{.name = take_name(), .is_inline = true, .body = {.kind = NodeKind::Choice}};
    for (Name& name : read_token_list(true)) add_member(rule.body, std::move(name), {});
    rule.span = since(keyword);
    rule.broken = item_failed();
    if (!rule.body.children.empty()) document_.rules.push_back(std::move(rule));
  }

  void read_symbol_property(std::string_view directive) {
    if (!require(at_free_name(), "a symbol")) return;
    Name name = take_name();
    const std::optional<Span> value = read_value();
    if (directive == "%destructor") {
      document_.mentions.push_back(std::move(name));
    } else if (value) {
      document_.types.push_back({std::move(name), std::string(trim(text_of(*value)))});
    }
  }

  void read_start() {
    const std::optional<Span> value = read_value();
    const std::string_view name = trim(text_of(value.value_or(Span{})));
    if (name.empty()) return;
    if (!document_.starts.empty()) fail(*value, "the grammar already has a start symbol");
    if (name.size() != value->size())
      fail(*value, "Lemon takes these blanks for a part of the name");
    const std::size_t begin = name.data() - text_.data();
    document_.starts = {
        {.text = std::string(name), .span = span_between(begin, begin + name.size())}};
  }

  /// A word, or what is inside quotes or braces.
  std::optional<Span> read_value() {
    if (at_free_name()) return take_word(true);
    if (!require(at(Kind::Code) || at(Kind::String), "a word or code in braces")) return {};
    if (at(Kind::Code)) document_.code_blocks.push_back(here());
    const Span span = take();
    return Span{span.begin + 1, std::max(span.begin + 1, span.end - 1)};
  }

  std::set<std::string> falling_back_;
  bool has_wildcard_ = false;
};

}  // namespace

Document read(const SourceText& source, const Settings& settings, const Cancellation& stop) {
  Document document{
      .rules_section = {0, source.size()},
      .conventions = {.dialect = &dialect(), .undeclared = UndeclaredNames::CapitalisedTokens}};
  const auto excluded = find_excluded(source.text(), settings.list("define"), document.problems);
  const std::vector<Token> tokens = tokenize(source.text(), excluded, document, stop);
  LemonReader(source.text(), TokenList<>(tokens), document, stop).run();
  for (Problem& problem : find_redeclarations(document, Retyping::Refused)) {
    document.problems.push_back(std::move(problem));
  }
  return document;
}

}  // namespace lookahead::lemon
