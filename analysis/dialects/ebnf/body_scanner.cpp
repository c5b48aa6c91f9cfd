// Gives the tokens of a body the meaning that they have in this file's Variant. `[eE]` becomes a
// class or an option, `a - b` an exception or a range, and `decimal digit` one name or two.

#include <algorithm>
#include <optional>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/ebnf/reader.hpp"
#include "analysis/reader/notation/declarations.hpp"
#include "analysis/reader/notation/literals.hpp"
#include "analysis/reader/notation/well_known_names.hpp"
#include "analysis/reader/token_cursor.hpp"

namespace lookahead::ebnf {
namespace {

using namespace notation;

constexpr std::size_t max_words_in_a_name = 12;

class BodyScanner : TokenCursor<TokenList<>> {
 public:
  BodyScanner(const RawGrammar& grammar, const Variant& variant, const Tokens& body,
              const Cancellation& stop)
      : TokenCursor(grammar.text, TokenList<>(body), stop), grammar_(grammar), variant_(variant) {}

  BodyTokens run() {
    while (!at_end()) scan();
    fold_ranges(body_);
    return std::move(body_);
  }

 private:
  char sign(std::size_t ahead) const { return sign_of(text_, peek(ahead)); }
  std::optional<std::uint32_t> number(std::size_t ahead) const {
    return at(TokenKind::Name, ahead) ? parse_number(spelling(ahead)) : std::nullopt;
  }
  void add(BodyToken token) { body_.push_back(std::move(token)); }

  void scan() {
    const TokenKind kind = peek().kind;
    if (kind == TokenKind::Name) return scan_words();
    if (kind == TokenKind::Sign) return scan_sign();
    const Span span = take();
    switch (kind) {
      case TokenKind::AngleName:
        return add_angle_name(span);
      case TokenKind::String:
      case TokenKind::Pattern:
        return add(symbol_token(name_at(text_, span)));
      case TokenKind::CharClass:
        return add(class_token(text_, span, variant_.classes_have_escapes));
      case TokenKind::CharCode:
        return add_code(span);
      case TokenKind::Prose:
        return add(prose_token(text_, span, 1));
      case TokenKind::Precedence:
        return add(precedence_token(text_, span.begin));
      case TokenKind::Bar:
        return add(sign_token(BodyKind::Bar, span));
      case TokenKind::Ellipsis:
        return add_ellipsis(span);
      case TokenKind::Invalid:
        return add(invalid_token(span, text_[span.begin] == '?'
                                           ? "this special sequence is not closed; expected '?'"
                                           : "this comment is not closed"));
      default:
        return add(stray_token(text_, span));
    }
  }

  void add_angle_name(Span span) {
    if (is_empty(span)) return add(leaf_token(NodeKind::Empty, text_, span));
    const bool is_prose = !variant_.has_angle_names && is_among(' ', normal_name(text_of(span)));
    add(is_prose ? prose_token(text_, span, char_end(text_, span.begin) - span.begin)
                 : symbol_token(name_at(text_, span)));
  }

  void add_code(Span span) {
    const std::optional<ScannedChar> code =
        scan_char_code(text_.substr(0, span.end), span.begin + 2, 16);
    add(code ? leaf_token(NodeKind::CharClass, text_, span, {code->code, code->code})
             : invalid_token(span, "this code is past the last character, #x10FFFF"));
  }

  /// After a name or a bracket, manuals mean "and more of that".
  void add_ellipsis(Span span) {
    add(ends_with_operand(body_) && !is_written_char(body_.back())
            ? operator_token('+', span)
            : sign_token(BodyKind::Ellipsis, span));
  }

  /// `span` has been taken.
  bool is_empty(Span span) const {
    const std::string_view word = text_of(span);
    const bool ends = at_end() || at(TokenKind::Bar) || is_among(sign(0), ")]}");
    return (is_epsilon(word) || (at_alternative_start() && ends && may_mean_empty(word))) &&
           !grammar_.is_rule(span);
  }

  void scan_words() {
    const bool has_operand = peek(2).is_operand() || is_among(sign(2), "([{");
    if (number(0) && sign(1) == '*' && has_operand) {
      const std::uint32_t count = *number(0);
      return add(repeat_token(BodyKind::Prefix, take(2), count, count));
    }
    const Span span = take(words_in_name());
    if (is_empty(span)) return add(leaf_token(NodeKind::Empty, text_, span));
    // `letter-vowel` is an exception unless something else makes it a name.
    const std::size_t dash = text_of(span).find('-');
    if (dash != text_.npos && variant_.style != wirth_style && !grammar_.is_rule(span)) {
      const Span left = span_between(span.begin, span.begin + dash);
      const Span right{left.end + 1, span.end};
      if (grammar_.is_rule(left) && grammar_.is_rule(right) && !variant_.has_hyphenated_names) {
        add(symbol_token(name_at(text_, left)));
        add(sign_token(BodyKind::Minus, {left.end, right.begin}));
        return add(symbol_token(name_at(text_, right)));
      }
    }
    add(symbol_token(name_at(text_, span)));
  }

  /// The longest rule name here, if the words after it are rules too. Otherwise, in ISO EBNF, all
  /// the words up to the next sign.
  std::size_t words_in_name() const {
    if (variant_.style != iso_style && !variant_.has_spaced_names) return 1;
    std::size_t run = 1;
    while (run < max_words_in_a_name && at(TokenKind::Name, run)) ++run;
    if (run == 1) return 1;
    const std::size_t first = longest_rule(0, run);
    std::size_t known = first;
    for (std::size_t next = first; next > 0 && known < run; known += next)
      next = longest_rule(known, run);
    if (known == run || variant_.style != iso_style) return std::max<std::size_t>(first, 1);
    if (variant_.has_spaced_names) return run;
    const bool is_one_name = none_of(tokens_.rest().first(run), [&](const Token& word) {
      return grammar_.is_rule(word.span) || is_evident_token(text_of(word.span));
    });
    return is_one_name ? run : 1;
  }

  std::size_t longest_rule(std::size_t from, std::size_t end) const {
    while (end > from && !grammar_.is_rule(cover(here(from), here(end - 1)))) --end;
    return end - from;
  }

  /// `x{3}`, `x{2,}` or `x{2,4}`.
  bool scan_count() {
    if (!ends_with_operand(body_) || previous().end != here().begin || !number(1)) return false;
    const std::size_t close = sign(2) != ',' ? 2 : number(3) ? 4 : 3;
    if (sign(close) != '}') return false;
    const std::uint32_t min = *number(1);
    const std::uint32_t max = number(close - 1).value_or(unbounded);
    add(repeat_token(BodyKind::Suffix, take(close + 1), min, max));
    return true;
  }

  void scan_sign() {
    const char first = sign(0);
    if (first == '{' && scan_count()) return;
    if (variant_.brackets_are_classes && may_be_class(grammar_, tokens_.rest())) {
      return add(class_token(text_, take(3), variant_.classes_have_escapes));
    }
    if (first == '-') return scan_minus();
    const bool touches_operand =
        !body_.empty() && tokens_.taken().back().is_operand() && previous().end == here().begin;
    const Span span = take();
    const bool is_iso = variant_.style == iso_style;
    if (first == '.' && touches_operand && !is_gap(text_, span.end) && !at_end() &&
        body_.back().node.name.is_literal()) {
      add(sign_token(BodyKind::Dot, span));
    } else if (is_among(first, "&!") && looks_ahead(span)) {
      add_lookahead(span);
    } else if (first == '~' && grammar_.arrow == ":" && is_gap(text_, span.end)) {
      add(leaf_token(NodeKind::Annotation, text_, span));  // A PEG's cut only forbids going back.
    } else if (is_among(first, "()[]{}*+?")) {
      add(operator_token(first, span));
    } else if (first == ',' && is_iso) {
      const bool dangles = at_end() || at(TokenKind::Bar) || sign(0) == ',';
      add(dangles ? invalid_token(span, "expected a symbol or a group after ','")
                  : sign_token(BodyKind::Comma, span));
    } else if ((first == '/' || first == '!') && is_iso && !variant_.has_bars) {
      add(sign_token(BodyKind::Bar, span));
    } else if (first == '.' && variant_.style == w3c_style && grammar_.terminator != "." &&
               !touches_operand) {
      add(leaf_token(NodeKind::CharClass, text_, span, CharSet().complement()));
    } else if (is_among(first, "&!~") && !is_gap(text_, span.end)) {
      add(invalid_token(span, concat("'", first,
                                     "' looks ahead or negates, which EBNF cannot; write an "
                                     "exception, 'a - b', or quote it if it is a token")));
    } else {
      add(stray_token(text_, span));
    }
  }

  bool at_alternative_start() const {
    return body_.empty() || body_.back().kind == BodyKind::Bar ||
           body_.back().kind == BodyKind::Open;
  }

  /// Some notations negate with `!`. A lookahead has no suffix, and other symbols beside it.
  bool looks_ahead(Span mark) const {
    if (is_gap(text_, mark.end) || at_end()) return false;
    if (text_[mark.begin] == '&') return true;
    if (variant_.style == iso_style && !variant_.has_bars) return false;
    std::size_t after = 0;
    for (int depth = 0; (after == 0 || depth > 0) && after < max_token_size; ++after) {
      if (at(TokenKind::End, after)) return false;
      depth += sign(after) == '(' ? 1 : sign(after) == ')' ? -1 : 0;
    }
    const bool ends =
        at(TokenKind::End, after) || at(TokenKind::Bar, after) || is_among(sign(after), ")]}");
    return !is_among(sign(after), "*+?") && !(ends && at_alternative_start());
  }

  /// Python's `&&x` is an `x` whose absence is an error at once.
  void add_lookahead(Span mark) {
    if (text_[mark.begin] == '&' && sign(0) == '&') {
      take();
      return add(leaf_token(NodeKind::Annotation, text_, since(mark)));
    }
    add({BodyKind::Lookahead, {.span = mark, .name = {.text = std::string(text_of(mark))}}});
  }

  /// To except one character from another would do nothing, so `"a" - "z"` is a range.
  void scan_minus() {
    const bool is_char_next =
        at(TokenKind::CharCode, 1) ||
        (at(TokenKind::String, 1) && only_char(name_at(text_, here(1)).value));
    const bool is_range = is_char_next && !body_.empty() && is_written_char(body_.back()) &&
                          (body_.size() == 1 || body_[body_.size() - 2].kind != BodyKind::Minus);
    add(sign_token(is_range ? BodyKind::Ellipsis : BodyKind::Minus, take()));
  }

  const RawGrammar& grammar_;
  const Variant& variant_;
  BodyTokens body_;
};

}  // namespace

BodyTokens scan_body(const RawGrammar& grammar, const Variant& variant, const Tokens& body,
                     const Cancellation& stop) {
  return BodyScanner(grammar, variant, body, stop).run();
}

}  // namespace lookahead::ebnf
