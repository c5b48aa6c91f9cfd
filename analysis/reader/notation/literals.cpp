#include "analysis/reader/notation/literals.hpp"

#include <array>

#include "analysis/reader/char_class.hpp"
#include "analysis/reader/notation/characters.hpp"

namespace lookahead::notation {
namespace {

constexpr auto double_quotes = std::to_array<std::string_view>({"\"", "“", "”", "„"});
constexpr auto single_quotes = std::to_array<std::string_view>({"'", "‘", "’"});
constexpr auto back_quotes = std::to_array<std::string_view>({"`", "´"});

/// A straight quote is closed only by itself; a curly one by any of its kind. Older manuals close a
/// backquote with an acute accent.
std::span<const std::string_view> closers_of(std::string_view text, std::size_t at) {
  using Quotes = std::span<const std::string_view>;
  if (byte_at(text, at) == '`') return back_quotes;
  for (const Quotes quotes : {Quotes(double_quotes), Quotes(single_quotes)}) {
    const std::size_t end = spelling_end(text, at, quotes);
    if (end > at) return end == at + 1 ? quotes.first(1) : quotes;
  }
  return {};
}

bool ends_literal(std::string_view text, std::size_t at) {
  return is_gap(text, at) || is_among(text[at], "|,;.)]}");
}

/// Past the apostrophe of `` `=' ``, as TeX and Lua 5.0's manual quote, but not that of `` `a' b`
/// ``.
std::size_t apostrophe_quoted_end(std::string_view text, std::size_t at) {
  if (text[at] != '`') return at;
  std::size_t next = at + 1;
  while (next < text.size() && !is_among(text[next], "`\r\n") && !has_at(text, next, "´")) ++next;
  const bool is_closed = has_at(text, next, "´") ||
                         (byte_at(text, next) == '`' && !is_among(text[next - 1], " \t([{|"));
  for (std::size_t end = at + 2; !is_closed && end < next; ++end) {
    if (text[end] == '\'' && ends_literal(text, end + 1)) return end + 1;
  }
  return at;
}

bool is_alphanumeric_range(char first, char last) {
  return first < last &&
         ((is_digit(first) && is_digit(last)) || (is_lower(first) && is_lower(last)) ||
          (is_upper(first) && is_upper(last)));
}

std::optional<ScannedChar> class_char_at(std::string_view inside, std::size_t at,
                                         bool has_escapes) {
  if (has_at(inside, at, "#x")) return scan_char_code(inside, at + 2, 16);
  if (has_escapes) {
    if (const auto escape = scan_escape(inside, at, usual_escapes)) return escape;
    if (inside[at] == '\\' && at + 1 < inside.size() && !is_word_char(inside[at + 1])) ++at;
  }
  return scan_plain_char(inside, at);
}

}  // namespace

bool is_quote(std::string_view text, std::size_t at) { return !closers_of(text, at).empty(); }

std::size_t quoted_end(std::string_view text, std::size_t at) {
  const std::span<const std::string_view> closers = closers_of(text, at);
  if (closers.empty()) return at;
  text = text.substr(0, at + max_token_size);
  if (const std::size_t end = apostrophe_quoted_end(text, at); end > at) return end;
  const auto closer_end = [&](std::size_t from) { return spelling_end(text, from, closers); };
  // A quote between quotes: `"""`, or Wirth's `""""`.
  std::size_t run = at;
  for (int count = 1; count <= 4 && closer_end(run) > run; ++count) {
    run = closer_end(run);
    if (count >= 3 && ends_literal(text, run)) return run;
  }
  for (std::size_t end = char_end(text, at); end < text.size() && !is_line_break(text[end]);
       ++end) {
    if (closer_end(end) > end) return closer_end(end);
    if (text[end] != '\\' || text[at] == '`') continue;
    const bool escapes_quote = closer_end(end + 1) == end + 2 && !ends_literal(text, end + 2);
    if (escapes_quote || byte_at(text, end + 1) == '\\') ++end;
  }
  return at;
}

std::size_t pattern_end(std::string_view text, std::size_t at) {
  if (byte_at(text, at) != '/' || is_among(byte_at(text, at + 1), "/*|")) return at;
  text = text.substr(0, at + max_token_size);
  bool in_class = false;
  for (std::size_t end = at + 1; end < text.size() && !is_line_break(text[end]); ++end) {
    if (text[end] == '\\' && !is_line_break(byte_at(text, end + 1))) {
      ++end;
    } else if (text[end] == '[' || text[end] == ']') {
      in_class = text[end] == '[';
    } else if (text[end] == '/' && !in_class) {
      const std::string_view inside = trim(text.substr(at + 1, end - at - 1));
      const bool divides = inside.ends_with('|') && !inside.ends_with("\\|");
      return divides || (is_blank(text[at + 1]) && is_blank(text[end - 1])) ? at : end + 1;
    }
  }
  return at;
}

std::size_t bracket_end(std::string_view text, std::size_t at) {
  if (byte_at(text, at) != '[' || (byte_at(text, at + 1) == '[' && byte_at(text, at + 2) == '['))
    return at;
  const std::string_view ahead = text.substr(at, max_token_size);
  std::size_t close = ahead.find(']');
  if (close == ahead.npos) return at;
  // `[^\]]` and `[^]]` go on, and `[^\] [a-z]` does not.
  while (ahead[close - 1] == '\\' || (close == 2 && ahead[1] == '^')) {
    const std::size_t next = ahead.find_first_of("[] )\r\n", close + 1);
    if (byte_at(ahead, next) != ']') break;
    close = next;
  }
  return end_of_line(ahead.substr(0, close), 0) < close ? at : at + close + 1;
}

std::size_t evident_class_end(std::string_view text, std::size_t at) {
  const std::size_t end = bracket_end(text, at);
  if (end == at) return at;
  const std::size_t size = end - at - 2;
  const std::string_view inside = text.substr(at + 1, size);
  if ((inside.starts_with('^') && size > 1) || inside.starts_with("#x")) return at + size + 2;
  bool has_range = false;
  bool after_letter = false;
  for (std::size_t i = 0; i < size; ++i) {
    if (byte_at(inside, i + 1) == '-' && is_alphanumeric_range(inside[i], byte_at(inside, i + 2))) {
      if (after_letter && is_letter(inside[i])) return at;
      has_range = true;
      after_letter = false;
      i += 2;
    } else if (!has_range && (is_gap(inside, i) || is_among(inside[i], "\"'<[") ||
                              (after_letter && is_letter(inside[i])))) {
      return at;
    } else {
      after_letter = is_letter(inside[i]) && byte_at(inside, i - 1) != '\\';
      if (after_letter && i > 0 && is_letter(inside[i - 1]) && is_letter(byte_at(inside, i + 1)))
        return at;
    }
  }
  return has_range ? at + size + 2 : at;
}

Name name_at(std::string_view text, Span span) {
  const std::string_view written = text_in(text, span);
  Name name{.text = std::string(written), .span = span};
  if (written.empty()) return name;
  if (quoted_end(written, 0) == written.size()) {
    std::size_t last = written.size() - 1;
    while ((static_cast<unsigned char>(written[last]) & 0xC0U) == 0x80) --last;
    const std::string_view inside = written.substr(0, last).substr(char_end(written, 0));
    name.kind = NameKind::String;
    name.value = written[0] == '`' ? std::string(inside) : unescape(inside, usual_escapes).value;
    if (written == R"("""")" || written == "''''") name.value = written[0];
  } else if (pattern_end(written, 0) == written.size()) {
    name.kind = NameKind::Pattern;
    name.value = written.substr(1, written.size() - 2);
  } else if (std::string normal = normal_name(written); normal != written) {
    name.value = std::move(normal);
  }
  return name;
}

Name name_from_text(std::string_view text) {
  Name name = name_at(text, span_between(0, text.size()));
  name.span = {};
  return name;
}

std::optional<CharSet> class_members(std::string_view written, bool has_escapes) {
  const bool negated = written.size() > 3 && written[1] == '^';
  const std::string_view inside = written.substr(0, written.size() - 1).substr(negated ? 2 : 1);
  const ParsedClass parsed = parse_char_class(inside, 0, "", [&](std::size_t at, auto /*first*/) {
    const std::optional<ScannedChar> next = class_char_at(inside, at, has_escapes);
    return next ? std::optional(ClassMember{next->code, next->end}) : std::nullopt;
  });
  if (parsed.fault) return std::nullopt;
  return negated ? parsed.chars.complement() : parsed.chars;
}

std::string quoted_text(std::string_view value) {
  const char quote = is_among('"', value) && !is_among('\'', value) ? '\'' : '"';
  std::string out(1, quote);
  for (const char c : value) {
    const auto byte = static_cast<unsigned char>(c);
    if (c == quote || byte < ' ' || byte == 0x7F) {
      constexpr std::string_view hex = "0123456789ABCDEF";
      out += c == '\n' ? "\\n" : concat("\\x", hex[byte / 16], hex[byte % 16]);
    } else {
      out.append(c == '\\' ? 2 : 1, c);
    }
  }
  return out + quote;
}

}  // namespace lookahead::notation
