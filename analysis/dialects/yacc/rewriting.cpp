// A Yacc action reads its values from the parser's stack, by position. A rewrite therefore
// renumbers each `$n`, and a new tail rule finds the values before it as `$0` and `$-1`. Bison
// cannot infer the types of those, so they get a tag.
//
// When left recursion is removed, each action must still run as early as it did. It becomes a
// mid-rule action, whose value is the `$0` of the tail that follows:
//
//     e: e '-' N { $$ = $1 - $3; }      e:      N e_tail { $$ = $2; }
//      | N                              e_tail: '-' N { $$ = $0 - $2; } e_tail { $$ = $4; }
//                                             | %empty { $$ = $0; }

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/dialects/yacc/action_code.hpp"
#include "analysis/dialects/yacc/dialect.hpp"
#include "analysis/rewrite/edits/declarations.hpp"

namespace lookahead::rewrite {
namespace {

std::int32_t as_position(std::size_t count) { return static_cast<std::int32_t>(count); }

class BisonActions final : public ActionRewriter {
 public:
  explicit BisonActions(EditableGrammar& grammar) : ActionRewriter(grammar), code_(grammar) {}

  bool only_passes_value(const EditableRule& rule, const Alternative& alternative) override {
    if (does_nothing(alternative)) return true;
    if (any_of(alternative.body, std::mem_fn(&Node::is_code))) return false;
    const auto value = assigned_value(grammar(), *alternative.action(), "$$");
    return (value && is_constant(*value)) || code_.copied_position({rule, alternative});
  }

  void delay_action(EditableRule& rule, Span action, std::size_t tokens) override {
    for (Alternative& each : rule.alternatives) {
      const Node* found =
          find_first(each.body, [&](const Node& node) { return node.span == action; });
      if (found == nullptr) continue;
      const std::size_t at = found - each.body.data();
      for (std::size_t step = 0; step < tokens; ++step) each = delayed(rule, each, at + step);
      return grammar().note("it will run after the scanner has read further");
    }
  }

 private:
  /// The alternative with the mid-rule action `body[at]` moved past the element after it.
  Alternative delayed(const EditableRule& rule, const Alternative& alternative, std::size_t at) {
    const bool passes_token = at + 1 < alternative.body.size() &&
                              alternative.body[at + 1].kind == NodeKind::Symbol &&
                              grammar().find(alternative.body[at + 1].name) == nullptr;
    if (!passes_token) refuse("the action would run after code that now comes later");
    if (at == 0 && code_.has_value(rule) && alternative.action() == nullptr) {
      refuse("the action gives ", rule.quoted(), " its value");
    }
    code_.refuse_reaching_back(alternative, at + 2);
    code_.refuse_running_later(rule, alternative.body[at]);
    Alternative result = alternative;
    std::swap(result.body[at], result.body[at + 1]);
    code_.move_all({rule, alternative}, rule, result, [&](const ActionReference& use) {
      if (use.is_own && use.is_location) refuse("the action uses @$, which would be another place");
      if (use.is_own) return Target{};
      return Target{use.number + (use.is_at(at + 1) ? 1 : 0) - (use.is_at(at + 2) ? 1 : 0)};
    });
    if (at + 2 == result.body.size() && result.action() == nullptr) {
      result.set_action(code_.closing_action({rule, result}));
    }
    return result;
  }

  void adapt(const Factoring& change) override {
    const bool passes_value = any_sets_value(change.rule, change.group);
    const std::int32_t count = as_position(change.count);
    std::int32_t lowest = 1;
    for (std::size_t index = 0; index < change.group.size(); ++index) {
      Alternative member = change.group[index];
      refuse_annotation(member);
      refuse_early_exit(change.rule, member);
      if (passes_value) member = code_.with_explicit_default({change.rule, member});
      Alternative& rest = change.tail.alternatives[index];
      if (member.action() != nullptr) rest.set_action(*member.action());
      rest.label = {};
      code_.move_all({change.rule, member}, change.tail, rest, [&](const ActionReference& use) {
        refuse_own_location(change.rule, use);
        if (use.is_own) return Target{};
        lowest = std::min(lowest, use.number - count);
        const bool is_below = use.number <= count;
        return Target{use.number - count, is_below ? code_.type_at(member, use.number) : ""};
      });
    }
    code_.set_reach(change.tail, static_cast<std::size_t>(1 - lowest));
    const Alternative& first = change.group[0];
    code_.move_all({change.rule, first}, change.rule, change.head, same_target);
    if (!passes_value) return;
    change.tail.type = change.rule.type;
    change.head.ending.push_back(code_.copy_action(count + 1));
  }

  void adapt(const Inlining& change) override {
    refuse_annotation(change.callee);
    if (has_code()) join_bison_actions(grammar(), code_, change);
  }

  /// Each action runs as soon as it did, as a mid-rule action, and leaves its value below the tail.
  void adapt(const RecursionRemoval& change) override {
    const EditableRule& rule = change.rule;
    bool passes_value = any_sets_value(rule, change.bases) || any_sets_value(rule, change.steps);
    for (const Alternative& step : change.steps) {
      code_.refuse_reaching_back(step, 1);
      for (const ActionReference& use : references_in(grammar(), rule, step))
        passes_value = passes_value || use.is_at(1);
    }
    if (passes_value && code_.frees_values()) {
      refuse("%destructor would free the values that the actions of ", rule.quoted(),
             " have taken");
    }
    for (std::size_t index = 0; index < change.bases.size(); ++index) {
      run_before_tail(change, change.bases[index], 0, passes_value, change.starts[index]);
    }
    for (std::size_t index = 0; index < change.steps.size(); ++index) {
      run_before_tail(change, change.steps[index], 1, passes_value,
                      change.tail.alternatives[index]);
    }
    if (!passes_value) return;
    change.tail.type = rule.type;
    change.tail.alternatives.back().ending.push_back(code_.copy_action(0, rule.type));
    code_.set_reach(change.tail, 1);
  }

  void adapt(const Extraction& change) override {
    const std::int32_t first = as_position(change.first);
    const std::int32_t last = as_position(change.last);
    code_.refuse_reaching_back(change.whole, change.last);
    const Scope whole{change.rule, change.whole};
    std::set<std::int32_t> wanted;
    for (const ActionReference& use : references_in(grammar(), change.rule, change.whole)) {
      if (use.is_own || use.code < change.last || use.number <= first || use.number > last)
        continue;
      if (use.is_location && last - first > 1) refuse(grammar().text(use.span), " would be lost");
      if (!use.is_location) wanted.insert(use.number);
    }
    const bool uses_default = code_.with_explicit_default(whole) != change.whole;
    if (first == 0 && code_.has_value(change.rule) && uses_default) wanted.insert(1);
    if (wanted.size() > 1) {
      refuse("the action uses ", wanted.size(),
             " values of the selection, and a rule has only one");
    }
    Alternative& part = change.part.alternatives[0];
    code_.move_all(whole, change.part, part, [&](const ActionReference& use) {
      if (use.is_own) return Target{};
      return Target{use.number - first,
                    use.number <= first ? code_.type_at(change.whole, use.number) : ""};
    });
    if (!wanted.empty()) change.part.type = code_.type_at(change.whole, *wanted.begin());
    if (!wanted.empty() && (*wanted.begin() != first + 1 || part.body.back().is_code())) {
      part.ending.push_back(code_.copy_action(*wanted.begin() - first));
    } else if (part.body.back().is_code()) {
      part.ending.push_back(grammar().code_node("{}"));
    }
    code_.move_all(whole, change.rule, change.rest, [&](const ActionReference& use) {
      if (use.is_own || use.number <= first) return same_target(use);
      return Target{std::max(first + 1, use.number - (last - first) + 1)};
    });
  }

  void adapt(const Splicing& change) override {
    const Alternative& before = change.before;
    code_.refuse_reaching_back(before, change.first == 0 ? 0 : change.last);
    if (change.first == before.body.size() && !only_passes_value(change.rule, before)) {
      code_.refuse_running_later(
          change.rule, before.action() != nullptr ? *before.action() : before.body.back());
    }
    code_.move_all({change.rule, before}, change.rule, change.after,
                   [&](const ActionReference& use) {
                     if (use.is_own || use.number <= as_position(change.first))
                       return same_target(use);
                     if (use.number <= as_position(change.last)) refuse();
                     return Target{use.number - as_position(change.last) +
                                   as_position(change.first + change.inserted)};
                   });
  }

  void adapt(const Renaming& change) override {
    if (change.into.is_new()) change.after.label = {};
    code_.move_all({change.rule, change.before}, change.into, change.after, same_target);
  }

  bool any_sets_value(const EditableRule& rule, const Alternatives& alternatives) const {
    return any_of(alternatives, [&](const Alternative& each) {
      return code_.sets_value({rule, each});
    });
  }

  static void refuse_annotation(const Alternative& alternative) {
    if (const Node* annotation = alternative.annotation()) {
      refuse(in_quotes(annotation->name.text), " would apply to another alternative");
    }
  }

  void refuse_own_location(const EditableRule& rule, const ActionReference& use) const {
    if (use.referent != Referent::Result || !use.is_location) return;
    refuse("an action of ", rule.quoted(), " uses ", grammar().text(use.span),
           ", which would cover other text");
  }

  /// These macros free the values below the rule on the stack, and the prefix would be among them.
  void refuse_early_exit(const EditableRule& rule, const Alternative& alternative) const {
    for (const std::string_view macro : {"YYERROR", "YYABORT", "YYACCEPT"}) {
      if (!code_.frees_values() || !mentions(grammar(), alternative, macro)) continue;
      refuse(macro, " in an action of ", rule.quoted(), " would run %destructor on its own values");
    }
  }

  /// Moves the action of `old` before the tail of `result`, which lacks its first `dropped`
  /// symbols.
  void run_before_tail(const RecursionRemoval& change, Alternative old, std::int32_t dropped,
                       bool passes_value, Alternative& result) {
    const EditableRule& rule = change.rule;
    refuse_annotation(old);
    const bool is_value_in_place = dropped == 0 && old.body.size() == 1 &&
                                   old.action() == nullptr && code_.type_at(old, 1) == rule.type;
    if (passes_value && !is_value_in_place) old = code_.with_explicit_default({rule, old});
    if (passes_value && old.body.empty() && old.action() == nullptr) {
      old.ending.push_back(grammar().code_node("{}"));
    }
    const std::string type = passes_value ? rule.type : "";
    if (old.action() != nullptr) result.set_action(*old.action());
    if (dropped > 0) result.label = {};
    code_.move_all({rule, old}, change.tail, result, [&](const ActionReference& use) {
      refuse_own_location(rule, use);
      if (use.is_own) return use.referent == Referent::Result ? code_.own_value(type) : Target{};
      if (dropped > 0 && (use.number < 1 || (use.number == 1 && use.is_location))) {
        refuse(grammar().text(use.span), " in an action of ", rule.quoted(), " would be lost");
      }
      return Target{use.number - dropped, dropped > 0 && use.number == 1 ? type : ""};
    });
    if (const Node* action = result.action()) {
      result.body.insert(result.body.end() - 1, code_.as_mid_rule(*action, type));
      result.remove_action();
    }
    if (passes_value) result.ending.push_back(code_.copy_action(as_position(result.body.size())));
  }

  BisonCode code_;
};

TextEdit declare_type(const EditableGrammar& grammar, const EditableRule& rule) {
  return new_declaration(grammar, concat("%type <", rule.type, "> ", rule.name.text),
                         {"%type", "%nterm"});
}

bool lists_tags(const Statement& statement) {
  return statement.keyword == "%destructor" || statement.keyword == "%printer";
}

/// Other Yaccs lack %precedence, so it is written only in a file that needs Bison anyway.
std::string_view precedence_keyword(const EditableGrammar& grammar, Associativity associativity) {
  if (associativity != Associativity::Unspecified)
    return usual_precedence_keyword(grammar, associativity);
  const bool needs_bison = grammar.style().empty == "%empty" ||
                           has_statement(grammar.document(), {"%precedence", "%define", "%code",
                                                              "%require", "%glr-parser", "%nterm"});
  return needs_bison ? "%precedence" : "";
}

}  // namespace
}  // namespace lookahead::rewrite

const lookahead::RewriteHooks lookahead::yacc::rewrite_hooks{
    .make_action_rewriter = rewrite::make_rewriter<rewrite::BisonActions>,
    .empty_comment = "/* empty */",
    .has_declaration_section = true,
    .lists_tags = rewrite::lists_tags,
    .declare_type = rewrite::declare_type,
    .token_keyword = "%token",
    .precedence_keyword = rewrite::precedence_keyword};
