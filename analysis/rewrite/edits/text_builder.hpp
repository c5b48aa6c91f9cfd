#pragma once

#include <set>
#include <string>
#include <string_view>

#include "analysis/rewrite/core/editable_grammar.hpp"

namespace lookahead::rewrite {

/// Text being written. It holds a line comment back until a line ends, so that the comment can
/// swallow nothing, and it records which of the file's comments have been written.
class TextBuilder {
 public:
  explicit TextBuilder(const EditableGrammar& grammar) : grammar_(grammar) {}

  /// Begins a new text, on a line that starts with `margin`.
  void start(std::string margin);
  /// The text so far. If it ends in a line comment and `line_goes_on`, a line end is added.
  std::string take(bool line_goes_on = false);

  /// Writes text in which no comment may be put.
  void write(std::string_view text);
  /// Writes white space and punctuation. Pending comments go before its first line break.
  void write_gap(std::string_view text);
  /// Copies a stretch of the file or of stored text, comments and all.
  void copy(Span span);
  void copy_gap(Span span);
  /// Says that an empty alternative was written as nothing, so that no blank should be left over.
  void omit_empty() { follows_omitted_empty_ = true; }
  /// Whether only a line break and blanks have been written since a line comment.
  bool follows_line_comment() const { return follows_line_comment_; }
  /// Writes a blank, unless the text ends in one.
  void separate();

  bool is_written(Span comment) const { return written_.contains(comment); }
  /// Writes the comment after what is there.
  void append_comment(Span comment);
  /// Blanks as wide as the current line.
  std::string margin() const;

 private:
  void flush();

  const EditableGrammar& grammar_;
  std::string margin_;
  std::string out_;
  std::string pending_comments_;
  bool follows_omitted_empty_ = false;
  bool follows_line_comment_ = false;
  std::set<Span> written_;
};

}  // namespace lookahead::rewrite
