// The formatter changes only white space, and has no style of its own: it follows the file's.
//
//   boundaries     the points between tokens, at which white space may change
//   layout_style   how each rule is laid out, and the votes that all rules cast
//   line_breaks    where the lines of one rule are to end
//   alignment      the columns that the author has lined up
//   layout         writes the text, with a new gap at each boundary
//
// In some notations white space has a meaning. So each result is read again, and the file is left
// as it is unless the same grammar, comments and code come back.

#include "analysis/format/format.hpp"

#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/format/layout.hpp"

namespace lookahead {
namespace {

/// Laying a file out changes its inferred style, so it is repeated until nothing moves.
constexpr unsigned max_layout_rounds = 12;

const Problem* first_error(const Document& document) {
  return find_first(document.problems,
                    [](const Problem& problem) { return problem.severity == Severity::Error; });
}

/// The comments, the code and the labels, which the shape of a Document leaves out.
std::vector<std::string_view> verbatim_parts(const Document& document, const SourceText& source) {
  std::vector<std::string_view> parts;
  for (const Span span : document.comments) parts.push_back(source.slice(span));
  for (const Span span : document.code_blocks) parts.push_back(source.slice(span));
  for (const Rule& rule : document.rules) {
    walk(rule.body, [&](const Node& node) {
      if (node.is_code()) parts.push_back(source.slice(node.span));
      if (!node.label.empty()) parts.push_back(source.slice(node.label));
    });
  }
  return parts;
}

struct Reformatted {
  Reformatted(std::string text, const Snapshot& original)
      : source(std::move(text)),
        document(original.dialect().syntax->read(source, original.settings(), {})) {}

  bool means_the_same_as(const Snapshot& original) const {
    const bool keeps_dialect =
        !original.settings().dialect.empty() ||
        &detect_dialect(original.input().path, source.text()) == &original.dialect();
    return keeps_dialect && first_error(document) == nullptr &&
           have_same_shape(document, original.document()) &&
           verbatim_parts(document, source) ==
               verbatim_parts(original.document(), original.source());
  }

  SourceText source;
  Document document;
};

/// One edit for each run of white space that differs. Empty if anything else does.
std::optional<std::vector<TextEdit>> white_space_edits(std::string_view before,
                                                       std::string_view after) {
  const auto take_space = [](std::string_view text, std::size_t& at) {
    const std::size_t begin = at;
    while (at < text.size() && is_space(text[at])) ++at;
    return text.substr(begin, at - begin);
  };
  std::vector<TextEdit> edits;
  for (std::size_t from = 0, to = 0;; ++from, ++to) {
    const std::string_view old_space = take_space(before, from);
    const std::string_view new_space = take_space(after, to);
    if (old_space != new_space) {
      edits.push_back({span_between(from - old_space.size(), from), std::string(new_space)});
    }
    if (before.substr(from, 1) != after.substr(to, 1)) return std::nullopt;
    if (from == before.size()) return edits;
  }
}

/// Widens the range to whole lines, and to the whole of any rule that reaches into them.
Span widened(Span range, const Snapshot& snapshot) {
  const SourceText& source = snapshot.source();
  const auto whole_lines = [&](Span span) {
    return cover(source.line_span(source.line_of(span.begin)),
                 source.line_span(source.line_of(span.end)));
  };
  // A selection of whole lines ends at the start of the next.
  if (!range.empty() && is_line_break(source.text()[range.end - 1])) --range.end;
  const Span lines = whole_lines(range);
  Span wide = lines;
  for (const Rule& rule : snapshot.document().rules) {
    if (rule.span.overlaps(lines)) wide = cover(wide, rule.span);
  }
  return whole_lines(wide);
}

/// An edit that leaves the range at a line end is cut there.
std::vector<TextEdit> edits_within(Span range, std::vector<TextEdit> edits,
                                   const SourceText& source) {
  std::erase_if(edits, [&](const TextEdit& edit) {
    return edit.span.end < range.begin || edit.span.begin > range.end;
  });
  for (TextEdit& edit : edits) {
    const std::size_t last_break = edit.text.find_last_of("\r\n");
    if (edit.span.begin < range.begin) {
      edit = {{range.begin, edit.span.end}, edit.text.substr(last_break + 1)};
    } else if (edit.span.end > range.end) {
      edit = {{edit.span.begin, range.end}, ""};
    }
  }
  std::erase_if(edits, [&](const TextEdit& edit) { return source.slice(edit.span) == edit.text; });
  return edits;
}

Formatting refused_as_unsafe() {
  return {.refusal = "its meaning depends on its layout, so it is left as it is"};
}

}  // namespace

Formatting format_grammar(const Snapshot& snapshot, std::optional<Span> range,
                          const Cancellation& stop) {
  const SourceText& source = snapshot.source();
  if (const Problem* error = first_error(snapshot.document())) {
    return {.refusal = concat("line ", source.line_of(error->span.begin) + 1,
                              " has an error: ", error->message)};
  }
  std::string text = format::lay_out(snapshot.document(), source);
  if (text == source.text()) return {};
  for (unsigned round = 0;; ++round) {
    stop.check();
    if (round == max_layout_rounds) return {.refusal = "it shows no steady layout to follow"};
    const Reformatted version(std::move(text), snapshot);
    if (!version.means_the_same_as(snapshot)) return refused_as_unsafe();
    text = format::lay_out(version.document, version.source);
    if (text == version.source.text()) break;
  }
  std::optional<std::vector<TextEdit>> edits = white_space_edits(source.text(), text);
  if (!edits) return refused_as_unsafe();
  if (range) {
    edits = edits_within(widened(*range, snapshot), std::move(*edits), source);
    const Reformatted version(apply_edits(source.text(), *edits), snapshot);
    if (!version.means_the_same_as(snapshot)) return refused_as_unsafe();
  }
  return {.edits = std::move(*edits)};
}

}  // namespace lookahead
