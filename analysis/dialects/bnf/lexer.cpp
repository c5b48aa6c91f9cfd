// Cuts the bodies of BNF rules into tokens. Terminals need no quotes, so where a token ends depends
// on the names of the rules: `expr-term` is three tokens if `expr` and `term` are rules, and `<b>`
// is a name only if it stands apart or such names are defined. That is why this runs after the
// rules have been found, and body by body.

#include <algorithm>
#include <array>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/bnf/reader.hpp"
#include "analysis/reader/notation/declarations.hpp"
#include "analysis/reader/notation/literals.hpp"
#include "analysis/reader/notation/well_known_names.hpp"

namespace lookahead::bnf {
namespace {

using namespace notation;

/// Signs that stay whole even where they touch their neighbours.
constexpr auto compound_signs = std::to_array<std::string_view>(
    {"::=", ":=", "::", "==", "!=", "<=", ">=", "<>", "<<", ">>",  "&&",
     "++",  "--", "**", "->", "=>", "+=", "-=", "*=", "/=", "...", ".."});

class BodyLexer {
 public:
  BodyLexer(const RawGrammar& grammar, Span body, bool has_angle_names)
      : grammar_(grammar),
        text_(grammar.text.substr(0, body.end)),
        begin_(space_end(text_, body.begin)),
        has_angle_names_(has_angle_names) {}

  Tokens run(const Cancellation& stop) {
    const Span terminator = take_terminator();
    if (is_pattern()) {
      tokens_.push_back({TokenKind::Pattern, span_between(begin_, text_.size())});
    } else {
      for (std::size_t at = begin_; at < text_.size();
           at = space_end(text_, tokens_.back().span.end)) {
        stop.check();
        const auto [kind, end] = match(at);
        tokens_.push_back({kind, span_between(at, end)});
      }
    }
    if (!terminator.empty()) tokens_.push_back({TokenKind::Terminator, terminator});
    return std::move(tokens_);
  }

 private:
  using Match = std::pair<TokenKind, std::size_t>;

  void drop_final_space() {
    while (text_.size() > begin_ && is_space(text_.back())) text_.remove_suffix(1);
  }

  Span take_terminator() {
    drop_final_space();
    if (text_.size() == begin_ || !is_among(text_.back(), ";.") || text_.ends_with("..")) return {};
    if (text_.back() == '.' && ends_with_remark()) return {};
    const Span terminator = span_between(text_.size() - 1, text_.size());
    text_.remove_suffix(1);
    drop_final_space();
    return terminator;
  }

  bool ends_with_remark() const {
    const std::size_t mark = text_.substr(begin_).rfind("!!");
    return mark != text_.npos && starts_remark(text_, begin_ + mark) &&
           end_of_line(text_, begin_ + mark) == text_.size();
  }

  std::string_view between(std::size_t begin, std::size_t end) const {
    return text_.substr(begin, end - begin);
  }

  bool is_pattern() const {
    return begin_ < text_.size() && pattern_end(text_, begin_) == text_.size() &&
           !grammar_.is_rule(trim(between(begin_ + 1, text_.size() - 1)));
  }

  bool starts_alternative() const {
    return tokens_.empty() || tokens_.back().kind == TokenKind::Bar;
  }

  Match match(std::size_t at) const {
    if (const std::size_t end = bar_end(text_, at); end > at) return bar_at(at, end);
    if (starts_alternative() && starts_remark(text_, at)) {
      return {TokenKind::Prose, at + trim(between(at, end_of_line(text_, at))).size()};
    }
    if (is_quote(text_, at)) return quoted_at(at);
    if (const std::size_t end = angle_end(at); end > at) return {TokenKind::AngleName, end};
    if (const std::size_t end = name_end(at); end > at) return {TokenKind::Name, end};
    if (const std::size_t end = evident_class_end(text_, at);
        end > at && !has_rule_inside(at, end)) {
      return {TokenKind::CharClass, end};
    }
    if (has_at(text_, at, "%prec") && is_gap(text_, at + 5)) {
      return {TokenKind::Precedence, precedence_token(text_, at).node.span.end};
    }
    const std::size_t arrow = arrow_end(text_, at);
    if (!tokens_.empty() && between(at, arrow) == grammar_.arrow &&
        end_of_line(text_.substr(0, at), tokens_.back().span.end) < at) {
      return {TokenKind::Bar, arrow};
    }
    return {TokenKind::Sign, sign_end(at)};
  }

  /// `[A-B]` is a difference in brackets where A is a rule.
  bool has_rule_inside(std::size_t begin, std::size_t end) const {
    return grammar_.is_rule(between(begin + 1, end - 1)) ||
           (end == begin + 5 && grammar_.is_rule(between(begin + 1, begin + 2)) &&
            grammar_.is_rule(between(begin + 3, begin + 4)));
  }

  /// `||` is the token of C, and in `a | ∣` the odd bar is a token.
  Match bar_at(std::size_t at, std::size_t end) const {
    if (text_[at] == '|' && byte_at(text_, end) == '|' && byte_at(text_, end + 1) != '|') {
      return {TokenKind::Sign, end + 1};
    }
    const std::size_t next = space_end(text_, end);
    const bool is_odd =
        !tokens_.empty() && grammar_.spelling(tokens_.back()) == "|" && text_[at] != '|';
    return {
        is_odd && (next == text_.size() || text_[next] == '|') ? TokenKind::Sign : TokenKind::Bar,
        end};
  }

  /// A quote is a token where it quotes nothing: `' | "`, `" <text> "`.
  Match quoted_at(std::size_t at) const {
    const std::size_t inside = char_end(text_, at);
    const std::size_t end = quoted_end(text_, at);
    const bool is_apart = is_gap(text_, inside);
    if (end == at) {
      const bool is_token =
          is_apart &&
          std::none_of(tokens_.rbegin(),
                       tokens_.rbegin() + std::min<std::ptrdiff_t>(std::ssize(tokens_), 8),
                       [](const Token& token) { return token.kind == TokenKind::String; });
      return {is_token ? TokenKind::Sign : TokenKind::Invalid, inside};
    }
    const std::string value = name_at(text_, span_between(at, end)).value;
    const std::string_view words = trim(value);
    const bool is_padded = is_apart && value.ends_with(' ');
    if (is_padded && (grammar_.is_rule(words) ||
                      (words.size() > 2 && (words.starts_with('|') || words.ends_with('|'))))) {
      return {TokenKind::Sign, inside};
    }
    return {TokenKind::String, end};
  }

  std::size_t angle_end(std::size_t at) const {
    const std::size_t end = angle_name_end(text_, at);
    if (end == at) return at;
    const std::string name = normal_name(between(at, end));
    if (grammar_.is_rule(name)) return primes_end(text_, end);
    const bool is_padded = is_gap(text_, char_end(text_, at));
    if (has_angle_names_)
      return is_padded && is_blank(text_[end - 2]) ? at : primes_end(text_, end);
    const std::string_view inside = std::string_view(name).substr(1, name.size() - 2);
    const bool is_apart = starts_alternative() || tokens_.back().span.end < at;
    return is_apart && !is_padded && !grammar_.is_rule(inside) &&
                   joined_word_end(inside, 0, "- ") == inside.size()
               ? end
               : at;
  }

  /// A hyphen joins `end-of-file`, and subtracts in `expr-term` and `id-id`.
  std::size_t name_end(std::size_t at) const {
    const std::size_t first = word_end(text_, at);
    if (first == at) return at;
    if (!is_among(byte_at(text_, first), "-.")) return primes_end(text_, first);
    const std::string_view near = text_.substr(0, first + 200);
    const std::size_t dotted = primes_end(text_, joined_word_end(near, at, "-."));
    if (grammar_.is_rule(between(at, dotted))) return dotted;
    const std::size_t joined = joined_word_end(near, at, "-");
    const std::vector<std::string_view> parts = split(between(at, joined), '-');
    const bool are_operands = all_of(parts, [&](std::string_view part) {
      return part.size() == 1 || grammar_.is_rule(part) || is_known_operand(part);
    });
    const bool has_letter_rule = any_of(parts, [&](std::string_view part) {
      return grammar_.is_rule(part.substr(0, 1)) && part.size() < 4;
    });
    return primes_end(text_,
                      (are_operands || has_letter_rule) && !grammar_.is_rule(between(at, joined))
                          ? first
                          : joined);
  }

  std::size_t sign_end(std::size_t at) const {
    const bool is_apart = starts_alternative() || tokens_.back().span.end < at;
    if (is_among(text_[at], "\\%$#@") && (is_apart || text_[at] == '\\')) {
      const std::size_t end = word_end(text_, at + 1);
      const std::string_view word = between(at + 1, end);
      const bool is_keyword = word.size() > (text_[at] == '\\' ? 0 : 2) &&
                              !grammar_.is_rule(word) && all_of(word, is_lower);
      if (is_keyword) return end;
    }
    std::size_t run = at;
    while (is_apart && is_among(byte_at(text_, run), "+-*/<>=!&^%~?:.@#$\\")) ++run;
    if (run > at && (is_gap(text_, run) || bar_end(text_, run) > run)) return run;
    const std::size_t compound = spelling_end(text_, at, compound_signs);
    return compound > at && angle_end(compound - 1) == compound - 1 ? compound
                                                                    : char_end(text_, at);
  }

  const RawGrammar& grammar_;
  std::string_view text_;  ///< Up to the end of the body.
  std::size_t begin_;
  bool has_angle_names_;
  Tokens tokens_;
};

}  // namespace

void tokenize_bodies(RawGrammar& grammar, const Cancellation& stop) {
  bool has_angle_names = false;
  for (const RawRule& rule : grammar.rules) {
    has_angle_names |=
        grammar.rule_names.insert(normal_name(grammar.slice(rule.name))).first->starts_with('<');
  }
  for (RawRule& rule : grammar.rules) {
    rule.body = BodyLexer(grammar, {rule.arrow.end, rule.span.end}, has_angle_names).run(stop);
  }
}

bool stands_alone(const Tokens& tokens, std::size_t at) {
  return (at == 0 || tokens[at - 1].kind == TokenKind::Bar) &&
         (at + 1 == tokens.size() || tokens[at + 1].kind == TokenKind::Bar ||
          tokens[at + 1].kind == TokenKind::Precedence);
}

}  // namespace lookahead::bnf
