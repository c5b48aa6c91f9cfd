// BNF has no fixed comment marker, and every marker is also some grammar's token. So a marker
// counts only where a comment would stand: `#` and `//` are tokens in `B -> #`, `op -> / | // | %`
// and `T#T`.

#include <algorithm>

#include "analysis/dialects/bnf/reader.hpp"
#include "analysis/reader/notation/literals.hpp"

namespace lookahead::bnf {
namespace {

using namespace notation;

class CommentFinder {
 public:
  CommentFinder(std::string_view text, Document& document)
      : text_(text), clean_(text), document_(document) {}

  std::string run(const Cancellation& stop) {
    for (std::size_t at = 0; at < text_.size();) {
      stop.check();
      if (at >= line_end_) line_end_ = end_of_line(text_, at);
      if (const std::size_t end = space_end(text_, at); end > at) {
        starts_line_ = starts_line_ || end > line_end_;
        blank_out(clean_, span_between(at, end));
        at = end;
      } else if (const std::size_t closed = comment_end(at); closed > at) {
        document_.comments.push_back(span_between(at, closed));
        blank_out(clean_, document_.comments.back());
        at = closed;
      } else {
        at = skip_token(at);
      }
    }
    return std::move(clean_);
  }

 private:
  std::size_t skip_token(std::size_t at) {
    if (starts_alternative_ && starts_remark(text_, at)) {
      starts_alternative_ = starts_line_ = false;
      return line_end_;
    }
    const std::size_t sign = std::max(arrow_end(text_, at), bar_end(text_, at));
    const std::size_t word = word_end(text_, at);
    const std::size_t end = std::max({char_end(text_, at), sign, quoted_end(text_, at),
                                      word > at ? primes_end(text_, word) : at,
                                      starts_alternative_ ? pattern_end(text_, at) : at});
    starts_alternative_ = sign == end;
    starts_line_ = false;
    return end;
  }

  std::size_t comment_end(std::size_t at) {
    const std::string_view rest = text_.substr(at, line_end_ - at);
    const bool stands_apart = starts_line_ || is_among(clean_[at - 1], " ;");
    if (rest.starts_with("/*") && stands_apart) return block_end(at, c_comments_);
    if (rest.starts_with("(*") && (starts_line_ || (stands_apart && is_gap(rest, 2)))) {
      return block_end(at, pascal_comments_);
    }
    if (starts_line_ && trim(rest) == "--p") return std::max(paragraphs_.end(text_, at), line_end_);
    if (starts_remark(text_, at) && stands_apart) return starts_alternative_ ? at : line_end_;
    if (starts_line_) return is_comment_line(rest, at) ? line_end_ : at;
    return stands_apart && is_trailing_comment(rest) ? line_end_ : at;
  }

  std::size_t block_end(std::size_t at, BlockComments& blocks) {
    if (const std::size_t end = blocks.end(text_, at); end > at || !starts_line_) return end;
    document_.problems.push_back(
        {.span = span_between(at, at + 2),
         .message = concat("this comment is not closed; expected '", blocks.closer, "'")});
    return line_end_;
  }

  bool is_comment_line(std::string_view line, std::size_t at) const {
    if (line.starts_with('#') || line.starts_with("//") || line.starts_with("```")) return true;
    const bool is_ruler =
        trim(line).size() > 3 && line.find_first_not_of("-=_*~ ") == std::string_view::npos;
    if (is_ruler) return true;
    if (at > 0 && !is_line_break(text_[at - 1])) return false;
    if (line.starts_with(';'))
      return trim(line).size() > 1 && !is_among(trim(line.substr(1))[0], "#/");
    const bool is_markup = line.starts_with("--") &&
                           (is_letter(byte_at(line, 2)) || is_among(byte_at(line, 2), "/#@"));
    return is_markup || line.starts_with("-- ") || (line.starts_with('%') && is_gap(line, 1));
  }

  bool is_trailing_comment(std::string_view rest) const {
    const std::size_t marker = rest.starts_with("//") ? 2 : rest.starts_with('#') ? 1 : 0;
    if (marker == 0) return false;
    const std::string_view words = trim(rest.substr(marker));
    if (words.empty() || words == ";" || words == "." || bar_end(words, 0) > 0) return false;
    if (marker == 2 || words.starts_with("lookahead:")) return true;
    if (is_gap(rest, 1)) return !words.ends_with(" #");
    return !starts_alternative_ && is_letter(words[0]) && !is_among('#', words);
  }

  std::string_view text_;
  std::string clean_;
  Document& document_;
  std::size_t line_end_ = 0;
  bool starts_line_ = true;
  bool starts_alternative_ = false;
  BlockComments c_comments_{"*/"};
  BlockComments pascal_comments_{"*)"};
  BlockComments paragraphs_{"--/p"};  ///< The markup of the SQL grammars that are passed around.
};

}  // namespace

bool starts_remark(std::string_view text, std::size_t at) {
  if (!has_at(text, at, "!!") || !is_gap(text, at + 2)) return false;
  const std::size_t begin = blanks_end(text, at + 2);
  const std::size_t first = word_end(text, begin);
  const std::size_t second = blanks_end(text, first);
  return first > begin + 1 && second > first && word_end(text, second) > second;
}

std::string without_comments(std::string_view text, Document& document, const Cancellation& stop) {
  return CommentFinder(text, document).run(stop);
}

}  // namespace lookahead::bnf
