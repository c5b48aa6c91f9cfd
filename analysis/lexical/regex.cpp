// A recursive-descent parser for the regular expressions of tokens. It reads two syntaxes: Flex's,
// and the usual one that is written between slashes.
//
//   pattern  = [ "^" ] choice [ "/" choice | "(?=" choice ")" ] [ "$" ]
//   choice   = sequence { "|" sequence }
//   sequence = { atom { "*" | "+" | "?" | "{" count "}" } }
//
// The result is made of the same Nodes as a rule's body, so one construction gives the automaton of
// both. What no finite automaton can match, such as a back-reference, is refused.

#include "analysis/lexical/regex.hpp"

#include <array>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/reader/char_class.hpp"
#include "analysis/text/unicode_classes.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

constexpr Limit regex_nesting_limit{100, "levels of nesting in one pattern"};

/// Each name with the two ends of each of its ranges.
constexpr auto posix_classes =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"alnum", "09AZaz"},
                                                                  {"alpha", "AZaz"},
                                                                  {"blank", "\t\t  "},
                                                                  {"cntrl", {"\0\x1F\x7F\x7F", 4}},
                                                                  {"digit", "09"},
                                                                  {"graph", "!~"},
                                                                  {"lower", "az"},
                                                                  {"print", " ~"},
                                                                  {"punct", "!/:@[`{~"},
                                                                  {"space", "\t\r  "},
                                                                  {"upper", "AZ"},
                                                                  {"word", "09AZ__az"},
                                                                  {"xdigit", "09AFaf"}});

CharSet posix_class(std::string_view name) {
  const bool is_negated = name.starts_with('^');
  for (const auto& [known, ends] : posix_classes) {
    if (known != name.substr(is_negated ? 1 : 0)) continue;
    CharSet chars;
    for (std::size_t at = 0; at < ends.size(); at += 2) chars.add(ends[at], ends[at + 1]);
    return is_negated ? chars.complement() : chars;
  }
  throw BadPattern(concat("there is no class [:", name, ":]"));
}

constexpr EscapeSyntax pattern_escapes{.simple = "afnrtv",
                                       .hexadecimal = "xuU",
                                       .braced = "xuU",
                                       .octal = "0",
                                       .allows_fewer_digits = true};

class RegexReader {
 public:
  RegexReader(std::string_view text, const RegexOptions& options, bool reads_bytes)
      : rest_(text),
        reads_bytes_(reads_bytes),
        is_flex_(options.flex != nullptr),
        ignore_case_(options.ignore_case),
        definitions_(options.flex) {}

  Regex read() {
    Regex regex;
    if (!is_flex_ && take("(?i)")) ignore_case_ = true;
    regex.at_line_start = take("^");
    regex.body = choice();
    if (take("(?=")) {
      if (regex.body.children.size() > 1) {
        throw BadPattern("put the alternatives before '(?=' in brackets");
      }
      regex.trailing = group();
    } else if (take("/")) {
      regex.trailing = choice();
    }
    if (take("$")) {
      Node line_end{.kind = NodeKind::Choice, .children = {chars_node({'\n', '\n'})}};
      if (!is_flex_) line_end.children.push_back(end_of_text());
      if (!regex.trailing) regex.trailing = Node{};
      regex.trailing = Node{.children = {std::move(*regex.trailing), std::move(line_end)}};
    }
    if (rest_.starts_with(')')) throw BadPattern("a ')' closes nothing");
    if (!rest_.empty()) throw BadPattern("trailing context must end the pattern");
    regex.is_of_bytes = has_high_byte_;
    return regex;
  }

 private:
  struct Flags {
    bool dot_matches_all = false;
    bool ignores_blanks = false;
  };

  Node choice() {
    Node node{.kind = NodeKind::Choice};
    do {
      Node& sequence = node.children.emplace_back();
      while (!at_end_of_sequence()) sequence.children.push_back(repeated(atom()));
    } while (take("|"));
    return node;
  }

  bool at_end_of_sequence() {
    while (flags_.ignores_blanks && !rest_.empty() && is_space(rest_[0])) rest_.remove_prefix(1);
    const std::string_view rest = rest_;
    if (rest.empty() || rest[0] == '|' || rest[0] == ')') return true;
    return depth_ == 0 && (rest == "$" || rest[0] == '/' || rest.starts_with("(?="));
  }

  Node repeated(Node node) {
    for (std::size_t count = 1;; ++count) {
      Node repeat{.kind = NodeKind::Repeat, .max = unbounded};
      if (take("+")) {
        repeat.min = 1;
      } else if (take("?")) {
        repeat.max = 1;
      } else if (rest_.size() > 1 && rest_[0] == '{' && is_digit(rest_[1])) {
        read_count(repeat);
      } else if (!take("*")) {
        return node;
      }
      enforce(regex_nesting_limit, depth_ + 10 * count);
      repeat.lazy = !is_flex_ && take("?");
      repeat.children.push_back(std::move(node));
      node = std::move(repeat);
    }
  }

  void read_count(Node& repeat) {
    const std::string_view text = take_until("}").substr(1);
    const std::size_t comma = text.find(',');
    const auto min = parse_number(text.substr(0, comma));
    const auto max = text.ends_with(',') ? unbounded : parse_number(text.substr(comma + 1));
    if (!min || !max || *max < *min) throw BadPattern(concat("{", text, "} is not a valid count"));
    repeat.min = *min;
    repeat.max = *max;
  }

  Node atom() {
    enforce(regex_size_limit, ++size_);
    if (take("(")) return group();
    if (take("[")) return chars_node(class_expression());
    if (take(".")) {
      return chars_node((flags_.dot_matches_all ? CharSet() : CharSet('\n', '\n')).complement());
    }
    if (is_flex_ && take("\"")) return quoted();
    if (is_flex_ && take("{")) return definition(take_until("}"));
    if (is_among(rest_[0], "*+?")) {
      throw BadPattern(concat("'", rest_[0], "' has nothing to repeat"));
    }
    return chars_node(take_char());
  }

  CharSet class_expression() {
    CharSet chars = take_class();
    while (is_flex_) {
      if (take("{-}[")) {
        chars = chars.minus(take_class());
      } else if (take("{+}[")) {
        chars.merge(take_class());
      } else {
        break;
      }
    }
    return chars;
  }

  Node quoted() {
    Node sequence;
    while (!take("\"")) {
      if (rest_.empty()) throw BadPattern("a '\"' is missing");
      enforce(regex_size_limit, ++size_);
      sequence.children.push_back(chars_node(take_char()));
    }
    return sequence;
  }

  Node nested_choice() {
    enforce(regex_nesting_limit, ++depth_);
    Node node = choice();
    --depth_;
    return node;
  }

  Node group() {
    if (take("?#")) {
      take_until(")");
      return {};
    }
    const Flags outer_flags = flags_;
    const bool outer_case = ignore_case_;
    if (take("?")) read_flags();
    Node node = nested_choice();
    if (!take(")")) throw BadPattern("a ')' is missing");
    flags_ = outer_flags;
    ignore_case_ = outer_case;
    return node;
  }

  void read_flags() {
    for (bool value = true; !take(":");) {
      if (take("-")) {
        value = false;
      } else if (take("i")) {
        ignore_case_ = value;
      } else if (take("s")) {
        flags_.dot_matches_all = value;
      } else if (take("x")) {
        flags_.ignores_blanks = value;
      } else if (rest_.starts_with('=')) {
        throw BadPattern("trailing context must end the pattern");
      } else {
        throw BadPattern(concat("'(?", clip(rest_, 2), "' is not supported"));
      }
    }
  }

  Node definition(std::string_view name) {
    const auto found = definitions_->find(name);
    if (found == definitions_->end()) throw BadPattern(concat("{", name, "} is not defined"));
    const std::string_view outer = std::exchange(rest_, found->second);
    Node node = nested_choice();
    if (!rest_.empty()) throw BadPattern(concat("a ')' in {", name, "} closes nothing"));
    rest_ = outer;
    return node;
  }

  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  /// Gives the text before `closer`, which is taken too.
  std::string_view take_until(std::string_view closer) {
    const std::size_t at = rest_.find(closer);
    if (at == std::string_view::npos) throw BadPattern(concat("a '", closer, "' is missing"));
    return std::exchange(rest_, rest_.substr(at + closer.size())).substr(0, at);
  }

  CharSet take_char() {
    const CharSet chars = take_exact_char();
    return in_pattern_case(chars);
  }

  CharSet in_pattern_case(const CharSet& chars) const {
    return !ignore_case_ ? chars : reads_bytes_ ? chars.in_either_case() : with_other_cases(chars);
  }

  CharSet take_exact_char() {
    const EscapeSyntax& escapes = is_flex_ ? flex_escapes : pattern_escapes;
    std::optional<ScannedChar> next = scan_escape(rest_, 0, escapes);
    has_high_byte_ |= is_flex_ && next && next->code >= 0x80;
    if (!next && take("\\")) {
      if (rest_.empty()) throw BadPattern("it ends in a backslash");
      const char letter = rest_.front();
      if (is_among(letter, escapes.hexadecimal)) {
        if (is_among(letter, escapes.braced) && byte_at(rest_, 1) == '{') take_until("}");
        throw BadPattern("an escape has no valid character code");
      }
      if (!is_flex_ && (is_letter(letter) || is_digit(letter))) return take_named_set(letter);
    }
    if (!next && reads_bytes_) next = {static_cast<unsigned char>(byte_at(rest_, 0)), 1};
    if (!next) next = scan_plain_char(rest_, 0);
    rest_.remove_prefix(next->end);
    return {next->code, next->code};
  }

  /// `\d` or `\p{Greek}`, after its backslash.
  CharSet take_named_set(char letter) {
    rest_.remove_prefix(1);
    CharSet chars;
    if (letter == 'p' || letter == 'P') {
      std::string_view name = rest_.substr(0, 1);
      if (take("{")) {
        name = take_until("}");
      } else {
        take(name);
      }
      auto named = unicode_class(name);
      if (!named) throw BadPattern(concat("there is no Unicode class '", name, "'"));
      chars = std::move(*named);
    } else if (const std::size_t at = std::string_view("dDsSwW").find(letter); at < 6) {
      chars = posix_class(std::array{"digit", "space", "word"}[at / 2]);
    } else {
      throw BadPattern(concat("'\\", letter, "' is not supported"));
    }
    return is_upper(letter) ? chars.complement() : chars;
  }

  /// A class in brackets, after its `[`.
  CharSet take_class() {
    const bool is_negated = take("^");
    const std::string_view text = rest_;
    ParsedClass parsed =
        parse_char_class(text, 0, "]", [&](std::size_t at, std::optional<char32_t> first) {
          rest_ = text.substr(at);
          const std::size_t colon = rest_.substr(0, 10).find(':', 2);
          const bool is_posix =
              !first && rest_.starts_with("[:") && colon < 10 && has_at(rest_, colon, ":]");
          const CharSet member =
              is_posix ? posix_class(take_until(":]").substr(2)) : take_exact_char();
          // Flex reads bytes, so `\200-\377` means every character beyond ASCII.
          const bool is_open_ended =
              is_flex_ && first && *first <= 0x80 && member.only() == U'\xFF';
          return ClassMember{is_open_ended ? last_code_point : member.only(),
                             text.size() - rest_.size(), member};
        });
    if (parsed.fault) throw BadPattern("a range in a class runs backwards");
    if (!take("]")) throw BadPattern("a ']' is missing");
    const CharSet chars = in_pattern_case(parsed.chars);
    return is_negated ? chars.complement() : chars;
  }

  std::string_view rest_;
  bool reads_bytes_;
  bool has_high_byte_ = false;
  bool is_flex_;
  bool ignore_case_;
  const FlexDefinitions* definitions_;
  Flags flags_;
  std::size_t depth_ = 0;
  std::size_t size_ = 0;
};

}  // namespace

Regex parse_regex(std::string_view text, const RegexOptions& options) {
  Regex regex = RegexReader(text, options, false).read();
  if (regex.is_of_bytes) regex = RegexReader(text, options, true).read();
  return regex;
}

Node chars_node(CharSet chars) { return {.kind = NodeKind::CharClass, .chars = std::move(chars)}; }

Node end_of_text() { return {.kind = NodeKind::Symbol, .name = {.text = "EOF"}}; }

}  // namespace lookahead
