#include "tests/support/samples.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "analysis/base/strings.hpp"
#include "tests/support/system.hpp"

namespace lookahead::test {

std::vector<Sample> all_samples() {
  const std::set<std::filesystem::path> paths(
      std::filesystem::directory_iterator("tests/support/samples"), {});
  std::vector<Sample> samples;
  samples.reserve(paths.size());
  for (const auto& path : paths) samples.push_back({path.filename(), read_file(path)});
  return samples;
}

RandomEditor::RandomEditor(std::uint32_t seed, std::string text)
    : random_(seed), text_(std::move(text)) {
  if (seed % 2 == 0) return;
  for (std::size_t at = text_.size(); at-- > 0;) {
    if (text_[at] == '\n') text_.insert(at, "\r");
  }
}

Offset RandomEditor::boundary_at(std::size_t offset) const {
  offset = std::min(offset, text_.size());
  while (offset > 0 &&
         ((text_[offset] & 0xC0) == 0x80 || text_.compare(offset - 1, 2, "\r\n") == 0)) {
    --offset;
  }
  return static_cast<Offset>(offset);
}

Span RandomEditor::random_span(std::size_t longest) {
  const Offset begin = boundary_at(random_.below(text_.size() + 1));
  return {begin, boundary_at(begin + random_.below(longest + 1))};
}

TextEdit RandomEditor::random_edit() {
  static const std::vector<std::string_view> pieces = split(
      " ~ ~\n~\r\n~é~😀~ε~→~x~ sum ~ NUM ~ | ~|~;~.~:~ ::= ~=~,~'~\"~'+'~{~}~{ $1 }~(~)~[~]~<~>~*~?~"
      "/*~*/~//~(*~*)~#~%~%%~%prec ~%left ~%token T\n~\\~\nextra: NUM;\n~\n// lookahead: "
      "parser=ll1,ielr1\n",
      '~');
  const std::size_t kind = random_.below(10);
  if (kind < 2) return {random_span(kind == 0 ? 40 : 3), ""};
  if (kind < 8)
    return {random_span(kind == 2 ? 4 : 0), std::string(pieces[random_.below(pieces.size())])};
  const Span copied = random_span(30);
  return {random_span(0), text_.substr(copied.begin, copied.size())};
}

TextEdit RandomEditor::next() {
  TextEdit edit;
  if (random_.percent(std::min<std::size_t>(30 * undo_.size(), 70))) {
    edit = std::move(undo_.back());
    undo_.pop_back();
  } else {
    edit = random_edit();
    undo_.push_back({span_between(edit.span.begin, edit.span.begin + edit.text.size()),
                     text_.substr(edit.span.begin, edit.span.size())});
  }
  text_.replace(edit.span.begin, edit.span.size(), edit.text);
  return edit;
}

}  // namespace lookahead::test
