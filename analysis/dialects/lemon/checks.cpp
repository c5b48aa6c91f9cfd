#include <algorithm>
#include <map>
#include <set>

#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/check_hooks.hpp"
#include "analysis/diagnostics/reference_findings.hpp"
#include "analysis/dialects/lemon/dialect.hpp"
#include "analysis/dialects/lemon/refusals.hpp"
#include "analysis/snapshot/lr_queries.hpp"

namespace lookahead::lemon {
namespace {

/// Lemon cannot follow `A|B` and another use of `A` at once. Each such list of tokens is a rule
/// here, so the two shifts meet in the state after their token.
class ShiftClashes {
 public:
  ShiftClashes(const Snapshot& snapshot, const ParseTable& table)
      : grammar_(snapshot.grammar()), map_(snapshot.source_map()), table_(table) {}

  void add_to(Findings& findings) {
    const Automaton& automaton = table_.automaton();
    std::set<StateId> reported;
    for (const Conflict& conflict : table_.conflicts()) reported.insert(conflict.state);
    for (const StateId state : automaton.states.ids()) {
      const std::vector<Item>& kernel = automaton.states[state].kernel;
      if (kernel.size() < 2 || reported.contains(state)) continue;
      const auto member =
          std::find_if(kernel.begin(), kernel.end(), [&](Item item) { return is_of_list(item); });
      if (member == kernel.end()) continue;
      if (sources_.empty()) sources_ = predecessors(automaton);
      findings.push_back(
          clash(sources_[state][0], *member, kernel[member == kernel.begin() ? 1 : 0]));
    }
  }

 private:
  bool is_of_list(Item item) const {
    const Rule* rule = map_.rule_of(item.production);
    return rule != nullptr && rule->is_inline;
  }

  /// Where the token before the dot of `item` is written, or the list that holds it.
  Item written_item(StateId source, Item item) const {
    if (is_of_list(item)) {
      for (const Item user : table_.automaton().items(grammar_, source)) {
        const auto rest = grammar_.after_dot(user);
        if (!rest.empty() && rest[0] == grammar_.lhs(item.production)) return user;
      }
    }
    return {item.production, item.dot - 1};
  }

  Finding clash(StateId source, Item member, Item other) const {
    const Item here = written_item(source, member);
    const Item there = written_item(source, other);
    const SymbolId shifted = grammar_.rhs(member.production)[0];
    const std::string token = in_quotes(grammar_.name(shifted));
    const std::string list = in_quotes(grammar_.name(grammar_.lhs(member.production)));
    return {.code = Code::ShiftReduce,
            .span = map_.span_of(here),
            .message = concat("Lemon cannot shift ", token, " both as a part of ", list,
                              " and in another way"),
            .label = concat(token, " may be this"),
            .related = {{map_.span_of(there), "or this"}},
            .notes = {"fix: use the same list in both places, or write a rule for each token"},
            .subject = {.symbols = {grammar_.lhs(here.production)},
                        .productions = {here.production, there.production},
                        .tokens = {shifted},
                        .parser = {ParserKind::Lalr1}}};
  }

  const Grammar& grammar_;
  SourceMap map_;
  const ParseTable& table_;
  IdVector<StateId, std::vector<StateId>> sources_;
};

void check_shifts(const Snapshot& snapshot, const CheckOptions& options, Findings& findings) {
  if (lr_target(snapshot) != ParserKind::Lalr1) return;
  ShiftClashes(snapshot, parse_table(snapshot, ParserKind::Lalr1, options.stop)).add_to(findings);
}

/// Lemon counts a label as used wherever it stands as a word, even in a string or a comment.
bool is_in_action(const SourceText& source, const Node& sequence, std::string_view label) {
  for (const Node& node : sequence.children) {
    const std::string_view code = node.is_code() ? source.slice(node.span) : "";
    for (auto at = code.find(label); at != code.npos; at = code.find(label, at + 1)) {
      const std::size_t end = at + label.size();
      if (!is_word_char(code[at - 1]) && (end == code.size() || !is_word_char(code[end])))
        return true;
    }
  }
  return false;
}

void check_labels_of(const SourceText& source, const Rule& rule, Findings& findings) {
  const std::string_view result = source.slice(rule.label);
  const Node& sequence = rule.body.children.front();
  const auto& nodes = sequence.children;
  const bool is_passed_on = !nodes.empty() && source.slice(nodes[0].label) == result;
  std::map<std::string_view, Span> labels;
  const auto check_label = [&](Span span) {
    if (span.empty()) return;
    const auto report = [&](std::string_view fault) -> Finding& {
      return findings.emplace_back(bad_reference(
          source, rule, span, concat("the label ", quoted_source(source, span), fault)));
    };
    const auto [first, is_new] = labels.emplace(source.slice(span), span);
    if (!is_new) {
      report(first->first == result ? " is taken: only the first symbol may share the rule's"
                                    : " is taken")
          .related.push_back({first->second, "it is given here"});
    } else if (!(is_passed_on && span == rule.label) &&
               !is_in_action(source, sequence, first->first)) {
      report(" is never used, which Lemon refuses");
    }
  };
  check_label(rule.label);
  for (std::size_t index = is_passed_on ? 1 : 0; index < nodes.size(); ++index)
    check_label(nodes[index].label);
}

void check_labels(const Snapshot& snapshot, const CheckOptions& /*options*/, Findings& findings) {
  for (const Rule& rule : snapshot.document().rules)
    check_labels_of(snapshot.source(), rule, findings);
}

}  // namespace

const CheckHooks check_hooks{.actions = check_labels,
                             .generator = check_as_lemon,
                             .more_conflicts = check_shifts,
                             .precedence_mark = "a [TOKEN] mark"};

}  // namespace lookahead::lemon
