// Spells out the two constructs that Python's reference takes from its PEG notation:
//
//   ",".item+     becomes    item ("," item)*
//   !"_" NAME     becomes    NAME, as no context-free rule can look ahead

#include <unordered_set>
#include <utility>

#include "analysis/dialects/ebnf/dialect.hpp"
#include "analysis/reader/builders.hpp"
#include "analysis/reader/notation/separated_lists.hpp"

namespace lookahead::ebnf {
namespace {

/// Each list holds its item twice, so lists within lists double in size.
constexpr Limit list_nesting_limit{8, "separated lists within one another"};

class Elaborator {
 public:
  explicit Elaborator(Document& plain) : plain_(plain) {}

  void run(const Cancellation& stop) {
    for (Rule& rule : plain_.rules) {
      stop.check();
      spell_out(rule.body, 0);
    }
    // A rule that only lookaheads name is still in use.
    for (Rule& rule : plain_.rules) {
      rule.is_public = rule.is_public || looked_for_.contains(std::string(rule.name.key()));
    }
    if (lookaheads_ == 0) return;
    plain_.problems.push_back(
        {Code::Approximation, Severity::Information, first_lookahead_,
         "a lookahead with '&' or '!' is analysed as if it always held, so a clash or an example "
         "may involve text that it rules out"});
  }

 private:
  void spell_out(Node& node, std::size_t lists_around) {
    if (is_lookahead(node)) {
      if (lookaheads_++ == 0) first_lookahead_ = node.span;
      walk(node, [&](const Node& each) { looked_for_.emplace(each.name.key()); });
      node = {.kind = NodeKind::Empty, .span = node.span};
    }
    const bool is_list = is_separated_list(node);
    for (Node& child : node.children) spell_out(child, lists_around + (is_list ? 1 : 0));
    if (!is_list) return;
    if (lists_around < list_nesting_limit.max) {
      node = notation::spelled_list(node, {node.children[1]});
      return;
    }
    plain_.problems.push_back({Code::LimitExceeded, Severity::Error, node.span,
                               LimitExceeded(list_nesting_limit).what()});
    node = Node(node.children[0]);
  }

  Document& plain_;
  std::unordered_set<std::string> looked_for_;
  std::size_t lookaheads_ = 0;
  Span first_lookahead_;
};

}  // namespace

std::optional<Document> elaborate(const Document& written, const Cancellation& stop) {
  bool is_plain = true;
  walk_rules(written, stop, [&](const Rule&, const Node& node) {
    is_plain = is_plain && !is_lookahead(node) && !is_separated_list(node);
  });
  if (is_plain) return std::nullopt;
  Document plain = written;
  Elaborator(plain).run(stop);
  return plain;
}

}  // namespace lookahead::ebnf
