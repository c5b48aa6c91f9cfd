#include "analysis/rewrite/edits/alternative_writer.hpp"

#include <map>

#include "analysis/rewrite/edits/comments.hpp"

namespace lookahead::rewrite {
namespace {

constexpr char first_placeholder = '\x01';
constexpr char second_placeholder = '\x02';
constexpr std::size_t max_line_width = 90;

Node placeholder(char mark) { return symbol_node({.text = std::string(1, mark)}); }

std::size_t width_of(const Node& node) {
  if (!node.span.empty() && node.kind != NodeKind::Sequence) return node.span.size() + 1;
  std::size_t width = node.name.text.size() + 1;
  for (const Node& child : node.children) width += width_of(child);
  return width;
}

}  // namespace

Node placeholder_choice() {
  return group_node(
      {{.body = {placeholder(first_placeholder)}}, {.body = {placeholder(second_placeholder)}}});
}

Delimiters delimiters_of(std::string_view printed) {
  const std::size_t first = printed.find(first_placeholder);
  const std::size_t second = printed.find(second_placeholder);
  if (first == printed.npos || second == printed.npos) refuse("this dialect cannot write a group");
  return {std::string(printed.substr(0, first)),
          std::string(printed.substr(first + 1, second - first - 1)),
          std::string(printed.substr(second + 1))};
}

std::vector<Span> AlternativeWriter::unwritten(Span span) const {
  std::vector<Span> comments;
  for (const Span comment : comments_in(grammar_.document(), span)) {
    if (!out_.is_written(comment)) comments.push_back(comment);
  }
  return comments;
}

std::vector<Span> AlternativeWriter::comments_above(const Alternative& alternative) const {
  if (alternative.id == NodeId{}) return {};
  std::vector<Span> comments = unwritten(written_.divider(written_[alternative.id]));
  std::erase_if(comments, [&](Span comment) {
    return !starts_line(grammar_.source().text(), comment.begin) ||
           !ends_line(grammar_.source().text(), comment.end);
  });
  return comments;
}

/// The Choice's own way of separating alternatives, without comments or blank lines.
std::string AlternativeWriter::divider_in(const Node& choice, const std::string& usual) const {
  for (const Node& sequence : choice.children) {
    if (&sequence == choice.children.data() || sequence.lead.empty()) continue;
    const std::string after = space_before(grammar_.source(), sequence.span.begin);
    return concat(space_before(grammar_.source(), sequence.lead.begin),
                  grammar_.text(sequence.lead), sequence.span.empty() ? " " : after);
  }
  return usual;
}

void AlternativeWriter::replace_alternatives(const Node& choice, Span region,
                                             const Alternatives& alternatives,
                                             const std::string& usual_divider) {
  const Node& first = choice.children.front();
  const Span opening = written_.divider(first);
  out_.copy_gap({region.begin, opening.begin});
  std::string divider = divider_in(choice, usual_divider);
  if (choice.children.size() == 1 && !has_line_break(divider) && needs_line_breaks(alternatives)) {
    out_.separate();
    divider = multiline_divider();
  }
  std::map<Span, const Node*> replaceable;
  for (const Node& sequence : choice.children) replaceable.emplace(sequence.span, &sequence);
  for (const Alternative& next : alternatives) {
    const bool is_first = &next == alternatives.data();
    const auto found = replaceable.extract(next.place);
    const Node* replaced = is_first ? &first : found ? found.mapped() : nullptr;
    const bool fits = replaced != nullptr && (replaced == &first) == is_first &&
                      (replaced->id == next.id || unwritten(written_.divider(*replaced)).empty());
    if (fits) {
      out_.copy_gap(written_.divider(*replaced));
    } else {
      join(next, is_first ? space_before(grammar_.source(), first.span.begin) : divider);
    }
    const bool needs_space = replaced != nullptr && replaced->span.empty() &&
                             (replaced->id != next.id || !written_.is_unchanged(next));
    if (needs_space) out_.separate();
    alternative(next);
  }
  const Offset end = written_.trailer(choice.children.back()).end;
  if (end < region.end) out_.copy_gap({end, region.end});
}

bool AlternativeWriter::needs_line_breaks(const Alternatives& alternatives) const {
  std::size_t width = out_.margin().size();
  for (const Alternative& each : alternatives) {
    width += width_of(each.sequence()) + 2;
    if (each.id == NodeId{}) continue;
    const Node& sequence = written_[each.id];
    for (const Span comment :
         unwritten(cover(written_.divider(sequence), written_.trailer(sequence)))) {
      if (is_line_comment(grammar_.source().slice(comment))) return true;
    }
    if (each.action() != nullptr && has_line_break(grammar_.text(each.action()->span))) return true;
  }
  return width > max_line_width;
}

/// A bar on a new line, such that the alternatives begin at the current column.
std::string AlternativeWriter::multiline_divider() const {
  std::string margin = out_.margin();
  for (int count = 0; count < 2 && margin.size() > 1 && margin.back() == ' '; ++count) {
    margin.pop_back();
  }
  return concat(grammar_.style().line_end, margin, grammar_.style().bar, " ");
}

void AlternativeWriter::list(const Alternatives& alternatives, std::string divider) {
  if (!has_line_break(divider) && needs_line_breaks(alternatives)) divider = multiline_divider();
  for (const Alternative& next : alternatives) {
    if (&next != alternatives.data()) join(next, divider);
    alternative(next);
  }
}

/// An alternative that moves to another rule keeps its lines, so that a diff leaves them out.
std::optional<Span> AlternativeWriter::own_divider(const Alternative& alternative) const {
  if (alternative.id == NodeId{} || depth_ > 0 || grammar_.style().bar_under_arrow ||
      written_.previous(alternative.id) == nullptr) {
    return std::nullopt;
  }
  const Node& sequence = written_[alternative.id];
  const Span divider = written_.divider(sequence);
  const bool is_whole =
      unwritten(divider).size() == comments_in(grammar_.document(), divider).size();
  const bool is_outermost =
      &grammar_.document().rule_at(sequence.lead.begin)->body == &written_.parent(alternative.id);
  const bool fits = is_whole && is_outermost && !sequence.span.empty() &&
                    alternative.is_empty() == alternative_of(sequence).is_empty();
  return fits && has_line_break(grammar_.text(divider)) ? std::optional(divider) : std::nullopt;
}

void AlternativeWriter::join(const Alternative& next, const std::string& divider) {
  if (divider.starts_with(grammar_.style().line_end)) {
    if (const std::optional<Span> own = own_divider(next)) return out_.copy_gap(*own);
    for (const Span comment : comments_above(next)) {
      out_.write_gap(space_before(grammar_.source(), comment.begin));
      out_.copy(comment);
    }
  }
  out_.write_gap(divider);
}

void AlternativeWriter::alternative(const Alternative& alternative) {
  if (written_.is_unchanged(alternative) && !written_[alternative.id].span.empty()) {
    out_.copy(written_[alternative.id].span);
  } else if (grammar_.style().separator.empty() && !alternative.body.empty()) {
    out_.write(grammar_.printer().alternative(alternative.sequence()));
  } else {
    if (alternative.body.empty()) empty_symbol(alternative);
    // A line break before the ending may be what closes a comment.
    if (alternative.body.empty() && !alternative.ending.empty() && !out_.follows_line_comment()) {
      out_.omit_empty();
      space_for(alternative.ending[0], " ");
    }
    elements(alternative.sequence().children);
  }
  trailing_comments(alternative);
}

void AlternativeWriter::empty_symbol(const Alternative& alternative) {
  const Node* written = alternative.id == NodeId{} ? nullptr : &written_[alternative.id];
  if (written != nullptr && alternative_of(*written).body.empty()) {
    for (const Node& node : written->children) {
      if (node.kind == NodeKind::Empty) return out_.copy(node.span);
    }
    for (const Span comment : unwritten(written_.divider(*written))) {
      if (is_empty_marker(grammar_.source().slice(comment))) out_.append_comment(comment);
    }
    return out_.omit_empty();
  }
  const std::string& symbol = grammar_.style().empty;
  const std::string_view marker = symbol.empty() ? grammar_.hooks().empty_comment : symbol;
  out_.write(marker);
  if (marker.empty()) out_.omit_empty();
}

void AlternativeWriter::trailing_comments(const Alternative& alternative) {
  const auto write = [&](const Node& sequence) {
    for (const Span part : {written_.divider(sequence), written_.trailer(sequence)}) {
      for (const Span comment : unwritten(part)) {
        const bool is_stale =
            is_empty_marker(grammar_.source().slice(comment)) && !alternative.is_empty();
        if (!is_stale || written_.is_unchanged(alternative)) out_.append_comment(comment);
      }
    }
  };
  // An alternative that was merged into this one leaves its comments with its last element.
  for (const Node& node : alternative.body) {
    if (!is_from_source(node)) continue;
    const Node& home = written_.parent(node.id);
    if (home.kind != NodeKind::Sequence || written_.is_kept(home.id)) continue;
    const Alternative whole = alternative_of(home);
    if (!whole.body.empty() && whole.body.back().id == node.id) write(home);
  }
  if (alternative.id != NodeId{}) write(written_[alternative.id]);
}

void AlternativeWriter::space_for(const Node& node, const std::string& usual) {
  const Node* before = is_from_source(node) ? written_.previous(node.id) : nullptr;
  if (before == nullptr) return out_.write_gap(usual);
  const Offset begin = written_[node.id].span.begin;
  if (before->span.end < begin) {
    for (const Span comment : unwritten({before->span.end, begin})) out_.append_comment(comment);
  }
  const std::string space = space_before(grammar_.source(), begin);
  const bool keeps_space = has_line_break(space) || (node.is_code() && !space.empty());
  out_.write_gap(keeps_space ? concat(trim(usual), space) : usual);
}

void AlternativeWriter::elements(std::span<const Node> nodes) {
  const Node* last = nullptr;
  for (const Node& node : nodes) {
    const Node* before = is_from_source(node) ? written_.previous(node.id) : nullptr;
    if (last != nullptr && before != nullptr && last->id == before->id &&
        before->span.end < written_[node.id].span.begin) {
      out_.copy_gap({before->span.end, written_[node.id].span.begin});
    } else if (last != nullptr) {
      const bool is_separated =
          node.matches_input() ||
          (node.is_code() && last->matches_input() && grammar_.hooks().separator_precedes_action);
      space_for(node, is_separated ? grammar_.style().separator : " ");
    }
    element(node);
    last = &node;
  }
}

/// Whether it is a written construct with only the insides of its children changed.
bool AlternativeWriter::has_same_parts(const Node& node) const {
  if (!is_from_source(node)) return false;
  const Node& written = written_[node.id];
  return node.span == written.span && node.min == written.min && node.max == written.max &&
         (node.kind == NodeKind::Choice || node.children.size() == written.children.size());
}

void AlternativeWriter::element(const Node& node) {
  enforce(nesting_limit, ++depth_);
  if (written_.is_unchanged(node) || (node.children.empty() && !node.span.empty()) ||
      node.span.begin >= grammar_.source().size()) {
    out_.copy(node.span);
  } else if (node.kind == NodeKind::Sequence) {
    alternative(alternative_of(node));
  } else if (!has_same_parts(node)) {
    new_construct(node);
  } else if (node.kind == NodeKind::Choice) {
    const std::string& space = grammar_.style().around_bar;
    replace_alternatives(written_[node.id], node.span, alternatives_of(node),
                         concat(space, grammar_.style().bar, space));
  } else {
    Offset copied = node.span.begin;
    for (std::size_t index = 0; index < node.children.size(); ++index) {
      const Span part = written_[node.id].children[index].span;
      out_.copy_gap({copied, part.begin});
      element(node.children[index]);
      copied = part.end;
    }
    out_.copy_gap({copied, node.span.end});
  }
  --depth_;
}

void AlternativeWriter::new_construct(const Node& node) {
  if (node.kind != NodeKind::Choice && node.kind != NodeKind::Repeat) {
    return out_.write(grammar_.printer().element(node));
  }
  const Node& inside = node.kind == NodeKind::Repeat ? node.children.front() : node;
  const bool is_group = inside.kind == NodeKind::Choice;
  Node pattern = is_group ? placeholder_choice() : placeholder(first_placeholder);
  if (node.kind == NodeKind::Repeat) {
    pattern = {.kind = node.kind, .min = node.min, .max = node.max, .children = {pattern}};
  }
  // A dialect without counts spells `x+` out, so the stand-ins may come more than once.
  std::string rest = grammar_.printer().element(pattern);
  for (std::size_t at = 0; (at = rest.find(first_placeholder)) != std::string::npos;) {
    const Delimiters delimiters =
        is_group ? delimiters_of(rest) : Delimiters{rest.substr(0, at), "", rest.substr(at + 1)};
    out_.write(delimiters.open);
    list(alternatives_of(inside), delimiters.divider);
    rest = delimiters.close;
  }
  out_.write(rest);
}

}  // namespace lookahead::rewrite
