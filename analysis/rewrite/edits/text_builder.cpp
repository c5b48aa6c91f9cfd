#include "analysis/rewrite/edits/text_builder.hpp"

#include <algorithm>

#include "analysis/rewrite/edits/comments.hpp"
#include "analysis/text/display.hpp"

namespace lookahead::rewrite {

void TextBuilder::start(std::string margin) {
  margin_ = std::move(margin);
  out_.clear();
}

std::string TextBuilder::take(bool line_goes_on) {
  const bool ends_in_comment = !pending_comments_.empty();
  if (follows_omitted_empty_) write_gap(" ");
  while (!out_.empty() && is_blank(out_.back())) out_.pop_back();
  flush();
  if (ends_in_comment && line_goes_on) out_ += grammar_.style().line_end;
  return std::exchange(out_, {});
}

void TextBuilder::write(std::string_view text) {
  out_ += text;
  follows_omitted_empty_ = follows_omitted_empty_ && text.empty();
  follows_line_comment_ = follows_line_comment_ && trim(text).empty();
  enforce(file_size_limit, out_.size());
}

void TextBuilder::write_gap(std::string_view text) {
  if (follows_omitted_empty_ && !follows_line_comment_ && !text.empty() && is_space(text.front())) {
    while (!out_.empty() && is_space(out_.back())) out_.pop_back();
  }
  const std::size_t line_end = std::min(text.find_first_of("\r\n"), text.size());
  write(text.substr(0, line_end));
  if (line_end < text.size()) flush();
  write(text.substr(line_end));
}

void TextBuilder::copy(Span span) {
  write(grammar_.buffer().substr(span.begin, span.size()));
  const std::span<const Span> comments = comments_in(grammar_.document(), span);
  written_.insert(comments.begin(), comments.end());
}

void TextBuilder::copy_gap(Span span) {
  for (const Span comment : comments_in(grammar_.document(), span)) {
    write_gap(grammar_.source().slice({span.begin, comment.begin}));
    copy(comment);
    follows_line_comment_ = is_line_comment(grammar_.source().slice(comment));
    span.begin = comment.end;
  }
  write_gap(grammar_.source().slice(span));
}

void TextBuilder::separate() {
  if (!out_.empty() && !is_space(out_.back())) out_ += ' ';
}

void TextBuilder::append_comment(Span comment) {
  std::string space = space_before(grammar_.source(), comment.begin);
  if (space.empty() || has_line_break(space)) space = " ";
  if (is_line_comment(grammar_.source().slice(comment))) {
    pending_comments_.append(space).append(grammar_.source().slice(comment));
    written_.insert(comment);
    return;
  }
  if (out_.empty() || !is_space(out_.back())) write(space);
  copy(comment);
}

std::string TextBuilder::margin() const {
  const std::size_t line_end = out_.find_last_of("\r\n");
  return blanks_as_wide_as(line_end == std::string::npos ? margin_ + out_
                                                         : out_.substr(line_end + 1));
}

void TextBuilder::flush() {
  out_ += std::exchange(pending_comments_, {});
  follows_omitted_empty_ = false;
}

}  // namespace lookahead::rewrite
