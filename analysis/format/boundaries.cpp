#include "analysis/format/boundaries.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/format/format_traits.hpp"
#include "analysis/text/display.hpp"

namespace lookahead::format {
namespace {

bool is_lone_symbol(const Node& sequence) {
  const auto& nodes = sequence.children;
  const auto is_written = [](const Node& node) { return !node.span.empty(); };
  return count_if(nodes, is_written) == 1 && nodes[0].matches_input() && nodes[0].children.empty();
}

class BoundaryFinder {
 public:
  BoundaryFinder(const Document& document, std::string_view text)
      : document_(document), traits_(format_traits_of(document)), text_(text) {}

  std::vector<Boundary> run() {
    for (const Rule& rule : document_.rules) add_rule(rule);
    add_declarations();
    for (const Span comment : document_.comments) {
      add_verbatim(comment, BoundaryKind::Comment);
      comment_ends_.push_back(comment.end);
    }
    append(verbatim_, document_.code_blocks);
    add(text_.size(), BoundaryKind::End);
    sort(boundaries_, [](const Boundary& a, const Boundary& b) {
      return std::pair(a.offset(), a.kind) < std::pair(b.offset(), b.kind);
    });
    sort(verbatim_);
    sort(comment_ends_);
    return measured();
  }

 private:
  void add(std::size_t at, BoundaryKind kind) {
    if (at == text_.size() && kind != BoundaryKind::End) return;
    boundaries_.push_back({.gap = {span_between(at, at)}, .kind = kind});
  }

  std::size_t skip_space(std::size_t at) const {
    while (at < text_.size() && is_space(text_[at])) ++at;
    return at;
  }

  void add_token(Span span, BoundaryKind kind, BoundaryKind next = BoundaryKind::Attached) {
    if (span.empty()) return;
    add(span.begin, kind);
    add(skip_space(span.end), next);
  }

  void add_verbatim(Span span, BoundaryKind kind) {
    add_token(span, kind, BoundaryKind::Other);
    verbatim_.push_back(span);
  }

  void add_rule(const Rule& rule) {
    const std::vector<Node>& alternatives = rule.body.children;
    if (rule.origin != RuleOrigin::Written || alternatives.empty()) return;
    if (alternatives[0].lead.empty()) return;
    add(rule.span.begin, BoundaryKind::Rule);
    add_token(rule.name.span, BoundaryKind::Attached);
    add_token(rule.terminator, BoundaryKind::Terminator, BoundaryKind::Other);
    add_token(alternatives[0].lead, BoundaryKind::Arrow);
    add_opening_bar(alternatives[0]);
    for (std::size_t index = 0; index < alternatives.size(); ++index) {
      const Node& sequence = alternatives[index];
      if (index > 0 && !sequence.lead.empty()) {
        add(sequence.lead.begin, BoundaryKind::Bar);
        boundaries_.back().in_symbol_list =
            is_lone_symbol(alternatives[index - 1]) &&
            (traits_.allows_opening_bar || is_lone_symbol(sequence));
      }
      for (const Node& node : sequence.children) {
        const bool is_first = &node == sequence.children.data();
        add_element(node, node.is_code()                      ? BoundaryKind::Action
                          : node.kind == NodeKind::Precedence ? BoundaryKind::Annotation
                          : is_first                          ? BoundaryKind::FirstElement
                          : node.kind == NodeKind::Annotation ? BoundaryKind::Annotation
                                                              : BoundaryKind::Element);
      }
    }
  }

  void add_opening_bar(const Node& first) {
    const std::vector<Span>& comments = document_.comments;
    std::size_t at = skip_space(first.lead.end);
    auto comment = std::lower_bound(comments.begin(), comments.end(), span_between(at, at));
    for (; comment != comments.end() && comment->begin == at; ++comment)
      at = skip_space(comment->end);
    if (at < first.span.begin && text_[at] == '|') add(at, BoundaryKind::Bar);
  }

  void add_element(const Node& node, BoundaryKind kind) {
    add_token(node.span, kind);
    add_token(node.label, BoundaryKind::Attached);
    if (!node.matches_input()) return verbatim_.push_back(node.span);
    if (node.children.empty()) {
      add_token(node.name.span, BoundaryKind::Attached);
      return verbatim_.push_back(node.name.span);
    }
    if (traits_.groups_are_words) return;
    for (const Node& child : node.children) {
      const bool is_first = &child == node.children.data();
      if (node.kind != NodeKind::Choice) {
        const bool touches_sign = is_lookahead(node) || is_separated_list(node);
        add_element(child,
                    is_first || touches_sign ? BoundaryKind::Attached : BoundaryKind::Element);
        continue;
      }
      if (!is_first) add_token(child.lead, BoundaryKind::Element);
      for (const Node& element : child.children) {
        const bool follows_bracket = is_first && &element == child.children.data();
        add_element(element, follows_bracket ? BoundaryKind::Attached : BoundaryKind::Element);
      }
    }
  }

  void add_declarations() {
    const auto add_names = [&](const std::vector<Name>& names) {
      for (const Name& name : names) add_token(name.span, BoundaryKind::Attached);
    };
    for (const Statement& statement : document_.statements) {
      add_token(statement.span, BoundaryKind::Statement, BoundaryKind::Other);
      if (!text_.substr(statement.span.begin).starts_with(statement.keyword + ' ')) continue;
      add(skip_space(statement.span.begin + statement.keyword.size()), BoundaryKind::Attached);
    }
    for (const TokenDeclaration& token : document_.tokens) {
      add_token(token.name.span, BoundaryKind::Attached);
      if (token.alias) add_token(token.alias->span, BoundaryKind::Attached);
    }
    for (const TypeDeclaration& type : document_.types)
      add_token(type.name.span, BoundaryKind::Attached);
    for (const PrecedenceDeclaration& level : document_.precedence) add_names(level.tokens);
    add_names(document_.mentions);
    add(skip_space(0), BoundaryKind::Other);
    if (document_.rules_section.end > 0) add(document_.rules_section.end, BoundaryKind::Other);
  }

  /// Drops the boundaries that repeat one or lie in verbatim text, and measures the others.
  std::vector<Boundary> measured() const {
    std::vector<Boundary> kept;
    auto verbatim = verbatim_.begin();
    Offset verbatim_end = 0;
    for (Boundary boundary : boundaries_) {
      const Offset at = boundary.offset();
      for (; verbatim != verbatim_.end() && verbatim->begin < at; ++verbatim) {
        verbatim_end = std::max(verbatim_end, verbatim->end);
      }
      const Boundary previous = kept.empty() ? Boundary{} : kept.back();
      if (at < verbatim_end || (!kept.empty() && at == previous.offset())) continue;
      boundary.gap = gap_before(text_, at, std::max(verbatim_end, previous.offset()));
      boundary.after_comment =
          std::binary_search(comment_ends_.begin(), comment_ends_.end(), boundary.gap.span.begin);
      for (auto here = verbatim; here != verbatim_.end() && here->begin == at; ++here) {
        boundary.spans_lines = line_ends_in(text_, *here) > 0;
      }
      boundary.column =
          column_after(text_.substr(previous.offset(), at - previous.offset()), previous.column);
      boundary.line = previous.line + line_ends_in(text_, {previous.offset(), at});
      boundary.item = previous.item + (boundary.kind <= BoundaryKind::Statement ? 1 : 0);
      kept.push_back(boundary);
    }
    return kept;
  }

  const Document& document_;
  FormatTraits traits_;
  std::string_view text_;
  std::vector<Boundary> boundaries_;
  std::vector<Span> verbatim_;
  std::vector<Offset> comment_ends_;
};

}  // namespace

std::vector<Boundary> find_boundaries(const Document& document, std::string_view text) {
  return BoundaryFinder(document, text).run();
}

std::span<const Boundary> boundaries_within(std::span<const Boundary> boundaries, Span span) {
  const auto from = [&](Offset at) {
    return std::partition_point(boundaries.begin(), boundaries.end(),
                                [&](const Boundary& boundary) { return boundary.offset() < at; });
  };
  return {from(span.begin), from(span.end)};
}

}  // namespace lookahead::format
