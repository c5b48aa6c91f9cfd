#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/text/text_edit.hpp"
#include "tests/support/random_grammar.hpp"

namespace lookahead::test {

/// A small grammar that uses much of its dialect.
struct Sample {
  std::string name;
  std::string text;
};

/// The files of tests/support/samples: at least one for each dialect.
std::vector<Sample> all_samples();

/// Edits as people make them, and worse: typing, deleting, pasting, and undoing all that again so
/// that the text is now broken and now whole. None splits a character or a CRLF.
class RandomEditor {
 public:
  RandomEditor(std::uint32_t seed, std::string text);

  const std::string& text() const { return text_; }
  /// Applies an edit to `text()`, and returns it.
  TextEdit next();

 private:
  Offset boundary_at(std::size_t offset) const;
  Span random_span(std::size_t longest);
  TextEdit random_edit();

  Random random_;
  std::string text_;
  std::vector<TextEdit> undo_;
};

}  // namespace lookahead::test
