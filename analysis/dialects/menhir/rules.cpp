// Menhir's two syntaxes for rules:
//
//   expr: | a = expr PLUS b = expr { a + b }
//   let expr := | a = expr; PLUS; b = expr; { a + b }
//
// Neither needs a terminator, so a rule ends where the next one starts, which takes lookahead past
// its parameters. An argument may be a whole choice: `list(a = X { a } | Y { 0 })`. Menhir's manual
// calls a symbol with its arguments and suffixes an "actual".

#include <algorithm>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/dialects/menhir/reader.hpp"
#include "analysis/reader/builders.hpp"
#include "analysis/reader/host_code.hpp"

namespace lookahead::menhir {
namespace {

constexpr std::size_t max_tokens_in_pattern = 256;

/// Whether an argument is one symbol rather than an anonymous rule.
bool is_lone_element(const Node& choice) {
  if (choice.children.size() != 1 || choice.children[0].children.size() != 1) return false;
  const Node& only = choice.children[0].children[0];
  return only.matches_input() && only.label.empty();
}

}  // namespace

/// Where `(a, b)` ends if it starts `ahead`, and `ahead` itself if no bracket is there.
std::optional<std::size_t> Reader::past_parameters(std::size_t ahead) const {
  if (!at('(', ahead)) return ahead;
  for (++ahead; at(Kind::Name, ahead) || at(',', ahead);) ++ahead;
  return at(')', ahead) ? std::optional(ahead + 1) : std::nullopt;
}

/// In ocamlyacc, `let` is a name like any other.
bool Reader::at_let() const {
  if (!at(Kind::Name) || !at("let") || at(':', 1)) return false;
  const std::optional<std::size_t> end = past_parameters(2);
  return (at(Kind::Name, 1) && end && at(Kind::Arrow, *end)) || column_of(text_, here().begin) == 0;
}

bool Reader::at_rule_start() const {
  if (at(Kind::Directive)) return at("%public") || at("%inline");
  if (!at(Kind::Name)) return false;
  const std::optional<std::size_t> end = past_parameters(1);
  return (end && at(':', *end)) || at_let();
}

bool Reader::at_end_of_rule() const { return at_end() || at(Kind::Separator) || at_rule_start(); }

bool Reader::at_end_of_alternative() const {
  return at('|') || at_end_of_rule() || (depth_ > 0 && (at(',') || at(')')));
}

bool Reader::at_half_typed_rule() const {
  const Offset next = here().begin;
  return depth_ == 0 && (at(Kind::Name) || (at(Kind::Directive) && !at("%prec"))) &&
         starts_line(text_, next) && column_of(text_, next) <= rule_indentation_;
}

void Reader::read_rule() {
  const Span first = here();
  rule_indentation_ = indentation_of(text_, first.begin);
  Rule rule;
  if (!read_left_side(rule)) {
    while (!at_end_of_rule()) take();
    return;
  }
  Span lead{previous().end, previous().end};
  if (at(':') || at(Kind::Arrow)) {
    if (at(Kind::Arrow) != in_let_) {
      fail(here(), in_let_ ? "a 'let' rule needs ':=' or '=='" : "a rule without 'let' needs ':'");
    }
    rule.is_inline |= at("==");
    lead = take();
  } else {
    require(false, in_let_ ? "':=' or '=='" : "':'");
  }
  const bool has_broken_left_side = item_failed();
  rule.body = read_choice(lead);
  rule.body.children.front().broken |= has_broken_left_side;
  if (text_of(previous()) == ";") rule.terminator = previous();
  rule.span = since(first);
  rule.broken = item_failed();
  document_.rules.push_back(std::move(rule));
}

/// False if there is no name.
bool Reader::read_left_side(Rule& rule) {
  bool has_keyword = false;
  for (; at(Kind::Directive) && at_rule_start(); has_keyword = true) {
    if (std::exchange(at("%public") ? rule.is_public : rule.is_inline, true)) {
      refuse(here(), concat(in_quotes(spelling()), " is written twice"));
    }
    take();
  }
  in_let_ = at_let();
  if (in_let_ && rule.is_inline) refuse(here(), "a 'let' rule is made inline by '==', not %inline");
  if (in_let_) take();
  if (!at(Kind::Name) && !has_keyword && !in_let_) {
    fail_unexpected("where a rule's name should be");
    return false;
  }
  const bool is_next_rule = in_let_ && at_rule_start();
  if (!require(at(Kind::Name) && !is_next_rule, "a rule's name")) return false;
  rule.name = take_name();
  if (in_let_ && is_upper(rule.name.text[0])) {
    refuse(rule.name.span, "the name of a 'let' rule must start with a small letter");
  }
  if (!accept('(')) return true;
  while (at(Kind::Name) && !at_rule_start()) {
    rule.parameters.push_back(take_name());
    if (!accept(',')) break;
  }
  require(!at(')') || !is_among(text_[previous().begin], "(,"), "a parameter");
  require(accept(')'), "')'");
  return true;
}

/// A bar before the first alternative is ignored.
Node Reader::read_choice(Span lead) {
  Node choice{.kind = NodeKind::Choice};
  std::vector<Node>& alternatives = choice.children;
  const Offset start = at('|') ? take().end : lead.end;
  Node& first = alternatives.emplace_back(read_alternative(lead));
  if (first.span.empty()) first.span = {start, start};
  while (at('|')) alternatives.push_back(read_alternative(take()));
  check_shared_precedence(alternatives);
  choice.span = cover(alternatives.front().span, alternatives.back().span);
  return choice;
}

/// A %prec after an action holds for all the alternatives that share the action.
void Reader::check_shared_precedence(const std::vector<Node>& alternatives) {
  const Node* own = nullptr;
  for (const Node& sequence : alternatives) {
    const Node* mark =
        find_first(sequence.children, [](auto& node) { return node.kind == NodeKind::Precedence; });
    if (shares_next_action(sequence)) {
      own = mark == nullptr ? own : mark;
    } else if (std::exchange(own, nullptr) != nullptr && mark != nullptr &&
               mark == &sequence.children.back()) {
      refuse(mark->span, "an alternative that shares this action has a %prec of its own");
    }
  }
}

Node Reader::read_alternative(Span lead) {
  const unsigned earlier_failures = failures();
  Node sequence = empty_sequence(lead);
  std::vector<Node>& nodes = sequence.children;
  bool has_action = false;
  bool may_go_on = true;
  while (!at_end_of_alternative() && !((!may_go_on || item_failed()) && at_half_typed_rule())) {
    if (at(';')) {
      read_semicolon(sequence, has_action);
      may_go_on = !has_action;
    } else if (at(',') && document_.notation == ocamlyacc_notation) {
      refuse(take(), "Menhir takes no ',' between symbols");
    } else if (at("%prec")) {
      read_precedence(nodes);
    } else if (at(Kind::Code) || (at(Kind::Type) && in_let_)) {
      require(may_go_on, has_action ? "'|'" : "';'");
      nodes.push_back(named_node(NodeKind::Action, {.span = take()}));
      has_action = true;
      may_go_on = false;
    } else if (const Span label = read_pattern(); at_symbol() && !at_rule_start()) {
      if (!may_go_on)
        fail(label.empty() ? here() : label,
             has_action ? "expected '|' before this: an action ends its alternative"
                        : "expected ';' before this");
      if (!nodes.empty() && nodes.back().kind == NodeKind::Precedence) {
        refuse(nodes.back().span, "Menhir needs %prec after the last symbol");
      }
      Node& element = nodes.emplace_back(read_actual());
      element.label = label;
      if (!label.empty()) element.span.begin = label.begin;
      may_go_on = !in_let_;
    } else if (label.empty()) {
      fail_unexpected("in a rule");
    } else {
      require(false, "a symbol");
    }
  }
  if (!nodes.empty()) sequence.span = cover(nodes.front().span, nodes.back().span);
  check_ending(sequence, has_action);
  sequence.broken = failures() != earlier_failures;
  return sequence;
}

/// In the old syntax, any number of them may follow a symbol or end a rule.
void Reader::read_semicolon(const Node& sequence, bool has_action) {
  const bool is_repeat = text_of(previous()) == ";";
  const Span semicolon = take();
  const bool follows_symbol =
      !sequence.children.empty() && sequence.children.back().matches_input();
  const bool ends_rule = has_action && depth_ == 0 && !at('|');
  if (in_let_ ? follows_symbol && !is_repeat : follows_symbol || ends_rule) return;
  refuse(semicolon, in_let_ ? "in a 'let' rule, one ';' stands only between a symbol and the rest"
                            : "Menhir takes a ';' only after a symbol or at the end of a rule");
}

void Reader::check_ending(Node& sequence, bool has_action) {
  std::vector<Node>& nodes = sequence.children;
  const bool is_lone_symbol = !nodes.empty() && nodes.back().matches_input() &&
                              nodes.back().label.empty() && text_of(previous()) != ";";
  const bool is_argument =
      depth_ > 0 && nodes.size() == 1 && is_lone_symbol && text_of(sequence.lead) != "|";
  const bool lacks_bracket = depth_ > 0 && at_end_of_rule();
  if (has_action || lacks_bracket) return;
  if (in_let_) {
    require(!nodes.empty() && text_of(previous()) != ";", "a symbol or an action");
    require(is_lone_symbol, "';' and an action");
  } else if (at('|')) {
    const Span end{sequence.span.end, sequence.span.end};
    nodes.push_back(
        named_node(NodeKind::Annotation, {.value = std::string(shares_action), .span = end}));
  } else if (!is_argument) {
    require(false, "an action in braces");
  }
}

/// Takes `x =`, `~ =` or `(x, y) =` if it is here, and gives what precedes the sign.
Span Reader::read_pattern() {
  std::size_t size = at(Kind::Name) || at('~') ? 1 : 0;
  for (std::size_t open = 0; at('(') && size < max_tokens_in_pattern;) {
    if (at('(', size)) ++open;
    if (at(')', size++) && --open == 0) break;
  }
  if (size == 0 || !at('=', size)) return {};
  const Span pattern = cover(here(), here(size - 1));
  check_pattern(size);
  for (std::size_t taken = 0; taken <= size; ++taken) take();
  return pattern;
}

/// Its brackets are known to match.
void Reader::check_pattern(std::size_t size) {
  if (!in_let_ && (size > 1 || at('~') || at('_'))) {
    return refuse(cover(here(), here(size - 1)), "only a 'let' rule can have a pattern as a label",
                  Code::BadLabel);
  }
  bool needs_part = true;
  for (std::size_t index = 0; index < size; ++index) {
    const bool is_part = at(Kind::Name, index) || at_any("~(", index);
    if (at(Kind::Name, index) && is_upper(spelling(index)[0])) {
      return refuse(
          here(index),
          concat("the label ", in_quotes(spelling(index)), " must start with a small letter"),
          Code::BadLabel);
    }
    const bool is_unit = at(')', index) && at('(', index - 1);
    if (!is_unit && (needs_part ? !is_part : !at_any(",)", index))) {
      return refuse(here(index),
                    concat("unexpected ", in_quotes(spelling(index)), " in a pattern"));
    }
    needs_part = at_any("(,", index);
  }
}

Node Reader::read_actual() {
  const std::size_t outer_deepest = std::exchange(deepest_, depth_);
  Node node{.kind = NodeKind::Symbol, .name = take_symbol()};
  if (at('(') && fits_nesting(depth_ + 1)) read_arguments(node);
  node.span = since(node.name.span);
  while (at_any("?*+") && fits_nesting(++deepest_)) {
    const Span suffix = take();
    node = with_child(repeat_node(text_[suffix.begin], suffix), std::move(node));
  }
  deepest_ = std::max(deepest_, outer_deepest);
  return node;
}

void Reader::read_arguments(Node& symbol) {
  const Span open = take();
  ++depth_;
  while (!at(')') && !at_end_of_rule()) {
    Node argument = read_choice(previous());
    symbol.children.push_back(
        std::move(is_lone_element(argument) ? argument.children[0].children[0] : argument));
    if (!accept(',')) break;
  }
  --depth_;
  require(!at(')') || !is_among(text_[previous().begin], "(,"), "an argument");
  if (!accept(')')) fail(open, "this '(' is not closed: ) is missing");
}

void Reader::read_precedence(std::vector<Node>& nodes) {
  const Span keyword = take();
  if (!require(at_symbol() && !at_rule_start(), "a token")) return;
  const auto is_precedence = [](const Node& node) { return node.kind == NodeKind::Precedence; };
  if (!item_failed() && any_of(nodes, is_precedence)) {
    fail(keyword, "an alternative can have only one %prec");
  }
  Name name = take_symbol();
  nodes.push_back({.kind = NodeKind::Precedence, .span = since(keyword), .name = std::move(name)});
}

/// Past the limit, the rest of the rule is skipped.
bool Reader::fits_nesting(std::size_t depth) {
  if (depth <= nesting_limit.max) return true;
  fail(here(), LimitExceeded(nesting_limit).what(), Code::LimitExceeded);
  while (!at_end_of_rule()) take();
  return false;
}

}  // namespace lookahead::menhir
