#include "analysis/format/stops.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/strings.hpp"

namespace lookahead::format {
namespace {

bool is_lone_symbol(const Node& sequence) {
  const auto& nodes = sequence.children;
  const auto is_written = [](const Node& node) { return !node.span.empty(); };
  return std::count_if(nodes.begin(), nodes.end(), is_written) == 1 && nodes[0].matches_input() &&
         nodes[0].children.empty();
}

class StopFinder {
 public:
  StopFinder(const Document& document, std::string_view text) : document_(document), text_(text) {}

  std::vector<Stop> run() {
    for (const Rule& rule : document_.rules) add_rule(rule);
    add_declarations();
    for (const Span comment : document_.comments) {
      add_verbatim(comment, Place::Comment);
      comment_ends_.push_back(comment.end);
    }
    verbatim_.insert(verbatim_.end(), document_.code_blocks.begin(), document_.code_blocks.end());
    add(text_.size(), Place::End);
    std::sort(stops_.begin(), stops_.end(), [](const Stop& a, const Stop& b) {
      return std::pair(a.gap.end, a.place) < std::pair(b.gap.end, b.place);
    });
    std::sort(verbatim_.begin(), verbatim_.end());
    std::sort(comment_ends_.begin(), comment_ends_.end());
    return measured();
  }

 private:
  Generator generator() const { return document_.conventions.generator; }

  void add(std::size_t at, Place place) {
    if (at == text_.size() && place != Place::End) return;
    stops_.push_back({.gap = span_between(at, at), .place = place});
  }

  std::size_t next_mark(std::size_t at) const {
    while (at < text_.size() && is_space(text_[at])) ++at;
    return at;
  }

  void add_token(Span span, Place place, Place next = Place::Inner) {
    if (span.empty()) return;
    add(span.begin, place);
    add(next_mark(span.end), next);
  }

  void add_verbatim(Span span, Place place) {
    add_token(span, place, Place::Other);
    verbatim_.push_back(span);
  }

  void add_rule(const Rule& rule) {
    const std::vector<Node>& alternatives = rule.body.children;
    if (rule.origin != RuleOrigin::Written || alternatives.empty()) return;
    if (alternatives[0].lead.empty()) return;
    add(rule.span.begin, Place::Rule);
    add_token(rule.name.span, Place::Inner);
    add_token(rule.terminator, Place::Terminator, Place::Other);
    add_token(alternatives[0].lead, Place::Arrow);
    if (generator() == Generator::Menhir) add_opening_bar(alternatives[0]);
    for (std::size_t index = 0; index < alternatives.size(); ++index) {
      const Node& sequence = alternatives[index];
      if (index > 0 && !sequence.lead.empty()) {
        add(sequence.lead.begin, Place::Bar);
        stops_.back().in_word_list = is_lone_symbol(alternatives[index - 1]) &&
                                     (generator() == Generator::Menhir || is_lone_symbol(sequence));
      }
      for (const Node& node : sequence.children) {
        const bool is_first = &node == sequence.children.data();
        add_element(node, node.is_code()                      ? Place::Action
                          : node.kind == NodeKind::Precedence ? Place::Annotation
                          : is_first                          ? Place::Body
                          : node.kind == NodeKind::Annotation ? Place::Annotation
                                                              : Place::Element);
      }
    }
  }

  void add_opening_bar(const Node& first) {
    const std::vector<Span>& comments = document_.comments;
    std::size_t at = next_mark(first.lead.end);
    auto comment = std::lower_bound(comments.begin(), comments.end(), span_between(at, at));
    for (; comment != comments.end() && comment->begin == at; ++comment)
      at = next_mark(comment->end);
    if (at < first.span.begin && text_[at] == '|') add(at, Place::Bar);
  }

  void add_element(const Node& node, Place place) {
    add_token(node.span, place);
    add_token(node.label, Place::Inner);
    if (!node.matches_input()) return verbatim_.push_back(node.span);
    if (node.children.empty()) {
      add_token(node.name.span, Place::Inner);
      return verbatim_.push_back(node.name.span);
    }
    if (generator() == Generator::Lemon) return;  // `A|B` must stay as it is.
    for (const Node& child : node.children) {
      const bool is_first = &child == node.children.data();
      if (node.kind != NodeKind::Choice) {
        add_element(child, is_first ? Place::Inner : Place::Element);
        continue;
      }
      if (!is_first) add_token(child.lead, Place::Element);
      for (const Node& element : child.children) {
        const bool follows_bracket = is_first && &element == child.children.data();
        add_element(element, follows_bracket ? Place::Inner : Place::Element);
      }
    }
  }

  void add_declarations() {
    const auto add_names = [&](const std::vector<Name>& names) {
      for (const Name& name : names) add_token(name.span, Place::Inner);
    };
    for (const Statement& statement : document_.statements) {
      add_token(statement.span, Place::Statement, Place::Other);
      if (!text_.substr(statement.span.begin).starts_with(statement.keyword + ' ')) continue;
      add(next_mark(statement.span.begin + statement.keyword.size()), Place::Inner);
    }
    for (const TokenDeclaration& token : document_.tokens) {
      add_token(token.name.span, Place::Inner);
      if (token.alias) add_token(token.alias->span, Place::Inner);
    }
    for (const TypeDeclaration& type : document_.types) add_token(type.name.span, Place::Inner);
    for (const PrecedenceDeclaration& level : document_.precedence) add_names(level.tokens);
    add_names(document_.mentions);
    add(next_mark(0), Place::Other);
    if (document_.rules_section.end > 0) add(document_.rules_section.end, Place::Other);
  }

  /// Drops the stops that repeat one or lie in verbatim text, and finds the gaps of the others.
  std::vector<Stop> measured() const {
    std::vector<Stop> kept;
    auto verbatim = verbatim_.begin();
    Offset verbatim_end = 0;
    for (Stop stop : stops_) {
      const Offset at = stop.gap.end;
      for (; verbatim != verbatim_.end() && verbatim->begin < at; ++verbatim) {
        verbatim_end = std::max(verbatim_end, verbatim->end);
      }
      const Stop previous = kept.empty() ? Stop{} : kept.back();
      if (at < verbatim_end || (!kept.empty() && at == previous.gap.end)) continue;
      const Offset floor = std::max(verbatim_end, previous.gap.end);
      while (stop.gap.begin > floor && is_space(text_[stop.gap.begin - 1])) --stop.gap.begin;
      stop.after_comment =
          std::binary_search(comment_ends_.begin(), comment_ends_.end(), stop.gap.begin);
      for (auto here = verbatim; here != verbatim_.end() && here->begin == at; ++here) {
        stop.spans_lines = line_ends_in(*here) > 0;
      }
      const std::string_view gap = text_.substr(stop.gap.begin, stop.gap.size());
      stop.breaks = line_ends_in(stop.gap);
      stop.blanks = gap.substr(gap.find_last_of("\r\n") + 1);
      stop.column =
          column_after(text_.substr(previous.gap.end, at - previous.gap.end), previous.column);
      stop.line = previous.line + line_ends_in({previous.gap.end, at});
      stop.item = previous.item + (stop.place <= Place::Statement ? 1 : 0);
      kept.push_back(stop);
    }
    return kept;
  }

  std::uint32_t line_ends_in(Span span) const {
    std::uint32_t count = 0;
    for (Offset at = span.begin; at < span.end; ++at) {
      if (is_line_break(text_[at]) && text_.substr(at, 2) != "\r\n") ++count;
    }
    return count;
  }

  const Document& document_;
  std::string_view text_;
  std::vector<Stop> stops_;
  std::vector<Span> verbatim_;
  std::vector<Offset> comment_ends_;
};

}  // namespace

std::vector<Stop> find_stops(const Document& document, std::string_view text) {
  return StopFinder(document, text).run();
}

std::span<const Stop> stops_within(std::span<const Stop> stops, Span span) {
  const auto from = [&](Offset at) {
    return std::partition_point(stops.begin(), stops.end(),
                                [&](const Stop& stop) { return stop.gap.end < at; });
  };
  return {from(span.begin), from(span.end)};
}

std::size_t column_after(std::string_view text, std::size_t column) {
  constexpr std::size_t tab = 8;
  for (const char c : text) {
    const bool continues_character = (static_cast<unsigned char>(c) & 0xC0U) == 0x80;
    if (is_line_break(c)) {
      column = 0;
    } else if (!continues_character) {
      column += c == '\t' ? tab - column % tab : 1;
    }
  }
  return column;
}

}  // namespace lookahead::format
