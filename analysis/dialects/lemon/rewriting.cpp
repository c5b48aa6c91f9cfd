// Lemon has no mid-rule action, and an action sees only the labelled symbols of its own rule. So a
// rewrite may cut an alternative only where no label is cut off from its action. A value that moves
// into a tail is passed back up: `s(A) ::= X s_tail(B). {A = B;}`.

#include "analysis/dialects/lemon/dialect.hpp"
#include "analysis/rewrite/core/action_rewriter.hpp"
#include "analysis/rewrite/core/action_text.hpp"
#include "analysis/rewrite/edits/alternative_writer.hpp"
#include "analysis/rewrite/edits/declarations.hpp"

namespace lookahead::rewrite {
namespace {

class LemonActions final : public ActionRewriter {
 public:
  using ActionRewriter::ActionRewriter;

  /// A label that the result shares with the first symbol passes the value on.
  Alternative unit_alternative(const EditableRule& next) override {
    const Alternatives& models = next.root->alternatives;
    if (!any_of(models, gives_value)) return ActionRewriter::unit_alternative(next);
    const Node symbol = labelled(next, "A");
    return {.body = {symbol}, .label = symbol.label};
  }

 protected:
  void adapt(const Factoring& change) override {
    for (const Alternative& member : change.group) {
      refuse_labels(change.rule, member, 0, change.count);
      refuse_raw_stack(change.rule, member);
    }
    if (!any_of(change.group, gives_value)) return;
    change.tail.type = change.rule.type;
    change.head.label = grammar().store("A");
    change.head.body.back() = labelled(change.tail, "B");
    change.head.ending.push_back(grammar().code_node("{A = B;}"));
  }

  void adapt(const Inlining& change) override {
    const Alternative& callee = change.callee;
    refuse_labels(change.rule, change.caller, change.at, change.at + 1);
    refuse_raw_stack(change.rule, change.caller);
    if (callee.action() == nullptr)
      return refuse_labels(change.callee_rule, callee, 0, callee.body.size());
    if (change.at + 1 < change.caller.body.size() || change.caller.action() != nullptr ||
        gives_value(callee) || gives_value(change.caller)) {
      refuse("the action of ", change.callee_rule.quoted(), " needs a rule of its own");
    }
    change.result.ending.push_back(*callee.action());
  }

  void adapt(const RecursionRemoval& change) override {
    const auto does_work = [](const Alternative& each) {
      return each.has_code() || gives_value(each);
    };
    if (any_of(change.bases, does_work) || any_of(change.steps, does_work)) {
      refuse("the actions of ", change.rule.quoted(), " would run in the opposite order");
    }
  }

  void adapt(const Extraction& change) override {
    refuse_labels(change.rule, change.whole, change.first, change.last);
    refuse_raw_stack(change.rule, change.whole);
  }

  void adapt(const Splicing& change) override {
    refuse_labels(change.rule, change.before, change.first, change.last);
    refuse_raw_stack(change.rule, change.before);
  }

 private:
  static bool gives_value(const Alternative& alternative) { return !alternative.label.empty(); }

  Node labelled(const EditableRule& rule, std::string_view label) {
    Node symbol = symbol_node(rule.name);
    symbol.span = grammar().store(concat(rule.name.text, "(", label, ")"));
    symbol.name.span = span_between(symbol.span.begin, symbol.span.begin + rule.name.text.size());
    symbol.label = {symbol.name.span.end + 1, symbol.span.end - 1};
    return symbol;
  }

  void refuse_labels(const EditableRule& rule, const Alternative& alternative, std::size_t first,
                     std::size_t last) const {
    for (std::size_t at = first; at < last; ++at) {
      if (alternative.body[at].label.empty()) continue;
      refuse("an action of ", rule.quoted(), " needs the value of ",
             grammar().text(alternative.body[at].span), ", which it could no longer reach");
    }
  }

  void refuse_raw_stack(const EditableRule& rule, const Alternative& alternative) const {
    if (mentions(grammar(), alternative, "yymsp")) {
      refuse("an action of ", rule.quoted(), " reads the parser's stack through yymsp");
    }
  }
};

/// The period stands between the symbols and the action: `sum(A) ::= sum PLUS term. [PLUS] {...}`.
void write_rule(AlternativeWriter& writer, const EditableRule& rule,
                const Alternative& alternative) {
  const Style& style = writer.grammar().style();
  const std::string label = writer.grammar().text(alternative.label);
  writer.out().write(
      concat(rule.name.text, label.empty() ? "" : concat("(", label, ")"), " ", style.arrow, " "));
  writer.elements(alternative.body);
  writer.out().write(style.terminator);
  for (const Node& node : alternative.ending) {
    writer.space_for(node, " ");
    writer.elements({&node, 1});
  }
}

TextEdit declare_type(const EditableGrammar& grammar, const EditableRule& rule) {
  return new_declaration(grammar, concat("%type ", rule.name.text, " {", rule.type, "}"),
                         {"%type"});
}

}  // namespace
}  // namespace lookahead::rewrite

const lookahead::RewriteHooks lookahead::lemon::rewrite_hooks{
    .make_action_rewriter = rewrite::make_rewriter<rewrite::LemonActions>,
    .write_rule = rewrite::write_rule,
    .declares_one_symbol_at_a_time = true,
    .declare_type = rewrite::declare_type,
    .precedence_keyword = rewrite::usual_precedence_keyword,
    .precedence_terminator = ".",
    .mentions_use_tokens = true};
