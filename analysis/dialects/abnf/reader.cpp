// The reader for ABNF (RFC 5234, with the `%s` and `%i` strings of RFC 7405 and HTTP's `#` lists).
//
//   list = item *( "," item )  ; comment
//
// A rule has no terminator. It ends before the next `name =` at the start of a line.

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/abnf/dialect.hpp"
#include "analysis/reader/notation/body.hpp"
#include "analysis/reader/notation/lexer.hpp"
#include "analysis/reader/notation/literals.hpp"
#include "analysis/reader/notation/statistics.hpp"
#include "analysis/reader/token_cursor.hpp"

namespace lookahead::abnf {
namespace {

using namespace notation;

/// A token is a Name or else one character, and the reader takes what that starts.
class Lexer : public NotationLexer<Lexer> {
 public:
  using NotationLexer::NotationLexer;

  Match match(std::size_t at) const {
    std::size_t end = is_digit(text_[at]) ? at : word_end(text_, at);
    while (end > at && byte_at(text_, end) == '-') end = word_end(text_, end + 1);
    return end > at ? Match{TokenKind::Name, end} : Match{TokenKind::Sign, char_end(text_, at)};
  }

  std::size_t comment_end(std::size_t at) const {
    return has(at, ";") || is_page_margin(at) ? end_of_line(text_, at) : at;
  }

 private:
  /// The foot or the head of a page, in rules that were copied from an RFC.
  bool is_page_margin(std::size_t at) const {
    if (at > 0 && !is_line_break(text_[at - 1]) && text_[at - 1] != '\f') return false;
    const std::string_view line = trim(text_.substr(at, end_of_line(text_, at) - at));
    return (line.ends_with(']') && line.find("  [Page ") != line.npos) ||
           (line.starts_with("RFC ") && is_digit(byte_at(line, 4)));
  }
};

/// Gives each repetition with `#` its comma.
void mark_lists(Node& node) {
  for (Node& child : node.children) mark_lists(child);
  if (node.kind != NodeKind::Repeat || node.name.text != list_sign) return;
  Node list{.kind = NodeKind::Except, .span = node.span, .name = node.name};
  list.children.push_back(std::move(node));
  list.children.push_back(
      {.kind = NodeKind::CharClass, .name = {.text = "\",\""}, .chars = {',', ','}});
  node = std::move(list);
}

class AbnfReader : TokenCursor<Lexer> {
 public:
  AbnfReader(const SourceText& source, Document& document, const Cancellation& stop)
      : TokenCursor(source.text(), Lexer(source.text(), document), stop),
        source_(source),
        document_(document) {}

  void run() {
    for (take_until(0); !at_end();) at(TokenKind::Name) ? read_rule() : skip_stray_lines();
  }

 private:
  /// The `=`, `=/` or `:=` after the token here, or else the empty span at its end.
  Span next_arrow() const {
    const std::size_t arrow = space_end(text_, here().end);
    if (has_at(text_, arrow, ":=")) return span_between(arrow, arrow + 2);
    if (!has_at(text_, arrow, "=")) return {here().end, here().end};
    return span_between(arrow, arrow + (has_at(text_, arrow, "=/") ? 2 : 1));
  }

  Name name_in(Span span) const {
    return {std::string(text_of(span)), ascii_lower(text_of(span)), span};
  }
  std::size_t offset() const { return here().begin; }
  std::size_t column() const {
    return offset() - source_.line_span(source_.line_of(here().begin)).begin;
  }
  bool at_rule_start() const { return at(TokenKind::Name) && !next_arrow().empty(); }

  /// Copies often lose the indent that should mark a rule's further lines.
  bool leaves_rule(std::size_t indent, const BodyTokens& body, int depth) const {
    if (!peek().starts_line) return false;
    if (at_rule_start()) return true;
    const bool awaits_more = body.empty() || body.back().kind == BodyKind::Bar || depth > 0;
    return !awaits_more && at(TokenKind::Name) && column() <= indent;
  }

  void skip_stray_lines() {
    document_.problems.push_back({.span = take_until(end_of_line(text_, offset())),
                                  .message = "expected a rule, such as 'list = 1*item'"});
    while (!at_end() && !at_rule_start()) take_until(end_of_line(text_, offset()));
  }

  void read_rule() {
    const std::size_t indent = column();
    const Span arrow = next_arrow();
    Rule rule{.name = name_in(here()), .span = take_until(arrow.end)};
    BodyTokens body;
    if (arrow.empty())
      body.push_back(missing_arrow_token(text_, rule.name.span, "=", !document_.rules.empty()));
    for (int depth = 0; !at_end() && !leaves_rule(indent, body, depth);) {
      BodyToken token = at('=') && peek().starts_line ? scan_lone_arrow(rule.name) : scan_token();
      if (token.kind == BodyKind::Bar || token.kind == BodyKind::Close)
        require_element(body, arrow);
      depth += token.kind == BodyKind::Open ? 1 : token.kind == BodyKind::Close ? -1 : 0;
      body.push_back(std::move(token));
    }
    require_element(body, arrow);
    read_body(text_, arrow, std::move(body), rule, document_.problems, stop_);
    mark_lists(rule.body);
    if (text_of(arrow) == ":=") document_.notation = mime_notation;
    if (text_of(arrow).ends_with('=')) check_first_definition(rule.name);
    document_.rules.push_back(std::move(rule));
  }

  void require_element(BodyTokens& body, Span arrow) const {
    if (!body.empty() && body.back().kind != BodyKind::Bar && body.back().kind != BodyKind::Open)
      return;
    const Span lead = body.empty() ? arrow : body.back().node.span;
    body.push_back(invalid_token(
        lead, concat("expected an element after '", text_of(lead), "'; the empty string is \"\"")));
  }

  void check_first_definition(const Name& name) {
    const auto [first, is_new] = defined_.emplace(name.value, name.span.begin);
    if (is_new) return;
    document_.problems.push_back(
        {Code::SyntaxError, Severity::Warning, name.span,
         concat(in_quotes(name.text), " is already defined on line ",
                source_.line_of(first->second) + 1,
                " (case does not count in names); write '=/' to add alternatives")});
  }

  BodyToken scan_lone_arrow(const Name& rule) {
    const Span arrow = take_until(offset() + (has_at(text_, offset(), "=/") ? 2 : 1));
    return invalid_token(
        arrow, concat("'", text_of(arrow), "' needs the rule's name before it: write '", rule.text,
                      " =/', or just '/', to add an alternative"));
  }

  BodyToken scan_token() {
    const char sign = text_[offset()];
    const char next = static_cast<char>(byte_at(text_, offset() + 1) | 0x20);
    if (at(TokenKind::Name)) return symbol_token(name_in(take()));
    if (is_digit(sign) || sign == '*' || sign == '#') return scan_repeat();
    if (is_quote(text_, offset())) return scan_string(offset(), /*ignores_case=*/sign != '\'');
    if (sign == '%' && is_among(next, "si") && is_quote(text_, offset() + 2))
      return scan_string(offset() + 2, next == 'i');
    if (sign == '%' && is_among(next, "xdb"))
      return scan_value(next == 'x' ? 16 : next == 'd' ? 10 : 2);
    if (sign == '<') return scan_prose();
    const Span span = take();
    if (sign == '/' || sign == '|') return sign_token(BodyKind::Bar, span);
    return is_among(sign, "()[]") ? operator_token(sign, span) : stray_token(text_, span);
  }

  BodyToken scan_repeat() {
    const std::size_t sign = digits_end(text_, offset());
    const bool is_range = is_among(byte_at(text_, sign), "*#");
    const std::string_view min = text_.substr(offset(), sign - offset());
    const Span span = take_until(is_range ? digits_end(text_, sign + 1) : sign);
    const std::string_view max = is_range ? text_.substr(sign + 1, span.end - sign - 1) : min;
    BodyToken token = repeat_token(BodyKind::Prefix, span,
                                   min.empty() ? 0 : parse_number(min).value_or(unbounded - 1),
                                   parse_number(max).value_or(unbounded));
    if (token.kind == BodyKind::Prefix && byte_at(text_, sign) == '#')
      token.node.name.text = list_sign;
    return token;
  }

  /// A string has no escapes.
  BodyToken scan_string(std::size_t quote, bool ignores_case) {
    const std::size_t inside = char_end(text_, quote);
    std::size_t close = inside;
    const auto closes = [&] {
      return inside == quote + 1 ? text_[close] == text_[quote]
                                 : is_quote(text_, close) && text_[close] != '\'';
    };
    while (close < text_.size() && !is_line_break(text_[close]) && !closes()) ++close;
    if (close == text_.size() || is_line_break(text_[close])) {
      take_until(close);
      return stray_token(text_, span_between(quote, inside));
    }
    const std::string_view value = text_.substr(inside, close - inside);
    const Span span = take_until(char_end(text_, close));
    ignores_case = ignores_case && any_of(value, is_letter);
    return symbol_token({std::string(text_of(span)),
                         ignores_case ? ascii_lower(value) : std::string(value), span,
                         NameKind::String, ignores_case});
  }

  /// `%x41`, `%x41-5A` or `%d13.10`.
  BodyToken scan_value(int base) {
    const std::size_t digits = offset() + 2;
    const Span span = take_until(std::max(digits, joined_word_end(text_, digits, ".-")));
    const std::string_view written = text_.substr(digits, span.end - digits);
    const bool is_range = is_among('-', written);
    const std::vector<std::string_view> parts = split(written, is_range ? '-' : '.');
    std::u32string codes;
    for (const std::string_view part : parts) {
      if (const auto code = parse_number(part, base))
        codes += std::min<char32_t>(*code, last_code_point);
    }
    if (codes.size() != parts.size() || (is_range && parts.size() != 2)) {
      const char* kind = base == 16 ? "hexadecimal" : base == 10 ? "decimal" : "binary";
      return invalid_token(span,
                           concat("expected ", kind,
                                  " numbers here: one, a range with '-', or a sequence with '.'"));
    }
    if (is_range && codes[1] < codes[0]) return invalid_token(span, "this range runs backwards");
    if (is_range || parts.size() == 1)
      return leaf_token(NodeKind::CharClass, text_, span, {codes.front(), codes.back()});
    Name name{.text = std::string(text_of(span)), .span = span, .kind = NameKind::String};
    for (const char32_t code : codes) append_utf8(name.value, code);
    return symbol_token(std::move(name));
  }

  /// RFCs let prose run over lines, though their own definition does not.
  BodyToken scan_prose() {
    const std::string_view near = text_.substr(0, offset() + max_token_size);
    const std::size_t close = near.find('>', offset());
    const std::size_t line = end_of_line(near, offset());
    if (close != near.npos &&
        (close < line || near.substr(line, close - line).find_first_of("=<") == near.npos)) {
      return prose_token(text_, take_until(close + 1), 1);
    }
    const Span span = take_until(line);
    return invalid_token({span.begin, span.begin + 1},
                         "this description is not closed; expected '>'");
  }

  const SourceText& source_;
  Document& document_;
  std::unordered_map<std::string, Offset> defined_;
};

Likeness recognise(std::string_view text) {
  const Statistics seen = gather_statistics(text);
  const bool is_like_mime = seen.is_most(seen.assigning_rules) && seen.prefixes > 0;
  if (!seen.is_most(seen.equals_rules) && !is_like_mime) return Likeness::No;
  const bool has_slashes = seen.slashes > 0 && seen.bars == 0 && seen.quoted > seen.bare_tokens;
  const bool has_own_signs =
      seen.prefixes + seen.added_rules + seen.semicolon_comments > seen.bars + seen.bare_tokens;
  return (has_slashes || has_own_signs) && !seen.is_most(seen.terminated_rules) && seen.commas == 0
             ? Likeness::Certain
             : Likeness::Possible;
}

}  // namespace

Document read(const SourceText& source, const Settings& /*settings*/, const Cancellation& stop) {
  Document document{.rules_section = {0, source.size()},
                    .conventions = {.dialect = &dialect(),
                                    .undeclared = UndeclaredNames::Warnings,
                                    .many_entry_rules = true}};
  AbnfReader(source, document, stop).run();
  return document;
}

const Syntax syntax{
    .recognise = recognise, .read = read, .make_printer = make_printer, .elaborate = elaborate};

}  // namespace lookahead::abnf
