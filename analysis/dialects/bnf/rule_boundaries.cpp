// Where the rules of a BNF file start and end. Nothing marks that for certain, so each line is
// classified by its indentation and by whether it starts with a name and an arrow:
//
//   Grammar 4.1            a title, because no rule precedes it and its words name none
//   1. E -> E + T          a rule with a number
//         | T              more of that rule
//   T -> id; F -> ( E )    two rules
//
// The lines first vote for the file's arrow, so that `x := e` in a body starts no rule.

#include <algorithm>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/bnf/reader.hpp"
#include "analysis/reader/notation/declarations.hpp"
#include "analysis/reader/notation/literals.hpp"
#include "analysis/text/lines.hpp"

namespace lookahead::bnf {
namespace {

using namespace notation;

/// A line that is not blank, without the blanks around it.
struct Line {
  Span span;
  std::size_t indent = 0;
  std::optional<RuleStart> start;
};

std::vector<Line> lines_of(std::string_view text, std::string_view source,
                           const Cancellation& stop) {
  std::vector<Line> lines;
  for (std::size_t begin = 0; begin < text.size();) {
    stop.check();
    const std::size_t end = end_of_line(text, begin);
    const std::size_t first = blanks_end(text, begin);
    if (first < end) {
      const std::size_t size = trim(text.substr(first, end - first)).size();
      lines.push_back({span_between(first, first + size), blanks_end(source, begin) - begin,
                       rule_start_at(text, first)});
    }
    begin = end + 1;
  }
  return lines;
}

class RuleFinder {
 public:
  RuleFinder(std::string_view source, std::string& text, Document& document,
             const Cancellation& stop)
      : source_(source), text_(text), document_(document), lines_(lines_of(text, source, stop)) {}

  RawGrammar run(const Cancellation& stop) {
    choose_arrow();
    for (const Line& line : lines_) {
      stop.check();
      read_line(line);
    }
    drop_trailing_numbers();
    sort(document_.comments);
    return std::move(grammar_);
  }

 private:
  std::string_view slice(Span span) const { return grammar_.slice(span); }
  RawRule& last_rule() { return grammar_.rules.back(); }
  Span last_body() const {
    return {grammar_.rules.back().arrow.end, grammar_.rules.back().span.end};
  }

  void choose_arrow() {
    std::map<std::string_view, std::size_t> uses;
    std::size_t max_votes = 0;
    std::size_t angle = 0;
    std::size_t plain = 0;
    for (const Line& line : lines_) {
      if (!line.start) continue;
      // "Terminals: a, b" above the rules must not outvote them.
      const std::size_t votes = uses[slice(line.start->arrow)] +=
          line.start->has_strong_arrow ? 4 : 1;
      if (votes >= max_votes) grammar_.arrow = text_in(source_, line.start->arrow);
      max_votes = std::max(max_votes, votes);
      defined_names_.insert(slice(line.start->name));
      if (line.start->has_strong_arrow) {
        ++(angle_name_end(text_, line.start->name.begin) > line.start->name.begin ? angle : plain);
      }
    }
    has_angle_names_ = angle > 0 && plain == 0;
  }

  void read_line(const Line& line) {
    if (is_open_ && line.span.end <= last_body().begin) return;
    if (slice(line.span) == "%%" || starts_declaration(slice(line.span))) {
      read_declaration(text_, line.span, document_);
      is_open_ = false;
    } else if (grammar_.rules.empty() && is_title(line)) {
      document_.statements.push_back({"title", line.span});
    } else if (is_open_ && continues_rule(line)) {
      extend_rule(line);
    } else if (line.start) {
      start_rules(line);
    } else {
      start_broken_rule(line);
    }
  }

  /// How often a name stands in the file.
  std::size_t mentions(std::string_view name) {
    if (mentions_.empty()) {
      for (std::size_t at = 0; at < text_.size();) {
        const std::size_t end = rule_name_end(text_, at);
        ++mentions_[grammar_.text.substr(at, end - at)];
        at = std::max(end, char_end(text_, at));
      }
    }
    return mentions_[name];
  }

  bool is_title(const Line& line) {
    if (&line == &lines_.back() || defined_names_.empty()) return false;
    if (!line.start) return is_prose_above_angle_names(line) || !looks_like_rule(line);
    const RuleStart& start = *line.start;
    if (start.has_strong_arrow || start.arrow.end > line.span.end) return false;
    const std::string_view body = slice({start.arrow.end, line.span.end});
    const bool is_used = mentions(slice(start.name)) > 1;
    if (slice(start.arrow) == grammar_.arrow) return body.empty() && !is_used && (&line + 1)->start;
    if (is_among('|', body)) return false;
    if (body.empty() || body.find_first_of(",{") != std::string_view::npos) return true;
    return !is_used && start.name.end == start.arrow.begin && !is_among('<', slice(start.name));
  }

  bool is_prose_above_angle_names(const Line& line) const {
    const std::string_view text = slice(line.span);
    return has_angle_names_ && text.find_first_of("<|") == text.npos &&
           text.find(grammar_.arrow) == text.npos;
  }

  /// Tells a first rule that lacks its arrow from a title.
  bool looks_like_rule(const Line& line) {
    const std::string_view text = grammar_.text.substr(0, line.span.end);
    std::size_t known = 0;
    std::size_t unknown = 0;
    for (std::size_t at = line.span.begin; at < text.size();) {
      if (bar_end(text, at) > at || strong_arrow_end(text, at) > at) return true;
      const std::size_t end = rule_name_end(text, at);
      const std::string_view name = text.substr(at, end - at);
      if (at == line.span.begin &&
          (angle_name_end(text, at) > at || (end == at + 1 && end == text.size())))
        return true;
      if (defined_names_.contains(name)) {
        ++known;
      } else if (name.size() > 2) {
        ++(mentions(name) > 1 ? known : unknown);
      }
      at = std::max(end, char_end(text, at));
    }
    return known > unknown ||
           (unknown == 0 && is_upper(text[line.span.begin]) && is_gap(text, line.span.begin + 1));
  }

  /// Whether the rule so far ends with its arrow or a bar.
  bool awaits_alternative() const {
    const std::string_view body = trim(slice(last_body()));
    return body.empty() || body.ends_with('|') || body.ends_with("¦") || body.ends_with("∣");
  }

  /// Where the line's text starts, after the number of an alternative in a numbered grammar.
  std::size_t content_begin(const Line& line) const {
    const RawRule& rule = grammar_.rules.back();
    if (rule.span.begin == rule.name.begin) return line.span.begin;
    const std::size_t after = numbering_end(text_, line.span.begin);
    return starts_alternative(after) ? after : line.span.begin;
  }

  bool starts_alternative(std::size_t at) const {
    return bar_end(text_, at) > at ||
           grammar_.text.substr(at, arrow_end(text_, at) - at) == grammar_.arrow;
  }

  bool continues_rule(const Line& line) const {
    if (starts_alternative(content_begin(line))) return true;
    const bool is_deeper = line.indent > rule_indent_;
    if (line.start) {
      const RuleStart& start = *line.start;
      if (!is_deeper || start.begin != start.name.begin) return false;
      return slice(start.arrow) != grammar_.arrow || start.arrow.end > line.span.end ||
             (!start.has_strong_arrow && awaits_alternative());
    }
    if (is_deeper || slice(line.span) == ";" || slice(line.span) == ".") return true;
    const Span body = last_body();
    // A browser's copy of a manual loses the indents of the lines under `Name:`.
    if (grammar_.arrow == ":" && ends_line(text_, body.begin) &&
        (body.empty() || last_line_was_level_)) {
      return true;
    }
    const char terminator = text_[lines_.back().span.end - 1];
    const bool awaits_terminator = is_among(terminator, ";.") && text_[body.end - 1] != terminator;
    return awaits_terminator || (awaits_alternative() && !trim(slice(body)).empty());
  }

  void extend_rule(const Line& line) {
    if (const std::size_t begin = content_begin(line); begin > line.span.begin) {
      const std::size_t size = trim(slice(span_between(line.span.begin, begin))).size();
      drop_number(span_between(line.span.begin, line.span.begin + size));
    }
    last_rule().span.end = line.span.end;
    last_line_was_level_ = line.indent == rule_indent_;
  }

  void drop_number(Span number) {
    document_.comments.push_back(number);
    blank_out(text_, number);
  }

  void open_rule(const RuleStart& start, const Line& line) {
    grammar_.rules.push_back(
        {{start.begin, std::max(start.arrow.end, line.span.end)}, start.name, start.arrow});
    rule_indent_ = line.indent;
    is_open_ = true;
  }

  /// A line may hold more rules, each after a `;`, a `,` or a wide gap.
  void start_rules(const Line& line) {
    open_rule(*line.start, line);
    if (!line.start->has_strong_arrow) return;
    const std::string_view text = grammar_.text.substr(0, line.span.end);
    for (std::size_t at = space_end(text, line.start->arrow.end); at < text.size();) {
      const bool is_sign = is_among(text[at], ";,.");
      const std::size_t next = blanks_end(text, at + (is_sign ? 1 : 0));
      const auto start = is_sign || next > at + 1 ? rule_start_at(text, next) : std::nullopt;
      if (start && slice(start->arrow) == slice(line.start->arrow) &&
          (text[at] != '.' || next > at + 1)) {
        last_rule().span.end = static_cast<Offset>(at);
        if (is_sign) last_rule().terminator = span_between(at, at + 1);
        open_rule(*start, line);
        at = space_end(text, start->arrow.end);
      } else {
        at = std::max({next, char_end(text, at), rule_name_end(text, at), quoted_end(text, at),
                       is_blank(text[at - 1]) ? pattern_end(text, at) : at});
      }
    }
  }

  void start_broken_rule(const Line& line) {
    const std::size_t begin = numbering_end(text_, line.span.begin);
    const Span name = span_between(begin, rule_name_end(text_, begin));
    if (!name.empty()) {
      open_rule({line.span.begin, name, {name.end, name.end}}, line);
      return;
    }
    // The lines of one stray passage get one error.
    if (&line == lines_.data() || &line - 1 != last_stray_) {
      document_.problems.push_back(
          {.span = line.span,
           .message = concat("expected a rule, such as 'S ", grammar_.arrow, " a S b'")});
    }
    last_stray_ = &line;
    is_open_ = false;
  }

  /// `E -> E + T   (1)`, if all rules end so.
  void drop_trailing_numbers() {
    const auto number_before = [&](std::size_t end) {
      std::size_t open = end - 1;
      while (open > 0 && (open == end - 1 || is_digit(text_[open]))) --open;
      const bool is_number = text_[end - 1] == ')' && open > 0 && open + 2 < end &&
                             text_[open] == '(' && is_blank(text_[open - 1]);
      return is_number ? span_between(open, end) : Span{};
    };
    const auto is_numbered = [&](const RawRule& rule) {
      return !number_before(rule.span.end).empty();
    };
    if (grammar_.rules.size() < 2 || !all_of(grammar_.rules, is_numbered)) return;
    for (const Line& line : lines_) {
      if (const Span number = number_before(line.span.end); !number.empty()) drop_number(number);
    }
  }

  std::string_view source_;
  std::string& text_;
  Document& document_;
  RawGrammar grammar_{.text = text_, .arrow = "->"};
  std::vector<Line> lines_;
  std::unordered_set<std::string_view> defined_names_;
  std::unordered_map<std::string_view, std::size_t> mentions_;
  const Line* last_stray_ = nullptr;
  std::size_t rule_indent_ = 0;
  bool last_line_was_level_ = false;  ///< With the name of the rule that it continued.
  bool has_angle_names_ = false;
  bool is_open_ = false;  ///< Whether the last rule can go on.
};

}  // namespace

RawGrammar find_rules(std::string_view source, std::string& text, Document& document,
                      const Cancellation& stop) {
  return RuleFinder(source, text, document, stop).run(stop);
}

}  // namespace lookahead::bnf
