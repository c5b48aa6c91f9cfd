#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/base/budget.hpp"
#include "analysis/base/ranges.hpp"
#include "analysis/text/char_set.hpp"
#include "analysis/text/span.hpp"

namespace lookahead {

/// Readers refuse deeper brackets, suffixes and arguments, so code may recurse over nodes.
constexpr Limit nesting_limit{200, "levels of nesting in one rule"};

enum class NameKind : std::uint8_t {
  Identifier,
  String,     ///< Quoted text that matches itself, or is a token's alias.
  Character,  ///< Yacc's 'x', which is not the token "x". Other dialects use `String`.
  Pattern,    ///< /[0-9]+/
  Prose,      ///< A token described in words: ? any letter ?
};

/// One mention of a symbol.
struct Name {
  std::string text;  ///< As written, with its quotes or angle brackets.
  /// A literal's characters, a pattern between its slashes, or an identifier's normal form where
  /// spellings vary (case in ABNF, spacing in ISO EBNF).
  std::string value;
  Span span;
  NameKind kind = NameKind::Identifier;
  bool ignore_case = false;  ///< Of a literal.

  bool is_literal() const { return kind == NameKind::String || kind == NameKind::Character; }
  /// Two mentions name one symbol if their kinds and keys are equal.
  std::string_view key() const { return is_literal() || !value.empty() ? value : text; }
  bool operator==(const Name&) const = default;
};

enum class NodeKind : std::uint8_t {
  Choice,     ///< A rule's body or a bracketed group. Every child is a Sequence.
  Sequence,   ///< One alternative.
  Repeat,     ///< One child, `min` to `max` times: an option, a loop or a count.
  Symbol,     ///< `name`, which may be a literal. The children are a template's arguments.
  CharClass,  ///< One of `chars`; `name.text` is how it was written.
  /// The first child, unless it matches the second. With a sign in `name.text`, the second child
  /// restricts it in another way: see `is_separated_list` and `is_lookahead`.
  Except,
  Not,         ///< Any one token or character that its child is not; any at all with no child.
  Empty,       ///< ε or %empty, spelled as `name.text`.
  Action,      ///< Code. `name.span` is the code with its braces; `span` adds a type and a label.
  Predicate,   ///< Code that may refuse the parse; spans as for an Action.
  Precedence,  ///< %prec `name`.
  /// Anything else with no effect on the language: %dprec 1, # label, -> skip. `name.text` is all
  /// of it, `name.value` its keyword, and the children its arguments as Symbols.
  Annotation,
};

/// A node's place in a walk of its Document, parents first.
enum class NodeId : std::uint32_t {};

constexpr std::uint32_t unbounded = std::numeric_limits<std::uint32_t>::max();

struct Node {
  NodeKind kind = NodeKind::Sequence;
  bool lazy = false;        ///< Of a Repeat: not greedy.
  bool broken = false;      ///< Of a Sequence: half typed, so only what could be read is here.
  bool value_used = false;  ///< Of a mid-rule Action: Bison then calls it @1, not $@1.
  NodeId id{};
  /// All of it, with brackets, suffix and label. An empty Sequence is the point after its `lead`.
  Span span;
  Span lead;   ///< Of a Sequence: the arrow, bar or bracket before it.
  Span label;  ///< The name that actions know it by: the `x` of `e[x]`, `x=e` or `e(x)`.
  std::uint32_t min = 0;
  std::uint32_t max = 0;
  Name name;
  CharSet chars;
  std::vector<Node> children;

  /// Whether it stands for input, unlike code, annotations and ε.
  bool matches_input() const { return kind < NodeKind::Empty; }
  bool is_code() const { return kind == NodeKind::Action || kind == NodeKind::Predicate; }
  bool operator==(const Node&) const = default;
};

// A plain Document has neither of these two. Like any exception, rewrites keep them whole.

/// A Repeat, and the separator between its items: Python's `",".x+`, or HTTP's `1#x`.
inline bool is_separated_list(const Node& node) {
  return node.kind == NodeKind::Except && (node.name.text == "." || node.name.text == "#");
}
/// An Empty, and what must or must not come next: `&x` or `!x`.
inline bool is_lookahead(const Node& node) {
  return node.kind == NodeKind::Except && !node.name.text.empty() && !is_separated_list(node);
}

/// Calls `visit` on `node` and all below it, parents first. `AnyNode` is Node or const Node.
template <class AnyNode, class Visit>
void walk(AnyNode& node, const Visit& visit) {
  visit(node);
  for (AnyNode& child : node.children) walk(child, visit);
}

/// Whether `node` or any below it passes the test.
bool any_within(const Node& node, const auto& test) {
  return test(node) ||
         any_of(node.children, [&](const Node& each) { return any_within(each, test); });
}

/// The construct in plain EBNF, without code or labels: `(',' expr)*`.
std::string describe(const Node& node);

}  // namespace lookahead
