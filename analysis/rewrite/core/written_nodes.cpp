#include "analysis/rewrite/core/written_nodes.hpp"

#include <algorithm>

#include "analysis/rewrite/core/lines.hpp"

namespace lookahead::rewrite {

WrittenNodes::WrittenNodes(const Draft& draft) : draft_(draft) {
  for (const Rule& rule : draft.document().rules) {
    walk(rule.body, [&](const Node& node) { entries_.push_back({&node, nullptr, &rule}); });
    walk(rule.body, [&](const Node& node) {
      for (const Node& child : node.children) entries_[child.id].parent = &node;
    });
  }
  for (const DraftRule& rule : draft.all_rules()) {
    if (rule.is_removed) continue;
    for (const Alternative& alternative : rule.alternatives) {
      entries_[alternative.id].is_kept = true;
      for_each_node(alternative, [&](const Node& node) { entries_[node.id].is_kept = true; });
    }
  }
}

const Node* WrittenNodes::previous(NodeId id) const {
  const Node* node = entries_[id].node;
  return node == parent(id).children.data() ? nullptr : node - 1;
}

bool WrittenNodes::is_unchanged(const Alternative& alternative) const {
  if (alternative.id == NodeId{}) return false;
  const Alternative written = alternative_of((*this)[alternative.id]);
  return alternative.body == written.body && alternative.ending == written.ending;
}

Span WrittenNodes::joint(const Node& sequence) const {
  const Node* before = previous(sequence.id);
  const Offset end = sequence.span.begin;
  if (before != nullptr) return {std::min(trail(*before).end, end), end};
  return {sequence.lead.empty() ? end : std::min(sequence.lead.end, end), end};
}

Span WrittenNodes::trail(const Node& sequence) const {
  const bool is_whole_rule = draft_.style().bar.empty();
  const Offset begin = is_whole_rule ? entries_[sequence.id].rule->span.end : sequence.span.end;
  const auto later = comments_in(draft_.document(), {begin, draft_.source().size()});
  const bool is_marked_below = sequence.span.empty() && !later.empty() &&
                               is_empty_marker(draft_.source().slice(later[0])) &&
                               trim(draft_.source().slice({begin, later[0].begin})).empty();
  return {begin, past_comments(draft_, is_marked_below ? later[0].end : begin)};
}

Span WrittenNodes::region(const Rule& rule) const {
  const Offset end = std::max(rule.span.end, trail(rule.body.children.back()).end);
  return {rule.span.begin, past_comments(draft_, end)};
}

}  // namespace lookahead::rewrite
