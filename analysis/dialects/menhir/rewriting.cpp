// An OCaml action is an expression, and cannot reach below its own production. So the value of a
// tail rule is a function of the values before it, and an inlined action becomes a `let`:
//
//     s: x = b C { f x }
//     b: n = N { n + 1 }        gives        s: n = N C { let x = n + 1 in f x }
//
// Code that asks for positions is refused, as they would cover other text.

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/rewrite/core/action_rewriter.hpp"
#include "analysis/rewrite/core/action_text.hpp"
#include "analysis/rewrite/edits/declarations.hpp"

namespace lookahead::rewrite {
namespace {

bool is_variable(std::string_view code) {
  return all_of(code.substr(code.starts_with('$') ? 1 : 0), is_word_char);
}

class MenhirActions final : public ActionRewriter {
 public:
  using ActionRewriter::ActionRewriter;

  Alternative unit_alternative(const EditableRule& next) override {
    Alternative alternative = ActionRewriter::unit_alternative(next);
    set_code(alternative, value_of(alternative, 0, "x"));
    return alternative;
  }

  bool only_passes_value(const EditableRule&, const Alternative& alternative) override {
    return alternative.action() != nullptr &&
           (does_nothing(alternative) || is_variable(code_of(alternative)));
  }

  /// In `A | B { code }`, `A` must stay right before the alternative with that code.
  void check_result(const EditableRule& rule) const override {
    const Alternatives written = rule.origin().as_written();
    const auto code_from = [&](auto each, auto end) {
      while (each != end && each->action() == nullptr) ++each;
      return each == end ? "" : grammar().text(each->action()->span);
    };
    for (auto each = rule.alternatives.begin(); each != rule.alternatives.end(); ++each) {
      if (each->annotation() == nullptr) continue;
      const auto old = std::find_if(written.begin(), written.end(),
                                    [&](const Alternative& one) { return one.id == each->id; });
      if (code_from(old, written.end()) == code_from(each, rule.alternatives.end())) continue;
      refuse("alternatives of ", rule.quoted(), " that share one action would be parted");
    }
  }

 protected:
  void adapt(const Factoring& change) override {
    std::set<std::size_t> passed;
    for (const Alternative& member : change.group) {
      refuse_unless_movable(change.rule, member);
      for (std::size_t at = 0; at < change.count; ++at) {
        if (is_read(change.rule, member, at)) passed.insert(at);
      }
    }
    for (std::size_t index = 0; index < change.group.size(); ++index) {
      const Alternative& member = change.group[index];
      std::string parameters;
      for (const std::size_t at : passed) {
        parameters += is_read(change.rule, member, at) ? variable(member, at) + " " : "_ ";
      }
      const std::string code = renumbered(change.rule, member, [&](std::size_t at) {
        return at < change.count ? variable(member, at) : concat("$", at + 1 - change.count);
      });
      if (!passed.empty() || code != code_of(member)) {
        set_code(change.tail.alternatives[index],
                 passed.empty() ? code : concat("fun ", parameters, "-> ", code));
      }
    }
    Alternative& head = change.head;
    for (std::size_t at = 0; at < change.count; ++at) relabel(head.body[at], "");
    std::string call = value_of(head, change.count, passed.empty() ? "x" : "f");
    for (const std::size_t at : passed) call += " " + value_of(head, at, concat("x", at + 1));
    set_code(head, call);
    if (passed.empty()) change.tail.type = change.rule.type;
  }

  void adapt(const Inlining& change) override {
    const Alternative& caller = change.caller;
    const Alternative& callee = change.callee;
    refuse_unless_movable(change.rule, caller);
    refuse_unless_movable(change.callee_rule, callee);
    const std::string bound = grammar().text(caller.body[change.at].label);
    refuse_captured_labels(callee, caller, bound);
    refuse_captured_labels(caller, callee, bound);
    const std::string inner = renumbered(change.callee_rule, callee, [&](std::size_t at) {
      return concat("$", change.at + at + 1);
    });
    // A value that is only passed on needs no new name.
    const std::string name = !is_read(change.rule, caller, change.at) ? "_"
                             : inner.starts_with('$') && is_variable(inner) && bound.empty()
                                 ? inner
                                 : variable(caller, change.at);
    std::string code = renumbered(change.rule, caller, [&](std::size_t at) {
      if (at == change.at) return name;
      return concat("$", at < change.at ? at + 1 : at + callee.body.size());
    });
    if (code == name) {
      code = inner;
    } else if (name != inner && (name != "_" || !(inner == "()" || is_variable(inner)))) {
      code = concat("let ", name, " = ", inner, " in ", code);
      if (change.at + 1 < caller.body.size() && !is_variable(inner))
        grammar().note("inlined actions run later, as with %inline");
    }
    if (code != code_of(caller)) set_code(change.result, code);
  }

  void adapt(const RecursionRemoval& change) override {
    const auto does_work = [&](const Alternative& each) {
      return each.action() == nullptr || code_of(each) != "()";
    };
    if (any_of(change.bases, does_work) || any_of(change.steps, does_work)) {
      refuse("the actions of ", change.rule.quoted(), " would run in the opposite order");
    }
    set_code(change.tail.alternatives.back(), "()");
    change.tail.type = change.rule.type;
  }

  void adapt(const Extraction& change) override {
    const Alternative& whole = change.whole;
    refuse_unless_movable(change.rule, whole);
    std::vector<std::size_t> read;
    for (std::size_t at = change.first; at < change.last; ++at) {
      if (is_read(change.rule, whole, at)) read.push_back(at);
    }
    if (read.size() > 1) {
      refuse("the action uses ", read.size(), " values of the selection, and a rule has only one");
    }
    Alternative& part = change.part.alternatives[0];
    set_code(part, read.empty() ? "()" : value_of(part, read[0] - change.first, "x"));
    if (!read.empty())
      relabel(change.rest.body[change.first], grammar().text(whole.body[read[0]].label));
    const std::string code = renumbered(change.rule, whole, [&](std::size_t at) {
      const std::size_t removed =
          at < change.last ? at - std::min(at, change.first) : change.last - change.first - 1;
      return concat("$", at + 1 - removed);
    });
    if (code != code_of(whole)) set_code(change.rest, code);
  }

  void adapt(const Splicing& change) override {
    refuse_unless_movable(change.rule, change.before);
    for (std::size_t at = change.first; at < change.last; ++at) {
      if (is_read(change.rule, change.before, at)) refuse();
    }
    const std::string code = renumbered(change.rule, change.before, [&](std::size_t at) {
      return concat(
          "$", 1 + (at < change.first ? at : at - change.last + change.first + change.inserted));
    });
    if (code != code_of(change.before)) set_code(change.after, code);
  }

 private:
  std::string code_of(const Alternative& alternative) const {
    const std::string code = grammar().text(inside_of(grammar(), *alternative.action()));
    return code.empty() ? "()" : code;
  }

  void set_code(Alternative& alternative, const std::string& code) {
    Node node = grammar().code_node(concat("{ ", code, " }"));
    if (alternative.action() != nullptr) node.id = alternative.action()->id;
    alternative.set_action(node);
  }

  void relabel(Node& element, const std::string& label) {
    if (grammar().text(element.label) == label) return;
    std::string text = element.span.empty() ? element.name.text : grammar().text(element.span);
    if (!element.label.empty()) text = trim(std::string_view(text).substr(text.find('=') + 1));
    const std::string prefix = label.empty() ? "" : label + " = ";
    element.span = grammar().store(prefix + text);
    const std::size_t name = element.span.begin + prefix.size();
    element.name.span = span_between(name, name + element.name.text.size());
    element.label = label.empty()
                        ? Span{}
                        : span_between(element.span.begin, element.span.begin + label.size());
  }

  /// How an action gets at `body[at]`: by its label, a new one, or in ocamlyacc its number.
  std::string value_of(Alternative& alternative, std::size_t at, const std::string& label) {
    Node& element = alternative.body[at];
    if (!grammar().style().has_operators) return concat("$", at + 1);
    if (element.label.empty()) relabel(element, label);
    return grammar().text(element.label);
  }

  /// The label of `body[at]`, or a name that the action does not use.
  std::string variable(const Alternative& alternative, std::size_t at) const {
    if (!alternative.body[at].label.empty()) return grammar().text(alternative.body[at].label);
    std::string name = concat("x", at + 1);
    while (mentions(grammar(), alternative, name)) name += '\'';
    return name;
  }

  bool is_read(const EditableRule& rule, const Alternative& alternative, std::size_t at) const {
    const Span label = alternative.body[at].label;
    if (!label.empty()) return mentions(grammar(), alternative, grammar().text(label));
    return any_of(references_in(grammar(), rule, alternative),
                  [&](const ActionReference& use) { return use.is_at(at + 1); });
  }

  /// The action's code with `text_for(n - 1)` in place of each `$n`.
  std::string renumbered(const EditableRule& rule, const Alternative& alternative,
                         const std::function<std::string(std::size_t)>& text_for) const {
    const Offset begin = inside_of(grammar(), *alternative.action()).begin;
    std::vector<TextEdit> edits;
    for (const ActionReference& use : references_in(grammar(), rule, alternative)) {
      edits.push_back({{use.span.begin - begin, use.span.end - begin}, text_for(use.number - 1)});
    }
    return apply_edits(code_of(alternative), std::move(edits));
  }

  void refuse_unless_movable(const EditableRule& rule, const Alternative& alternative) const {
    const Node* action = alternative.action();
    if (action == nullptr || !grammar().text(action->span).starts_with('{')) {
      refuse("an alternative of ", rule.quoted(), " has no action in braces of its own");
    }
    for (const Node& element : alternative.body) {
      const std::string label = grammar().text(element.label);
      if (label.empty() || is_word_char(label[0])) continue;
      refuse("the pattern ", label, " in ", rule.quoted(), " cannot be passed on");
    }
    for (const std::string_view word : {"$startpos", "$endpos", "$symbolstartpos", "$startofs",
                                        "$endofs", "$symbolstartofs", "$loc", "$sloc"}) {
      if (!mentions(grammar(), alternative, word)) continue;
      refuse("an action of ", rule.quoted(), " uses ", word, ", which would be another place");
    }
    // Any function of the prologue may be one that asks.
    for (const std::string_view word :
         {"symbol_start", "symbol_end", "rhs_start", "rhs_end", "symbol_rloc", "rhs_loc"}) {
      if (code_of(alternative) == "()" ||
          grammar().source().text().find(word) == std::string::npos) {
        continue;
      }
      refuse("the file uses ", word, ", which would give other places");
    }
  }

  /// Refuses if a label of `from`, other than `except`, has a meaning in `into`.
  void refuse_captured_labels(const Alternative& from, const Alternative& into,
                              const std::string& except) const {
    for (const Node& element : from.body) {
      const std::string label = grammar().text(element.label);
      const auto has_it = [&](const Node& node) { return grammar().text(node.label) == label; };
      if (label.empty() || label == "_" || label == except) continue;
      if (mentions(grammar(), into, label) || any_of(into.body, has_it)) {
        refuse("the name ", in_quotes(label), " would stand for two things");
      }
    }
  }
};

/// That syntax, which has semicolons between its elements, takes %prec only after the action.
bool has_let_syntax(const Style& style) { return style.separator != " "; }

std::optional<TextEdit> inline_marker(const EditableGrammar& grammar, const Rule& rule) {
  // A file with no sign of Menhir may be for ocamlyacc.
  if (!grammar.style().has_operators) return std::nullopt;
  const std::string head = grammar.text({rule.name.span.end, rule.body.children[0].lead.end});
  if (const std::size_t arrow = head.find(":="); arrow != std::string::npos) {
    return TextEdit{span_between(rule.name.span.end + arrow, rule.name.span.end + arrow + 1), "="};
  }
  return TextEdit{{rule.name.span.begin, rule.name.span.begin}, "%inline "};
}

TextEdit declare_type(const EditableGrammar& grammar, const EditableRule& rule) {
  return new_declaration(grammar, concat("%type <", rule.type, "> ", rule.name.text), {"%type"});
}

}  // namespace
}  // namespace lookahead::rewrite

const lookahead::RewriteHooks lookahead::menhir::rewrite_hooks{
    .make_action_rewriter = rewrite::make_rewriter<rewrite::MenhirActions>,
    .required_action = "{ () }",
    .separator_precedes_action = true,
    .precedence_follows_action = rewrite::has_let_syntax,
    .mark_inline = rewrite::inline_marker,
    .has_declaration_section = true,
    .declare_type = rewrite::declare_type,
    .token_keyword = "%token",
    .precedence_keyword = rewrite::usual_precedence_keyword};
