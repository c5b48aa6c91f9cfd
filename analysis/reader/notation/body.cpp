// The one parser for bodies with EBNF operators. A dialect turns its own spellings into BodyTokens,
// so `{ x }`, `x*` and `*x` all end as the same Repeat node. The parser descends by this grammar:
//
//   sequence = { term | Comma }
//   term     = Lookahead factor | factor [ Dot factor ] { Minus factor }
//   factor   = Prefix factor | [ Label ] primary { Suffix }
//   primary  = Element | Not primary | Open sequence { Bar sequence } Close
//
// A body is first cut at its outermost bars, so an error spoils only one alternative. Recursion is
// bounded by `depth`. Suffixes and exceptions nest without recursion, so `height_` bounds the tree.

#include "analysis/reader/notation/body.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "analysis/reader/token_cursor.hpp"

namespace lookahead::notation {
namespace {

/// Parses one alternative of a rule. Throws `ReadError`.
class AlternativeParser : TokenCursor<TokenList<BodyToken>> {
 public:
  AlternativeParser(std::string_view text, std::span<BodyToken> body, const Cancellation& stop)
      : TokenCursor(text, TokenList(body), stop) {}

  Node parse(Span lead) {
    Node node = sequence(lead, 0);
    if (!at_end()) throw ReadError(here(), concat(shown(here()), " closes no bracket"));
    return node;
  }

 private:
  bool at_sequence_end() const { return at_end() || at(BodyKind::Bar) || at(BodyKind::Close); }
  std::string shown(Span span) const { return in_quotes(clip(text_of(span), 40)); }

  Node& take_node() {
    take();
    return tokens_.taken().back().node;
  }

  static void check_nesting(unsigned levels, Span span) {
    if (levels <= nesting_limit.max) return;
    throw ReadError(span,
                    concat(LimitExceeded(nesting_limit).what(), ": this alternative is not read"),
                    Code::LimitExceeded);
  }

  Node sequence(Span lead, unsigned depth) {
    Node node = empty_sequence(lead);
    unsigned tallest = 0;
    while (!at_sequence_end()) {
      if (accept(BodyKind::Comma)) continue;
      append_child(node, term(depth));
      tallest = std::max(tallest, height_);
    }
    height_ = tallest;
    return node;
  }

  Node term(unsigned depth) {
    if (at(BodyKind::Lookahead)) return lookahead(depth);
    Node node = factor(depth);
    if (at(BodyKind::Dot)) node = separated_list(std::move(node), depth);
    while (at(BodyKind::Minus)) {
      const Span minus = take();
      // ISO's `{x}-` excepts the empty string.
      if (node.kind == NodeKind::Repeat && node.min == 0 &&
          (at_sequence_end() || at(BodyKind::Comma))) {
        node.min = 1;
        node.span.end = minus.end;
        continue;
      }
      const unsigned left_height = height_;
      Node excepted = operand_after(minus, [&] { return factor(depth); });
      height_ = std::max(height_, left_height);
      node = wrap({.kind = NodeKind::Except, .span = excepted.span}, std::move(node));
      node.children.push_back(std::move(excepted));
    }
    return node;
  }

  Node lookahead(unsigned depth) {
    const Node& sign = take_node();
    Node next = operand_after(sign.span, [&] { return factor(depth); });
    Node node =
        wrap({.kind = NodeKind::Except, .span = cover(sign.span, next.span), .name = sign.name},
             {.kind = NodeKind::Empty, .span = {sign.span.begin, sign.span.begin}});
    node.children.push_back(std::move(next));
    return node;
  }

  Node separated_list(Node separator, unsigned depth) {
    const Span dot = take();
    const unsigned separator_height = height_;
    Node loop = operand_after(dot, [&] { return factor(depth); });
    if (loop.kind != NodeKind::Repeat || loop.max != unbounded || loop.min > 1) {
      throw ReadError(
          dot,
          "after a separator, '.' needs a loop, as in \",\".item+; quote the '.' if it is a token");
    }
    height_ = std::max(height_, separator_height);
    Node node = wrap({.kind = NodeKind::Except, .span = separator.span, .name = {.text = "."}},
                     std::move(loop));
    node.children.push_back(std::move(separator));
    return node;
  }

  Node factor(unsigned depth) {
    if (at(BodyKind::Prefix)) {
      const Node& repeat = take_node();
      check_nesting(depth + 1, repeat.span);
      return wrap(repeat, operand_after(repeat.span, [&] { return factor(depth + 1); }));
    }
    const bool is_braced = at(BodyKind::Open) && peek().node.max == unbounded;
    Node node = labelled(depth);
    // Manuals write `{x}+` for one or more.
    if (is_braced && at(BodyKind::Suffix) && peek().node.max == unbounded) {
      node.min = peek().node.min;
      node.span.end = take().end;
    }
    while (at(BodyKind::Suffix) && node.matches_input()) node = wrap(take_node(), std::move(node));
    return node;
  }

  Node labelled(unsigned depth) {
    if (!at(BodyKind::Label)) return primary(depth);
    const Node& label = take_node();
    Node node = operand_after(label.span, [&] { return primary(depth); });
    node.label = label.label;
    node.span.begin = label.span.begin;
    return node;
  }

  Node primary(unsigned depth) {
    const BodyKind kind = peek().kind;
    Node& first = take_node();
    height_ = 0;
    // A class may be large, and only symbols are needed again if the alternative is broken.
    if (kind == BodyKind::Element)
      return first.kind == NodeKind::Symbol ? Node(first) : std::move(first);
    if (kind == BodyKind::Invalid) throw ReadError(first.span, first.name.text);
    if (kind == BodyKind::Ellipsis)
      throw ReadError(first.span, "a range needs one quoted character at each end");
    if (kind != BodyKind::Open && kind != BodyKind::Not) {
      throw ReadError(first.span,
                      concat("expected a symbol or a group before ", shown(first.span)));
    }
    check_nesting(depth + 1, first.span);
    if (kind == BodyKind::Open) return group(first, depth + 1);
    return wrap({.kind = NodeKind::Not, .span = first.span},
                operand_after(first.span, [&] { return primary(depth + 1); }));
  }

  Node group(const Node& open, unsigned depth) {
    Node choice{.kind = NodeKind::Choice};
    choice.children.push_back(sequence(open.span, depth));
    unsigned tallest = height_;
    while (at(BodyKind::Bar)) {
      choice.children.push_back(sequence(take(), depth));
      tallest = std::max(tallest, height_);
    }
    const char opener = text_[open.span.begin];
    const std::string_view closer = open.max == unbounded || opener == '{' ? "'}'"
                                    : open.min == 0                        ? "']'"
                                                                           : "')'";
    if (at_end())
      throw ReadError(open.span, concat("this bracket is not closed; expected ", closer));
    const Node& close = take_node();
    if (close.min != open.min || close.max != open.max) {
      throw ReadError(close.span, concat("expected ", closer, " before ", shown(close.span)));
    }
    choice.span = cover(open.span, close.span);
    height_ = tallest;
    if (open.min == 0) return wrap(open, std::move(choice));
    check_nesting(++height_, open.span);
    return choice;
  }

  Node operand_after(Span sign, const auto& read) {
    if (!at_sequence_end() && !at(BodyKind::Comma)) {
      Node node = read();
      if (node.matches_input() || node.kind == NodeKind::Empty) return node;
    }
    throw ReadError(sign, concat("expected a symbol or a group after ", shown(sign)));
  }

  Node wrap(Node parent, Node child) {
    check_nesting(++height_, parent.span);
    return with_child(std::move(parent), std::move(child));
  }

  unsigned height_ = 0;  ///< The levels of nesting in the node that was read last.
};

/// Its symbols still count as used, so that one mistake brings no other findings.
Node broken_sequence(Span lead, std::span<const BodyToken> body) {
  Node node = empty_sequence(lead);
  node.broken = true;
  for (const BodyToken& token : body) {
    const bool is_symbol = token.kind == BodyKind::Element && token.node.kind == NodeKind::Symbol;
    if (is_symbol) node.children.push_back(token.node);
  }
  if (!body.empty()) node.span = cover(body.front().node.span, body.back().node.span);
  return node;
}

std::size_t alternative_size(std::span<const BodyToken> body) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < body.size(); ++at) {
    const BodyKind kind = body[at].kind;
    if (kind == BodyKind::Bar && depth == 0) return at;
    if (kind == BodyKind::Open) ++depth;
    if (kind == BodyKind::Close && depth > 0) --depth;
  }
  return body.size();
}

}  // namespace

void read_body(std::string_view text, Span arrow, BodyTokens body, Rule& rule,
               std::vector<Problem>& problems, const Cancellation& stop) {
  rule.body = {.kind = NodeKind::Choice};
  stop.check();
  Span lead = arrow;
  for (std::span<BodyToken> rest = body;;) {
    const std::span<BodyToken> alternative = rest.first(alternative_size(rest));
    try {
      append_child(rule.body, AlternativeParser(text, alternative, stop).parse(lead));
    } catch (const ReadError& error) {
      append_child(rule.body, broken_sequence(lead, alternative));
      mark_unfinished(rule, error.problem, problems);
    }
    if (alternative.size() == rest.size()) break;
    lead = rest[alternative.size()].node.span;
    rest = rest.subspan(alternative.size() + 1);
  }
  rule.span.end = std::max({rule.body.span.end, rule.terminator.end,
                            body.empty() ? arrow.end : body.back().node.span.end});
}

void mark_unfinished(Rule& rule, Problem error, std::vector<Problem>& problems) {
  rule.body.children.back().broken = true;
  if (!std::exchange(rule.broken, true)) problems.push_back(std::move(error));
}

void require_terminator(std::string_view text, std::string_view terminator, Rule& rule,
                        std::vector<Problem>& problems) {
  if (!rule.terminator.empty()) return;
  Offset last = rule.span.end - 1;
  while (last > rule.span.begin && (static_cast<unsigned char>(text[last]) & 0xC0U) == 0x80) --last;
  const std::string message =
      concat("expected '", terminator, "' at the end of ", in_quotes(rule.name.text));
  mark_unfinished(rule, {.span = {last, rule.span.end}, .message = message}, problems);
}

}  // namespace lookahead::notation
