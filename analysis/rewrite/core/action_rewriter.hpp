// Every transformation is made of six ways to cut and join alternatives: factoring, inlining,
// removing direct recursion, extracting, splicing and renaming. ActionRewriter moves the symbols
// and the precedence, and then hands a description of the change to `adapt`. A dialect overrides
// that to make the code mean what it meant before, or to refuse. Factoring, in two dialects:
//
//     s: A B { f($1, $2); } | A C { g(); }      s: x = A B { f x } | A C { 0 }
//
//     s: A s_tail                               s: x1 = A f = s_tail { f x1 }
//     s_tail: B { f($0, $1); } | C { g(); }     s_tail: B { fun x -> f x } | C { fun _ -> 0 }
//
// The code is never parsed. Only its references and a few plain forms are recognised, so the rule
// is to refuse whenever the text leaves a doubt.

#pragma once

#include <cstddef>
#include <memory>

#include "analysis/rewrite/core/editable_grammar.hpp"

namespace lookahead::rewrite {

/// `α β1 | α β2` has become `head`, which is `α tail`, and `tail → β1 | β2`.
struct Factoring {
  const EditableRule& rule;
  const Alternatives& group;
  std::size_t count;  ///< The length of α.
  Alternative& head;
  EditableRule& tail;
};

/// When the action of an inlined alternative runs.
enum class ActionTime {
  Kept,
  Late,  ///< With the caller's, if that is safe, so that the parser need not decide before.
};

/// `result` is `caller` with the body of `callee` in place of `body[at]`, and the caller's ending.
struct Inlining {
  const EditableRule& rule;
  const Alternative& caller;
  std::size_t at;
  const EditableRule& callee_rule;
  const Alternative& callee;
  Alternative& result;
  ActionTime time;
};

/// `A → A α | β` has become `starts`, each `β tail`, and `tail → α tail | ε`.
struct RecursionRemoval {
  const EditableRule& rule;
  const Alternatives& bases;
  const Alternatives& steps;
  Alternatives& starts;
  EditableRule& tail;
};

/// `body[first]` up to `body[last]` of `whole` have become `part`, which `rest` has in their place.
struct Extraction {
  const EditableRule& rule;
  const Alternative& whole;
  std::size_t first;
  std::size_t last;
  Alternative& rest;
  EditableRule& part;
};

/// `after` is `before` with `inserted` other elements in place of `body[first]` up to `body[last]`.
struct Splicing {
  const EditableRule& rule;
  const Alternative& before;
  std::size_t first;
  std::size_t last;
  std::size_t inserted;
  Alternative& after;
};

/// `after`, an alternative of `into`, is `before` with other names for some symbols.
struct Renaming {
  const EditableRule& rule;
  const Alternative& before;
  const EditableRule& into;
  Alternative& after;
};

class ActionRewriter {
 public:
  explicit ActionRewriter(EditableGrammar& grammar);
  ActionRewriter(const ActionRewriter&) = delete;
  ActionRewriter& operator=(const ActionRewriter&) = delete;
  virtual ~ActionRewriter() = default;

  /// Whether any rule of the file has code.
  bool has_code() const { return has_code_; }

  /// Fills `tail` with what follows the first `count` elements of each, and returns the head.
  Alternative factor(const EditableRule& rule, const Alternatives& group, std::size_t count,
                     EditableRule& tail);
  Alternative inline_alternative(const EditableRule& rule, const Alternative& caller,
                                 std::size_t at, const EditableRule& callee_rule,
                                 const Alternative& callee, ActionTime time = ActionTime::Kept);
  /// Fills `tail` from the left-recursive `steps`, and returns the rule's new alternatives.
  Alternatives remove_recursion(const EditableRule& rule, const Alternatives& bases,
                                const Alternatives& steps, EditableRule& tail);
  /// Fills `part`, and returns what is left.
  Alternative extract(const EditableRule& rule, const Alternative& whole, std::size_t first,
                      std::size_t last, EditableRule& part);
  /// Replaces elements whose values no code reads.
  Alternative splice(const EditableRule& rule, const Alternative& alternative, std::size_t first,
                     std::size_t last, std::span<const Node> elements);
  /// Adapts `after`, which is `before` with other names, for use in `into`.
  Alternative rename(const EditableRule& rule, const Alternative& before, const EditableRule& into,
                     Alternative after);
  /// An alternative that is just `next`, a new rule, and has its value.
  virtual Alternative unit_alternative(const EditableRule& next);

  /// Whether it has no code, or only an action that is empty.
  bool does_nothing(const Alternative& alternative) const;
  /// Whether its code does no more than give the value of an element, or a constant.
  virtual bool only_passes_value(const EditableRule& /*rule*/, const Alternative& alternative) {
    return does_nothing(alternative);
  }

  /// Refuses unless what follows the first `count` elements of each can go into one group.
  virtual void check_grouping(const EditableRule& /*rule*/, const Alternatives& /*group*/,
                              std::size_t /*count*/) {}
  /// Refuses unless the element can go into a rule of its own with no change to any code.
  virtual void check_moving_out(const EditableRule& /*rule*/, const Node& /*element*/) {}
  /// Refuses if the code of a rule that has changed would mean something else.
  virtual void check_result(const EditableRule& rule) const;
  /// Moves a mid-rule action past the next `tokens` tokens, so that the parser chooses later.
  virtual void delay_action(EditableRule& rule, Span action, std::size_t tokens);

 protected:
  virtual void adapt(const Factoring& /*change*/) {}
  /// By default the callee's code stays where it was among the symbols.
  virtual void adapt(const Inlining& change);
  virtual void adapt(const RecursionRemoval& /*change*/) {}
  virtual void adapt(const Extraction& /*change*/) {}
  virtual void adapt(const Splicing& /*change*/) {}
  virtual void adapt(const Renaming& /*change*/) {}

  EditableGrammar& grammar() const { return grammar_; }

 private:
  EditableGrammar& grammar_;
  bool has_code_ = false;
};

/// For `RewriteHooks::make_action_rewriter`.
template <class Rewriter>
std::unique_ptr<ActionRewriter> make_rewriter(EditableGrammar& grammar) {
  return std::make_unique<Rewriter>(grammar);
}

}  // namespace lookahead::rewrite
