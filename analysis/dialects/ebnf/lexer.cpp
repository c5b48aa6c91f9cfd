// One lexer for all styles of EBNF, because the style is inferred from its tokens. It settles only
// what the text nearby can tell, and leaves the rest as Signs:
//
//   [a-z]  [+-]     a class, because no body could stand between these brackets
//   [eE]            three tokens: W3C means a class, and Wirth an optional `eE`
//   ? any char ?    prose, unless the first `?` follows an operand and may be a suffix

#include <algorithm>
#include <array>

#include "analysis/dialects/ebnf/reader.hpp"
#include "analysis/reader/notation/declarations.hpp"
#include "analysis/reader/notation/lexer.hpp"
#include "analysis/reader/notation/literals.hpp"

namespace lookahead::ebnf {
namespace {

using namespace notation;

char plain_sign(std::string_view sign) {
  if (sign.size() == 1) return sign[0];
  if (sign == "(/" || sign == "/)") return sign[0] == '(' ? '[' : ']';
  if (sign == "(:" || sign == ":)") return sign[0] == '(' ? '{' : '}';
  if (sign == "∗") return '*';
  return sign == "–" || sign == "−" || sign == "—" ? '-' : '\0';
}

class Lexer : public NotationLexer<Lexer> {
 public:
  Lexer(std::string_view text, bool has_specials, Document& document)
      : NotationLexer(text, document), has_specials_(has_specials) {}

  Match match(std::size_t at) {
    const Match found = match_token(at);
    follows_number_ = token_.kind != TokenKind::End && is_digit(text_[token_.span.begin]);
    return found;
  }

  std::size_t comment_end(std::size_t at) {
    if (has(at, "/*")) return c_comments_.end(text_, at);
    if (has(at, "(*")) return std::max(nested_end(at), iso_comments_.end(text_, at));
    if (has(at, "[")) return note_end(at);
    const bool is_line_comment = has(at, "//") || has(at, "--") ||
                                 (has(at, "#") && code_end(at) == at) ||
                                 (starts_line_ && has(at, "```"));
    return is_line_comment ? end_of_line(text_, at) : at;
  }

 private:
  std::string_view near(std::size_t at) const { return text_.substr(0, at + max_token_size); }
  bool touches_previous(std::size_t at) const { return token_.span.end == at; }

  /// The `*` of `3 * x` ends no operand.
  bool follows_operand() const {
    const char sign = sign_of(text_, token_);
    return token_.is_operand() || (is_among(sign, ")]}*+?") && !(sign == '*' && follows_number_));
  }

  /// ISO's comments nest. After one that is never closed that way, none is taken to.
  std::size_t nested_end(std::size_t at) {
    std::size_t depth = 0;
    for (std::size_t end = at; comments_nest_ && end < text_.size(); ++end) {
      if (has(end, "(*")) {
        ++depth;
        ++end;
      } else if (has(end, "*)") && --depth == 0) {
        return end + 2;
      }
    }
    comments_nest_ = false;
    return at;
  }

  /// `[ WFC: Element Type Match ]`
  std::size_t note_end(std::size_t at) const {
    constexpr auto labels =
        std::to_array<std::string_view>({"wfc", "vc", "nsc", "ws", "xgc", "gn"});
    const std::size_t label = blanks_end(text_, at + 1);
    const std::size_t colon = word_end(text_, label);
    if (byte_at(text_, colon) != ':' ||
        std::count(labels.begin(), labels.end(), ascii_lower(text_.substr(label, colon - label))) ==
            0) {
      return at;
    }
    const std::size_t close = near(at).find(']', colon);
    return close == text_.npos ? at : close + 1;
  }

  std::size_t code_end(std::size_t at) const {
    if (!has(at, "#x") && !has(at, "U+")) return at;
    const std::size_t end = word_end(text_, at + 2);
    const std::string_view digits = text_.substr(at + 2, end - at - 2);
    const bool is_code = digits.size() >= (text_[at] == 'U' ? 4 : 1) &&
                         digits.find_first_not_of("0123456789abcdefABCDEF") == digits.npos;
    return is_code ? end : at;
  }

  Match match_token(std::size_t at) const {
    if (has(at, "/*") || has(at, "(*")) return {TokenKind::Invalid, end_of_line(text_, at)};
    if (starts_line_) {
      if (const std::size_t end = directive_end(at); end > at) return {TokenKind::Directive, end};
      if (const std::size_t end = production_number_end(at); end > at)
        return {TokenKind::Number, end};
    }
    if (const std::size_t end = quoted_end(text_, at); end > at) return {TokenKind::String, end};
    if (const std::size_t end = code_end(at); end > at) return {TokenKind::CharCode, end};
    if (const std::size_t end = bar_end(text_, at); end > at) return {TokenKind::Bar, end};
    if (const std::size_t end = angle_name_end(text_, at); end > at)
      return {TokenKind::AngleName, end};
    if (const std::size_t end = joined_word_end(text_, at, "-"); end > at)
      return {TokenKind::Name, primed_end(end)};
    if (const std::size_t end = ellipsis_end(text_, at); end > at)
      return {TokenKind::Ellipsis, end};
    if (has(at, "%empty")) return {TokenKind::Name, at + 6};
    if (has(at, "%prec") && is_gap(text_, at + 5))
      return {TokenKind::Precedence, precedence_token(text_, at).node.span.end};
    return match_sign(at);
  }

  Match match_sign(std::size_t at) const {
    if (has(at, "(:") || has(at, ":)") || has(at, "/)") ||
        (has(at, "(/") && is_gap(text_, at + 2))) {
      return {TokenKind::Sign, at + 2};
    }
    const std::string_view sign = text_.substr(at, char_end(text_, at) - at);
    if (const std::size_t end = arrow_end(text_, at);
        end > at + sign.size() || (end > at && plain_sign(sign) != '-')) {
      return {TokenKind::Arrow, end};
    }
    if (sign == "?" && (!follows_operand() || (has_specials_ && !touches_previous(at)))) {
      if (const std::size_t end = special_end(at); end > at) return {TokenKind::Prose, end};
      if (!follows_operand() && word_end(text_, blanks_end(text_, at + 1)) > at + 2) {
        return {TokenKind::Invalid, end_of_line(text_, at)};
      }
    }
    if (sign == "/" && !(follows_operand() && (touches_previous(at) || is_gap(text_, at + 1)))) {
      if (const std::size_t end = pattern_end(text_, at); end > at)
        return {TokenKind::Pattern, end};
    }
    if (const std::size_t end = link_end(text_, at); end > at) return {TokenKind::Prose, end};
    if (const std::size_t end = class_end(at); end > at) return {TokenKind::CharClass, end};
    return {TokenKind::Sign, at + sign.size()};
  }

  /// The primes of `expr'`, but not the quote of `name'x'`.
  std::size_t primed_end(std::size_t word) const {
    const std::size_t end = primes_end(text_, word);
    const bool is_over =
        is_gap(text_, end) || is_among(text_[end], "|,;.)]}*+?") || arrow_end(text_, end) > end;
    return is_over ? end : word;
  }

  std::size_t directive_end(std::size_t at) const {
    if (!starts_declaration(text_.substr(at)) && !has(at, "%%") && !has(at, "<?") &&
        !(text_[at] == '@' && is_letter(byte_at(text_, at + 1)))) {
      return at;
    }
    constexpr auto comment_openers = std::to_array<std::string_view>({"/*", "(*", "//", "# "});
    std::size_t end = at;
    for (std::size_t next = at;
         !is_gap(text_, next) && spelling_end(text_, next, comment_openers) == next;
         next = blanks_end(text_, end)) {
      end = quoted_end(text_, next);
      while (!is_gap(text_, end)) end = char_end(text_, end);
    }
    return end;
  }

  std::size_t production_number_end(std::size_t at) const {
    const std::size_t name = numbering_end(text_, at);
    const std::size_t name_end =
        std::max(angle_name_end(text_, name), joined_word_end(near(name), name, "- "));
    const std::size_t arrow = notation::space_end(text_, primes_end(text_, name_end));
    if (name == at || name_end == name || arrow_end(text_, arrow) == arrow) return at;
    return at + trim(text_.substr(at, name - at)).size();
  }

  /// A special sequence may go over lines, but not into another rule.
  std::size_t special_end(std::size_t at) const {
    const std::size_t close = near(at).find('?', at + 1);
    if (close == text_.npos) return at;
    const std::size_t line = end_of_line(text_.substr(0, close), at);
    const std::string_view later = text_.substr(line, close - line);
    const bool is_closed =
        follows_operand() ? later.empty() && is_word_char(byte_at(text_, blanks_end(text_, at + 1)))
                          : later.find('=') == later.npos;
    return is_closed ? close + 1 : at;
  }

  /// Brackets around what no body could be: `[a-z]`, `[+-]`, `["']`, `[ \t]`.
  std::size_t class_end(std::size_t at) const {
    const std::size_t end = bracket_end(text_, at);
    if (end == at || evident_class_end(text_, at) > at) return end;
    const std::string_view inside = text_.substr(at + 1, end - at - 2);
    if (inside.empty()) return at;
    const bool starts_with_blank = is_gap(inside, 0);
    for (std::size_t next = at + 1; next + 1 < end;) {
      const std::size_t name = joined_word_end(text_, next, "-");
      const std::size_t quoted = quoted_end(text_, next);
      if (is_gap(text_, next)) {
        next = char_end(text_, next);
      } else if (quoted > next &&
                 (quoted < end || is_gap(text_, quoted) || is_among(text_[quoted], "]|,"))) {
        next = quoted;
      } else if (const std::size_t past = std::max(name > next ? primes_end(text_, name) : next,
                                                   angle_name_end(text_, next));
                 past > next) {
        next = past;
      } else if (text_[next] == '\\') {
        return end;
      } else if (is_among(text_[next], next == at + 1 ? "({" : "(){}|,*+?[") ||
                 opens_option(next)) {
        ++next;
      } else {
        if (text_[next] != '#' && !starts_with_blank && inside.find("#x") != inside.npos)
          return end;
        return is_among(' ', normal_name(inside)) || pattern_end(text_, next) > next ? at : end;
      }
    }
    return at;
  }

  /// The second bracket of `[[a], b]`, but not that of `[[({]`.
  bool opens_option(std::size_t at) const {
    const std::size_t next = blanks_end(text_, at + 1);
    return text_[at] == '[' && (word_end(text_, next) > next || quoted_end(text_, next) > next ||
                                angle_name_end(text_, next) > next);
  }

  bool has_specials_;
  bool follows_number_ = false;  ///< Whether a number precedes `token_`.
  bool comments_nest_ = true;
  BlockComments c_comments_{"*/"};
  BlockComments iso_comments_{"*)"};
};

}  // namespace

std::size_t link_end(std::string_view text, std::size_t at) {
  if (!has_at(text, at, "[http://") && !has_at(text, at, "[https://")) return at;
  const std::size_t end = bracket_end(text, at);
  return end == at ? at : word_end(text, end);
}

Tokens tokenize(std::string_view text, bool has_specials, Document& document,
                const Cancellation& stop) {
  return Lexer(text, has_specials, document).tokenize(stop);
}

char sign_of(std::string_view text, const Token& token) {
  return token.kind == TokenKind::Sign ? plain_sign(text_in(text, token.span)) : '\0';
}

}  // namespace lookahead::ebnf
