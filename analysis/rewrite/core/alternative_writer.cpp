#include "analysis/rewrite/core/alternative_writer.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "analysis/rewrite/core/lines.hpp"

namespace lookahead::rewrite {
namespace {

constexpr char first_stand_in = '\x01';
constexpr char second_stand_in = '\x02';
constexpr std::size_t widest_line = 90;

Node stand_in(char mark) { return symbol_node({.text = std::string(1, mark)}); }

std::size_t width_of(const Node& node) {
  if (!node.span.empty() && node.kind != NodeKind::Sequence) return node.span.size() + 1;
  std::size_t width = node.name.text.size() + 1;
  for (const Node& child : node.children) width += width_of(child);
  return width;
}

}  // namespace

Node stand_in_choice() {
  return group_node({{.body = {stand_in(first_stand_in)}}, {.body = {stand_in(second_stand_in)}}});
}

Frame frame_of(std::string_view printed) {
  const std::size_t first = printed.find(first_stand_in);
  const std::size_t second = printed.find(second_stand_in);
  if (first == printed.npos || second == printed.npos) refuse("this dialect cannot write a group");
  return {std::string(printed.substr(0, first)),
          std::string(printed.substr(first + 1, second - first - 1)),
          std::string(printed.substr(second + 1))};
}

std::vector<Span> AlternativeWriter::unwritten(Span span) const {
  std::vector<Span> comments;
  for (const Span comment : comments_in(draft_.document(), span)) {
    if (!page_.is_written(comment)) comments.push_back(comment);
  }
  return comments;
}

std::vector<Span> AlternativeWriter::comments_above(const Alternative& alternative) const {
  if (alternative.id == NodeId{}) return {};
  std::vector<Span> comments = unwritten(written_.joint(written_[alternative.id]));
  std::erase_if(comments, [&](Span comment) {
    return !is_first_on_line(draft_.source(), comment.begin) ||
           !is_last_on_line(draft_.source(), comment.end);
  });
  return comments;
}

/// The Choice's own way of parting alternatives, without comments or blank lines.
std::string AlternativeWriter::joint_in(const Node& choice, const std::string& usual) const {
  for (const Node& sequence : choice.children) {
    if (&sequence == choice.children.data() || sequence.lead.empty()) continue;
    const std::string after = space_before(draft_.source(), sequence.span.begin);
    return concat(space_before(draft_.source(), sequence.lead.begin), draft_.text(sequence.lead),
                  sequence.span.empty() ? " " : after);
  }
  return usual;
}

void AlternativeWriter::refill(const Node& choice, Span region, const Alternatives& alternatives,
                               const std::string& usual_joint) {
  const Node& first = choice.children.front();
  const Span opening = written_.joint(first);
  page_.copy_gap({region.begin, opening.begin});
  std::string joint = joint_in(choice, usual_joint);
  if (choice.children.size() == 1 && !has_line_break(joint) && is_crowded(alternatives)) {
    page_.separate();
    joint = broken_joint();
  }
  std::map<Span, const Node*> free_slots;
  for (const Node& sequence : choice.children) free_slots.emplace(sequence.span, &sequence);
  for (const Alternative& next : alternatives) {
    const bool is_first = &next == alternatives.data();
    const auto found = free_slots.extract(next.place);
    const Node* slot = is_first ? &first : found ? found.mapped() : nullptr;
    const bool fits = slot != nullptr && (slot == &first) == is_first &&
                      (slot->id == next.id || unwritten(written_.joint(*slot)).empty());
    if (fits) {
      page_.copy_gap(written_.joint(*slot));
    } else {
      join(next, is_first ? space_before(draft_.source(), first.span.begin) : joint);
    }
    const bool needs_space = slot != nullptr && slot->span.empty() && !written_.is_unchanged(next);
    if (needs_space) page_.separate();
    alternative(next);
  }
  const Offset end = written_.trail(choice.children.back()).end;
  if (end < region.end) page_.copy_gap({end, region.end});
}

bool AlternativeWriter::is_crowded(const Alternatives& alternatives) const {
  std::size_t width = page_.margin().size();
  for (const Alternative& each : alternatives) {
    width += width_of(each.sequence()) + 2;
    if (each.id == NodeId{}) continue;
    const Node& sequence = written_[each.id];
    for (const Span comment :
         unwritten(cover(written_.joint(sequence), written_.trail(sequence)))) {
      if (is_line_comment(draft_.source().slice(comment))) return true;
    }
    if (each.action() != nullptr && has_line_break(draft_.text(each.action()->span))) return true;
  }
  return width > widest_line;
}

/// A bar on a new line, such that the alternatives begin where the page now is.
std::string AlternativeWriter::broken_joint() const {
  std::string margin = page_.margin();
  for (int count = 0; count < 2 && margin.size() > 1 && margin.back() == ' '; ++count) {
    margin.pop_back();
  }
  return concat(draft_.style().line_end, margin, draft_.style().bar, " ");
}

void AlternativeWriter::list(const Alternatives& alternatives, std::string joint) {
  if (!has_line_break(joint) && is_crowded(alternatives)) joint = broken_joint();
  for (const Alternative& next : alternatives) {
    if (&next != alternatives.data()) join(next, joint);
    alternative(next);
  }
}

void AlternativeWriter::join(const Alternative& next, const std::string& joint) {
  if (joint.starts_with(draft_.style().line_end)) {
    for (const Span comment : comments_above(next)) {
      page_.gap(space_before(draft_.source(), comment.begin));
      page_.copy_word(comment);
    }
  }
  page_.gap(joint);
}

void AlternativeWriter::alternative(const Alternative& alternative) {
  if (written_.is_unchanged(alternative) && !written_[alternative.id].span.empty()) {
    page_.copy_word(written_[alternative.id].span);
  } else if (draft_.style().separator.empty() && !alternative.body.empty()) {
    page_.word(draft_.printer().alternative(alternative.sequence()));
  } else {
    if (alternative.body.empty()) empty_symbol(alternative);
    if (alternative.body.empty() && !alternative.ending.empty()) {
      page_.skip_word();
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
      if (node.kind == NodeKind::Empty) return page_.copy_word(node.span);
    }
    for (const Span comment : unwritten(written_.joint(*written))) {
      if (is_empty_marker(draft_.source().slice(comment))) page_.trail(comment);
    }
    return page_.skip_word();
  }
  const bool marks_empty = draft_.generator() == Generator::Bison && draft_.style().empty.empty();
  page_.word(marks_empty ? "/* empty */" : draft_.style().empty);
  if (!marks_empty && draft_.style().empty.empty()) page_.skip_word();
}

void AlternativeWriter::trailing_comments(const Alternative& alternative) {
  const auto write = [&](const Node& sequence) {
    for (const Span part : {written_.joint(sequence), written_.trail(sequence)}) {
      for (const Span comment : unwritten(part)) {
        const bool is_stale =
            is_empty_marker(draft_.source().slice(comment)) && !alternative.is_empty();
        if (!is_stale || written_.is_unchanged(alternative)) page_.trail(comment);
      }
    }
  };
  // An alternative that was merged into this one leaves its comments with its last element.
  for (const Node& node : alternative.body) {
    if (!is_placed(node)) continue;
    const Node& home = written_.parent(node.id);
    if (home.kind != NodeKind::Sequence || written_.is_kept(home.id)) continue;
    const Alternative whole = alternative_of(home);
    if (!whole.body.empty() && whole.body.back().id == node.id) write(home);
  }
  if (alternative.id != NodeId{}) write(written_[alternative.id]);
}

void AlternativeWriter::space_for(const Node& node, const std::string& usual) {
  const Node* before = is_placed(node) ? written_.previous(node.id) : nullptr;
  if (before == nullptr) return page_.gap(usual);
  const Offset begin = written_[node.id].span.begin;
  if (before->span.end < begin) {
    for (const Span comment : unwritten({before->span.end, begin})) page_.trail(comment);
  }
  const std::string space = space_before(draft_.source(), begin);
  const bool keeps_space = has_line_break(space) || (node.is_code() && !space.empty());
  page_.gap(keeps_space ? concat(trim(usual), space) : usual);
}

void AlternativeWriter::elements(std::span<const Node> nodes) {
  const Node* last = nullptr;
  for (const Node& node : nodes) {
    const Node* before = is_placed(node) ? written_.previous(node.id) : nullptr;
    if (last != nullptr && before != nullptr && last->id == before->id &&
        before->span.end < written_[node.id].span.begin) {
      page_.copy_gap({before->span.end, written_[node.id].span.begin});
    } else if (last != nullptr) {
      const bool is_separated = node.matches_input() || (node.is_code() && last->matches_input() &&
                                                         draft_.generator() == Generator::Menhir);
      space_for(node, is_separated ? draft_.style().separator : " ");
    }
    element(node);
    last = &node;
  }
}

/// Whether it is a written construct with only the insides of its children changed.
bool AlternativeWriter::has_same_parts(const Node& node) const {
  if (!is_placed(node)) return false;
  const Node& written = written_[node.id];
  return node.span == written.span && node.min == written.min && node.max == written.max &&
         (node.kind == NodeKind::Choice || node.children.size() == written.children.size());
}

void AlternativeWriter::element(const Node& node) {
  enforce(nesting_limit, ++depth_);
  if (written_.is_unchanged(node) || (node.children.empty() && !node.span.empty()) ||
      node.span.begin >= draft_.source().size()) {
    page_.copy_word(node.span);
  } else if (node.kind == NodeKind::Sequence) {
    alternative(alternative_of(node));
  } else if (!has_same_parts(node)) {
    new_construct(node);
  } else if (node.kind == NodeKind::Choice) {
    const std::string& space = draft_.style().around_bar;
    refill(written_[node.id], node.span, alternatives_of(node),
           concat(space, draft_.style().bar, space));
  } else {
    Offset copied = node.span.begin;
    for (std::size_t index = 0; index < node.children.size(); ++index) {
      const Span part = written_[node.id].children[index].span;
      page_.copy_gap({copied, part.begin});
      element(node.children[index]);
      copied = part.end;
    }
    page_.copy_gap({copied, node.span.end});
  }
  --depth_;
}

void AlternativeWriter::new_construct(const Node& node) {
  if (node.kind != NodeKind::Choice && node.kind != NodeKind::Repeat) {
    return page_.word(draft_.printer().element(node));
  }
  const Node& inside = node.kind == NodeKind::Repeat ? node.children.front() : node;
  const bool is_group = inside.kind == NodeKind::Choice;
  Node pattern = is_group ? stand_in_choice() : stand_in(first_stand_in);
  if (node.kind == NodeKind::Repeat) {
    pattern = {.kind = node.kind, .min = node.min, .max = node.max, .children = {pattern}};
  }
  // A dialect without counts spells `x+` out, so the stand-ins may come more than once.
  std::string rest = draft_.printer().element(pattern);
  for (std::size_t at = 0; (at = rest.find(first_stand_in)) != std::string::npos;) {
    const Frame frame =
        is_group ? frame_of(rest) : Frame{rest.substr(0, at), "", rest.substr(at + 1)};
    page_.word(frame.open);
    list(alternatives_of(inside), frame.joint);
    rest = frame.close;
  }
  page_.word(rest);
}

}  // namespace lookahead::rewrite
