// Thompson's construction ("Regular Expression Search Algorithm", 1968), from the nodes of a
// pattern. Each part is built after what follows it, and is given that state as its exit. So no
// edge needs patching but a loop's. For `a b*`:
//
//   3: a → 1      1: split → 2, 0      2: b → 1      0: accept
//
// A split prefers its first edge, which is how a lazy loop differs from a greedy one. Counted
// repetitions and fragments are copied in, and a recursive rule is unrolled to a fixed depth. At
// the end, the characters are partitioned into blocks that no pattern tells apart, and those are
// the alphabet of the DFA.

#include "analysis/lexical/nfa.hpp"

#include <algorithm>
#include <cassert>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/lexical/regex.hpp"
#include "analysis/text/unicode_classes.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

constexpr Limit pattern_depth_limit{400, "levels of nesting in one token and its fragments"};

std::vector<const Node*> input_children(const Node& node) {
  std::vector<const Node*> children;
  for (const Node& child : node.children) {
    if (child.matches_input()) children.push_back(&child);
  }
  return children;
}

}  // namespace

BlockId Nfa::block_of(char32_t code) const {
  const auto found = std::partition_point(by_range.begin(), by_range.end(),
                                          [&](const auto& each) { return each.first.last < code; });
  return found != by_range.end() && found->first.first <= code ? found->second : foreign_block();
}

NfaPart NfaBuilder::add(const Node& node, PatternId pattern) {
  const std::size_t size_before = nfa_.states.size();
  pattern_ = pattern;
  for (recursion_bound_ = max_token_recursion;; recursion_bound_ /= 2) {
    part_ = {};
    work_ = depth_ = 0;
    open_rules_ = {&node};
    try {
      part_.start = build(node, add_state({}));
      assert(depth_ == 0 && open_rules_.size() == 1);
      return part_;
    } catch (const LimitExceeded&) {
      nfa_.states.resize(size_before);
      if (recursion_bound_ == 1 || part_.recursion_bound == 0) throw;
    } catch (const BadPattern&) {
      nfa_.states.resize(size_before);
      throw;
    }
  }
}

NfaStateId NfaBuilder::add_state(NfaState state) {
  enforce(pattern_size_limit, ++work_);
  enforce(nfa_size_limit, nfa_.states.size());
  state.pattern = pattern_;
  return nfa_.states.add(state);
}

NfaStateId NfaBuilder::add_chars(const CharSet& chars, NfaStateId next) {
  const auto [entry, is_new] = set_index_.try_emplace(chars, nfa_.sets.size());
  if (is_new) nfa_.sets.push_back(chars);
  return add_state({.kind = NfaKind::Chars, .set = entry->second, .next = next});
}

NfaStateId NfaBuilder::build(const Node& node, NfaStateId next) {
  enforce(pattern_depth_limit, ++depth_);
  if (node.broken) throw BadPattern("it has a syntax error");
  if (node.kind == NodeKind::Choice) {
    std::vector<NfaStateId> starts;
    starts.reserve(node.children.size());
    for (const Node& child : node.children) starts.push_back(build(child, next));
    next = build_choice(starts);
  } else if (node.kind == NodeKind::Sequence) {
    if (input_children(node).empty()) enforce(pattern_size_limit, ++work_);
    for (std::size_t at = node.children.size(); at-- > 0;) next = build(node.children[at], next);
  } else if (node.kind == NodeKind::Repeat) {
    next = build_repeat(node, next);
  } else if (node.kind == NodeKind::Symbol) {
    next = build_symbol(node.name, next);
  } else if (node.kind == NodeKind::Predicate) {
    part_.has_predicate = true;
  } else if (node.matches_input()) {
    next = add_chars(chars_of(node), next);
  }
  --depth_;
  return next;
}

NfaStateId NfaBuilder::build_choice(const std::vector<NfaStateId>& starts) {
  if (starts.empty()) return add_chars({}, {});
  NfaStateId rest = starts.back();
  for (std::size_t at = starts.size() - 1; at-- > 0;) {
    rest = add_state({.kind = NfaKind::Split, .next = starts[at], .other = rest});
  }
  return rest;
}

NfaStateId NfaBuilder::build_repeat(const Node& repeat, NfaStateId next) {
  const Node& operand = repeat.children.front();
  const NfaStateId exit = next;
  const auto aim = [&](NfaStateId split, NfaStateId again) {
    nfa_.states[split].next = repeat.lazy ? exit : again;
    nfa_.states[split].other = repeat.lazy ? again : exit;
  };
  std::uint32_t copies = repeat.min;
  if (repeat.max == unbounded) {
    const NfaStateId split = add_state({NfaKind::Split, repeat.lazy});
    const NfaStateId body = build(operand, split);
    aim(split, body);
    next = copies > 0 ? body : split;
    copies -= std::min(copies, 1U);
  } else {
    for (std::uint32_t count = repeat.min; count < repeat.max; ++count) {
      const NfaStateId body = build(operand, next);
      next = add_state({NfaKind::Split, repeat.lazy});
      aim(next, body);
    }
  }
  for (; copies > 0; --copies) {
    enforce(pattern_size_limit, ++work_);
    next = build(operand, next);
  }
  return next;
}

NfaStateId NfaBuilder::build_symbol(const Name& name, NfaStateId next) {
  if (name.is_literal()) {
    std::u32string codes;
    for (std::size_t at = 0; at < name.value.size(); at += decode_char(name.value, at).size) {
      codes += decode_char(name.value, at).code;
    }
    for (auto code = codes.rbegin(); code != codes.rend(); ++code) {
      const CharSet one(*code, *code);
      next = add_chars(name.ignore_case ? with_other_cases(one) : one, next);
    }
    return next;
  }
  if (name.kind == NameKind::Pattern) {
    const Regex regex = parse_regex(name.value, {.ignore_case = name.ignore_case});
    if (regex.trailing || regex.at_line_start) {
      throw BadPattern("only a whole token can have a context");
    }
    return build(regex.body, next);
  }
  const std::vector<const Node*> bodies = find_rules_(name);
  if (bodies.empty() && name.text == end_of_text().name.text) {
    return add_state({.kind = NfaKind::EndOfText, .next = next});
  }
  if (bodies.empty()) throw BadPattern(concat(in_quotes(name.text), " has no pattern"));
  std::vector<NfaStateId> starts;
  for (const Node* body : bodies) {
    const auto open = std::count(open_rules_.begin(), open_rules_.end(), body);
    if (open > 0) part_.recursion_bound = recursion_bound_;
    if (open >= recursion_bound_) continue;
    open_rules_.push_back(body);
    starts.push_back(build(*body, next));
    open_rules_.pop_back();
  }
  return build_choice(starts);
}

CharSet NfaBuilder::chars_of(const Node& node) {
  enforce(pattern_depth_limit, ++depth_);
  enforce(pattern_size_limit, ++work_);
  const bool is_name = node.kind == NodeKind::Symbol && node.name.kind == NameKind::Identifier;
  const std::vector<const Node*> parts = is_name ? find_rules_(node.name) : input_children(node);
  const auto code = node.name.is_literal() ? only_char(node.name.value) : std::nullopt;
  CharSet chars;
  if (node.kind == NodeKind::CharClass || code) {
    chars = node.kind == NodeKind::CharClass ? node.chars : CharSet(*code, *code);
    if (node.name.ignore_case) chars = with_other_cases(chars);
  } else if (node.kind == NodeKind::Not) {
    chars = (parts.empty() ? chars : chars_of(*parts[0])).complement();
  } else if (node.kind == NodeKind::Except) {
    chars = chars_of(*parts[0]).minus(chars_of(*parts[1]));
  } else if (node.kind == NodeKind::Choice || (is_name && !parts.empty()) ||
             (node.kind == NodeKind::Sequence && parts.size() == 1)) {
    for (const Node* part : parts) chars.merge(chars_of(*part));
  } else {
    throw BadPattern(concat("only characters can be excluded, not ", clip(describe(node), 40)));
  }
  --depth_;
  return chars;
}

Nfa NfaBuilder::take_nfa() {
  CharPartition partition = partition_chars(nfa_.sets);
  for (CharSet& chars : partition.blocks) {
    const BlockId block = nfa_.blocks.add(std::move(chars));
    for (const CharRange range : nfa_.blocks[block].ranges()) {
      nfa_.by_range.emplace_back(range, block);
    }
  }
  sort(nfa_.by_range);
  for (const std::vector<std::size_t>& indexes : partition.blocks_of_set) {
    std::vector<BlockId>& blocks = nfa_.blocks_of_set.emplace_back();
    for (const std::size_t index : indexes) blocks.push_back(id_at<BlockId>(index));
    sort(blocks);
  }
  return std::move(nfa_);
}

}  // namespace lookahead
