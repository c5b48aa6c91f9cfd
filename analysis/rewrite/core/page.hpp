#pragma once

#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "analysis/rewrite/core/draft.hpp"

namespace lookahead::rewrite {

/// Text being written. It holds a line comment back until a line ends, so that the comment can
/// swallow nothing, and it records which of the file's comments have been written.
class Page {
 public:
  explicit Page(const Draft& draft) : draft_(draft) {}

  /// Begins a new text, on a line that starts with `margin`.
  void start(std::string margin);
  /// The text so far. If it ends in a line comment and `line_goes_on`, a line end is added.
  std::string take(bool line_goes_on = false);

  /// Text in which no comment may be put.
  void word(std::string_view text);
  /// White space and punctuation.
  void gap(std::string_view text);
  /// A stretch of the file or of stored text, comments and all.
  void copy_word(Span span);
  void copy_gap(Span span);
  /// Says that an empty alternative was written as nothing, so that no blank should be left over.
  void skip_word() { is_dangling_ = true; }
  /// One blank, unless there is one.
  void separate();

  bool is_written(Span comment) const { return written_.contains(comment); }
  /// Writes the comment after what is there.
  void trail(Span comment);
  /// Blanks as wide as the current line.
  std::string margin() const;

 private:
  void flush();

  const Draft& draft_;
  std::string margin_;
  std::string out_;
  std::string held_;
  bool is_dangling_ = false;
  std::set<Span> written_;
};

}  // namespace lookahead::rewrite
