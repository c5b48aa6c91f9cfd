#include "analysis/rewrite/core/page.hpp"

#include <algorithm>

#include "analysis/rewrite/core/lines.hpp"

namespace lookahead::rewrite {

void Page::start(std::string margin) {
  margin_ = std::move(margin);
  out_.clear();
}

std::string Page::take(bool line_goes_on) {
  const bool ends_in_comment = !held_.empty();
  if (is_dangling_) gap(" ");
  while (!out_.empty() && is_blank(out_.back())) out_.pop_back();
  flush();
  if (ends_in_comment && line_goes_on) out_ += draft_.style().line_end;
  return std::exchange(out_, {});
}

void Page::word(std::string_view text) {
  out_ += text;
  is_dangling_ = is_dangling_ && text.empty();
  enforce(file_size_limit, out_.size());
}

void Page::gap(std::string_view text) {
  if (is_dangling_ && !text.empty() && is_space(text.front())) {
    while (!out_.empty() && is_space(out_.back())) out_.pop_back();
  }
  const std::size_t line_end = std::min(text.find_first_of("\r\n"), text.size());
  word(text.substr(0, line_end));
  if (line_end < text.size()) flush();
  word(text.substr(line_end));
}

void Page::copy_word(Span span) {
  word(draft_.buffer().substr(span.begin, span.size()));
  const std::span<const Span> comments = comments_in(draft_.document(), span);
  written_.insert(comments.begin(), comments.end());
}

void Page::copy_gap(Span span) {
  for (const Span comment : comments_in(draft_.document(), span)) {
    gap(draft_.source().slice({span.begin, comment.begin}));
    copy_word(comment);
    span.begin = comment.end;
  }
  gap(draft_.source().slice(span));
}

void Page::separate() {
  if (!out_.empty() && !is_space(out_.back())) out_ += ' ';
}

void Page::trail(Span comment) {
  std::string space = space_before(draft_.source(), comment.begin);
  if (space.empty() || has_line_break(space)) space = " ";
  if (is_line_comment(draft_.source().slice(comment))) {
    held_.append(space).append(draft_.source().slice(comment));
    written_.insert(comment);
    return;
  }
  if (out_.empty() || !is_space(out_.back())) word(space);
  copy_word(comment);
}

std::string Page::margin() const {
  const std::size_t line_end = out_.find_last_of("\r\n");
  std::string blanks;
  for (const char c : line_end == std::string::npos ? margin_ + out_ : out_.substr(line_end + 1)) {
    const bool continues_character = (static_cast<unsigned char>(c) & 0xC0U) == 0x80;
    if (!continues_character) blanks += c == '\t' ? c : ' ';
  }
  return blanks;
}

void Page::flush() {
  out_ += std::exchange(held_, {});
  is_dangling_ = false;
}

}  // namespace lookahead::rewrite
