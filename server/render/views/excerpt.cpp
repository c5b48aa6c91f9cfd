#include "server/render/views/excerpt.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

constexpr std::size_t excerpt_tab_width = 4;
constexpr std::size_t max_related_shown = 8;
/// A longer line is cut to this many characters, some of them before the annotation.
constexpr std::size_t max_excerpt_chars = 140;
constexpr std::size_t chars_before_focus = 40;

struct Annotation {
  Span span;
  std::string_view label;
  bool is_primary = false;
};

Tone tone_of(Severity severity) {
  if (severity == Severity::Error) return Tone::Error;
  return severity == Severity::Warning ? Tone::Warning : Tone::Note;
}

void write_headline(StyledText& out, const Finding& finding) {
  out.add(concat(severity_name(finding.severity), "[", code_name(finding.code), "]"),
          tone_of(finding.severity));
  out.line(concat(": ", finding.message), Tone::Strong);
}

class Excerpt {
 public:
  Excerpt(StyledText& out, const SourceText& source, const Finding& finding)
      : out_(out), source_(source), finding_(finding) {
    annotations_.push_back({finding.span, finding.label, true});
    for (const Related& related : finding.related) {
      if (annotations_.size() <= max_related_shown)
        annotations_.push_back({related.span, related.label});
    }
    for (Annotation& annotation : annotations_)
      annotation.span.begin = std::min(annotation.span.begin, source.size());
    stable_sort(annotations_, [](const Annotation& a, const Annotation& b) {
      return a.span.begin < b.span.begin;
    });
    gutter_ = concat(source.line_of(annotations_.back().span.begin) + 1).size();
  }

  void write(std::string_view path) {
    out_.pad(gutter_)
        .add("--> ", Tone::Frame)
        .line(concat(path, ":", source_.place_of(finding_.span.begin)));
    if (source_.size() > 0) write_annotations();
    if (finding_.related.size() > max_related_shown) {
      const std::size_t more = finding_.related.size() - max_related_shown;
      write_note(concat("and ", counted(more, "more place")));
    }
    for (const std::string& note : finding_.notes) write_note(note);
  }

 private:
  void write_annotations() {
    out_.pad(gutter_ + 1).line("|", Tone::Frame);
    std::uint32_t last_line = 0;
    for (const Annotation& annotation : annotations_) {
      const std::uint32_t line = source_.line_of(annotation.span.begin);
      const bool is_first = &annotation == annotations_.data();
      if (!is_first && line == last_line + 2) write_line(line - 1, 0);
      if (!is_first && line > last_line + 2) out_.line("...", Tone::Frame);
      const bool is_cut_off = annotation.span.begin >= shown_.end && shown_.end < line_.end;
      if (is_first || line != last_line || is_cut_off) write_line(line, annotation.span.begin);
      underline(annotation);
      last_line = line;
    }
  }

  /// The line as it is shown, up to `end`.
  std::string shown_up_to(Offset end) const {
    std::string text = shown_.begin > line_.begin ? "…" : "";
    const Span part{shown_.begin, std::clamp(end, shown_.begin, shown_.end)};
    const std::vector<std::string_view> pieces = split(source_.slice(part), '\t');
    for (const std::string_view& piece : pieces) {
      if (&piece != pieces.data()) {
        text.append(excerpt_tab_width - display_width(text) % excerpt_tab_width, ' ');
      }
      text += printable(piece);
    }
    return text;
  }

  void write_line(std::uint32_t line, Offset focus) {
    shown_ = line_ = source_.line_span(line);
    if (first_chars(source_.slice(line_), max_excerpt_chars).size() < line_.size()) {
      focus = std::clamp(focus, line_.begin, line_.end);
      shown_.begin =
          focus - last_chars(source_.slice({line_.begin, focus}), chars_before_focus).size();
      shown_.end = shown_.begin + first_chars(source_.slice(shown_), max_excerpt_chars).size();
    }
    const std::string number = concat(line + 1);
    out_.pad(gutter_ - number.size()).add(number + " |", Tone::Frame);
    if (!shown_.empty()) out_.pad(1).add(shown_up_to(shown_.end));
    out_.line(shown_.end < line_.end ? "…" : "");
  }

  void underline(const Annotation& annotation) {
    const std::size_t from = display_width(shown_up_to(annotation.span.begin));
    const std::size_t to = std::max(display_width(shown_up_to(annotation.span.end)), from + 1);
    const std::string stroke(to - from, annotation.is_primary ? '^' : '-');
    out_.pad(gutter_ + 1).add("|", Tone::Frame).pad(from + 1);
    out_.line(annotation.label.empty() ? stroke : concat(stroke, " ", annotation.label),
              annotation.is_primary ? tone_of(finding_.severity) : Tone::Frame);
  }

  void write_note(std::string_view note) {
    const std::vector<std::string_view> lines = split(note, '\n');
    const std::size_t topic = lines[0].find(':') + 1;
    out_.pad(gutter_ + 1).add("= ", Tone::Frame);
    out_.add(lines[0].substr(0, topic), Tone::Strong).line(lines[0].substr(topic));
    for (std::size_t line = 1; line < lines.size(); ++line) out_.pad(gutter_ + 3).line(lines[line]);
  }

  StyledText& out_;
  const SourceText& source_;
  const Finding& finding_;
  std::vector<Annotation> annotations_;
  std::size_t gutter_ = 0;
  Span line_;   ///< The line written last,
  Span shown_;  ///< and the part of it that was shown.
};

}  // namespace

void write_excerpt(StyledText& out, std::string_view path, const SourceText& source,
                   const Finding& finding) {
  Excerpt(out, source, finding).write(path);
  out.line();
}

void write_finding(StyledText& out, std::string_view path, const SourceText& source,
                   const Finding& finding) {
  write_headline(out, finding);
  write_excerpt(out, path, source, finding);
}

void write_finding_briefly(StyledText& out, std::string_view path, const SourceText& source,
                           const Finding& finding) {
  out.add(concat(path, ":", source.place_of(finding.span.begin), ": "));
  write_headline(out, finding);
}

}  // namespace lookahead
